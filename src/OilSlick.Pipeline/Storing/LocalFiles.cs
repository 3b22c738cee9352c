using OilSlick.Domain;

namespace OilSlick.Pipeline;

/// <summary>The files of a request as paths on this silo, for as long as this is open.</summary>
internal sealed class LocalFiles(ProductStore store) : IDisposable
{
    private readonly List<IDisposable> held = [];
    private readonly List<(string Path, string Shown)> names = [];

    public SceneRequest Of(SceneRequest request) => request with
    {
        Source = PathOf(request.Source, request.Shown)!,
        Read = request.Read with { WindFile = PathOf(request.Read.WindFile), Land = PathOf(request.Read.Land) },
    };

    /// <summary>Anything but a reference to the store is a path already.</summary>
    public string? PathOf(string? source, string? shown = null)
    {
        if (source is null || !ProductStore.IsReference(source))
        {
            return source;
        }

        var path = store.Localise(source, held);
        names.Add((path, shown ?? source));
        return path;
    }

    /// <summary>Does some work, whose failures then call the files what their user does.</summary>
    public T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException failure) when (names.Count > 0)
        {
            throw new InputException(Shown(failure.Input), Shown(failure.Problem), failure);
        }
    }

    public void Dispose() => held.ForEach(lease => lease.Dispose());

    private string Shown(string text) => names.Aggregate(text, (shown, name) => shown.Replace(name.Path, name.Shown));
}
