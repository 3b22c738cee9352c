using OilSlick.Archive;
using OilSlick.Pipeline;

namespace OilSlick.Cli;

/// <summary>The same grains as an ingest, on an archive that ends with the command.</summary>
internal sealed class OneOffDetection : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public OneOffDetection() => Archive = ArchiveStore.OpenOrCreate(scratch.Path, isDurable: false, keepsSeeps: false);

    public ArchiveStore Archive { get; }

    /// <summary>A scene's pictures last only until <paramref name="whenDone"/> returns.</summary>
    public async Task<SceneOutcome[]> RunAsync(
        IReadOnlyList<FoundScene> scenes, SceneRequest template, bool isVerbose, Action<SceneOutcome, ScenePictures> whenDone,
        CancellationToken cancellation)
    {
        var requests = scenes.Zip(
            OneOffNames.Of([.. scenes.Select(scene => scene.Source)]), (scene, name) => scene.Request(template) with { OneOffName = name });
        await using var batch = await SceneBatch.StartAsync(Archive, template, isVerbose);
        return await batch.RunAsync([.. requests], "Detecting", cancellation, outcome =>
        {
            var pictures = new ScenePictures(Archive.Blobs, outcome.RunId!);
            whenDone(outcome, pictures);
            pictures.Delete();
        });
    }

    public void Dispose()
    {
        Archive.Dispose();
        scratch.Dispose();
    }
}
