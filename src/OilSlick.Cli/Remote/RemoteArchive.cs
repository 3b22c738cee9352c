using System.Net.Http.Json;
using System.Text.Json;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Products;
using OilSlick.Server;
using OilSlick.Tables;

namespace OilSlick.Cli;

/// <summary>A server's archive. Its calls block, as those of a local one do.</summary>
internal sealed class RemoteArchive(ServerClient server, CancellationToken cancellation) : IArchive
{
    /// <summary>Footprints are sent in a folder, since their file may have the same name as that of the slicks.</summary>
    private const string FootprintFolder = "footprints-of-slicks";

    public IEnumerable<Scene> Scenes(ArchiveFilter filter) => Stream<Scene>($"/archive/scenes{SeepQuery.Of(filter)}");

    public IEnumerable<Slick> Slicks(ArchiveFilter filter) => Stream<Slick>($"/archive/slicks{SeepQuery.Of(filter)}");

    public SeepAnswer Seeps(SeepQuestion question) => Call<SeepAnswer>(HttpMethod.Get, $"/archive/seeps{SeepQuery.Of(question)}");

    public IReadOnlyList<ImportedTable> Imports() => Call<List<ImportedTable>>(HttpMethod.Get, "/archive/imports");

    public Edit<ImportedTable> Import(TableImport import, string file)
    {
        try
        {
            using ScratchFolder scratch = new(), footprintScratch = new();
            var files = FileSet.Of(ProductFiles.Guard(file, () => Rereadable(file, scratch)));
            (string, FileSet)? beside = null;
            if (import.Footprints is { } footprints)
            {
                var set = FileSet.Of(ProductFiles.Guard(footprints.File, () => Rereadable(footprints.File, footprintScratch)));
                beside = (FootprintFolder, set);
                import = import with { Footprints = footprints with { File = $"{FootprintFolder}/{set.NameOf(set.Main)}" } };
            }

            var settings = JsonSerializer.SerializeToNode(import, ArchiveJson.Options);
            return Wait(
                RemoteFiles.SendAsync<Edit<ImportedTable>>(server, "/archive/imports", files, settings, null, cancellation, beside));
        }
        catch (InputException failure)
        {
            return new([], [], [failure.Input == import.Footprints?.Name ? failure.Message : $"{file}: {failure.Problem}"]);
        }
    }

    public Edit<Reviewed> Review(Verdict verdict) => Call<Edit<Reviewed>>(HttpMethod.Post, "/archive/reviews", verdict);

    // Done twice, it would say that what it has just removed was never there.
    public Edit<Holding> Remove(IReadOnlyList<HoldingName> names) =>
        Call<Edit<Holding>>(HttpMethod.Post, "/archive/removals", names, isRepeatable: false);

    /// <summary>Returns once the seeps follow from all changes.</summary>
    public Task CatchUpAsync() =>
        server.SendAsync(HttpMethod.Post, "/archive/catch-up", null, isRepeatable: true, ServerClient.ReadJsonAsync, cancellation);

    private static T Wait<T>(Task<T> call) => call.GetAwaiter().GetResult();

    /// <summary>A pipe can be read only once, and has no length.</summary>
    private static string Rereadable(string file, ScratchFolder scratch)
    {
        using var content = TableFile.OpenExisting(file);
        if (content.CanSeek)
        {
            return Path.GetFullPath(file);
        }

        using var copy = File.Create(Path.Combine(scratch.Path, Path.GetFileName(file)));
        content.CopyTo(copy);
        return copy.Name;
    }

    private T Call<T>(HttpMethod method, string path, object? body = null, bool isRepeatable = true) =>
        Wait(server.CallAsync<T>(method, path, body, cancellation, isRepeatable));

    private IEnumerable<T> Stream<T>(string path)
    {
        using var response = Wait(
            server.SendAsync(HttpMethod.Get, path, null, isRepeatable: true, (answer, _) => Task.FromResult(answer), cancellation));
        using var items = response.Content.ReadFromJsonAsAsyncEnumerable<T>(ArchiveJson.Options, cancellation)
            .ToBlockingEnumerable(cancellation)
            .GetEnumerator();
        while (Next())
        {
            yield return items.Current!;
        }

        bool Next()
        {
            try
            {
                return items.MoveNext();
            }
            catch (Exception failure) when (server.Explain(failure) is { } explained)
            {
                throw explained;
            }
        }
    }
}
