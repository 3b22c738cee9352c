using System.Diagnostics;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Pipeline;

namespace OilSlick.Grains;

/// <summary>What became of a source that was handed in.</summary>
/// <param name="SceneId">The scene that it is.</param>
/// <param name="RunId">The run that was asked for; null if the source could not be opened.</param>
/// <param name="IsQueued">False if there is nothing to wait for: the archive has that run already, or the source was refused.</param>
internal sealed record Submission(string SceneId, string? RunId, bool IsQueued);

/// <summary>The way into the pipeline: accept, persist, return. The dispatcher, or a caller who waits, then starts the work.</summary>
internal sealed class SceneIntake(IGrainFactory grains, ArchiveStore archive, Workshop workshop)
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(250);

    /// <summary>A source that cannot be opened is listed as a failed scene, with its error.</summary>
    public async Task<Submission> SubmitAsync(SceneRequest request, CancellationToken cancellation)
    {
        using var span = Instruments.Activities.StartActivity("submit");
        try
        {
            var (scene, run) = await workshop.IdentifyAsync(request);
            bool? isQueued;
            while ((isQueued = AcceptInTurn(scene, run with { Trace = span?.Id })) is null)
            {
                await CompleteAsync(scene.Id, null, cancellation);
            }

            return new(scene.Id, run.RunId, isQueued.Value);
        }
        catch (InputException refusal)
        {
            return new(Refuse(request, refusal.Message), null, IsQueued: false);
        }
    }

    /// <summary>Promises to process a source, without opening or fetching it. Returns false if its key is known.</summary>
    public bool Announce(string key, SceneRequest request, Priority priority, string? feed = null) => archive.Arrivals.Add(
        new(key, request.Shown, request.ToJson(), priority) { Feed = feed, Trace = Activity.Current?.Id }, DateTimeOffset.UtcNow);

    /// <summary>Lists a source that could not be opened as a failed scene, and returns its id.</summary>
    public string Refuse(SceneRequest request, string error)
    {
        var sceneId = Identity.OfUnreadable(request.Shown);
        archive.Scenes.Refuse(sceneId, request.Shown, error, request.ToJson());
        return sceneId;
    }

    /// <summary>Waits until a scene is done or has failed, and wakes its grain whenever that is not at work.</summary>
    public async Task<Scene> CompleteAsync(string sceneId, Action<double>? report, CancellationToken cancellation)
    {
        var grain = grains.GetGrain<ISceneGrain>(sceneId);
        while (true)
        {
            await grain.Wake();
            while (await grain.Watch(ReportInterval) is { IsWorking: true } progress)
            {
                cancellation.ThrowIfCancellationRequested();
                report?.Invoke(progress.Share);
            }

            var scene = archive.Scenes.Find(sceneId) ?? throw new InputException(sceneId, "it was removed while it was being processed.");
            if (scene.Status is SceneStatus.Done or SceneStatus.Failed)
            {
                return scene;
            }

            await Task.Delay(ReportInterval, cancellation);
        }
    }

    // Of two copies of one acquisition either may be damaged, so the second waits to see how the first ends. Null means wait.
    private bool? AcceptInTurn(Scene scene, PendingRun run) => archive.Database.Write(_ =>
        archive.Scenes.FindPending(scene.Id) is { } pending && pending.RunId == run.RunId && pending.Request != run.Request
            ? (bool?)null
            : archive.Scenes.Accept(scene, run));
}
