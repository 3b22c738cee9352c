using OilSlick.Domain;
using OilSlick.Feeds;
using OilSlick.Pipeline;
using OilSlick.Products;

namespace OilSlick.Cli;

/// <param name="Source">A full path, or a URL.</param>
/// <param name="Origin">Null for a local product.</param>
internal sealed record FoundScene(string Source, RemoteProduct? Origin = null)
{
    public SceneRequest Request(SceneRequest template) => template with { Source = Source, Origin = Origin };
}

/// <summary>The products that a command's arguments stand for, and how many arguments stood for none.</summary>
internal sealed record FoundScenes(IReadOnlyList<FoundScene> Scenes, int Failures)
{
    /// <summary>Reports each argument that fails, and goes on.</summary>
    /// <param name="arguments">Paths and URLs.</param>
    /// <param name="band">The polarisation whose files will be fetched.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <param name="leavesUrls">True if a server will fetch them, with its own credentials and from its own network.</param>
    public static async Task<FoundScenes> InAsync(
        IEnumerable<string> arguments, string? band, CancellationToken cancellation, bool leavesUrls = false)
    {
        var (scenes, failures) = (new List<FoundScene>(), 0);
        foreach (var argument in arguments)
        {
            try
            {
                scenes.AddRange(
                    !argument.Contains("://", StringComparison.Ordinal) || Path.Exists(argument) ? OnDisk(argument)
                    : leavesUrls ? [new(argument, new(RemoteAddress.Shown(RemoteAddress.Parse(argument)), []))]
                    : await OnlineAsync(argument, band, cancellation));
            }
            catch (Exception failure) when (failure is InputException or TryLaterException)
            {
                Terminal.Error(failure.Message);
                failures++;
            }
        }

        return new(scenes, failures);
    }

    private static IEnumerable<FoundScene> OnDisk(string path) =>
        ProductFinder.Expand(path).Select(source => new FoundScene(Path.TrimEndingDirectorySeparator(Path.GetFullPath(source))));

    private static async Task<IEnumerable<FoundScene>> OnlineAsync(string url, string? band, CancellationToken cancellation)
    {
        using var sources = new RemoteSources(SourcePolicy.Anything);
        return (await sources.ExpandAsync(url, band, cancellation)).Select(product => new FoundScene(product.Address, product));
    }
}
