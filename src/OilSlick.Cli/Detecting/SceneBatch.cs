using Microsoft.Extensions.DependencyInjection;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Grains;
using OilSlick.Pipeline;
using OilSlick.Server;

namespace OilSlick.Cli;

/// <param name="Request">What was asked.</param>
/// <param name="Scene">As it stood when its work ended.</param>
/// <param name="RunId">Null if the source could not be opened.</param>
/// <param name="WasProcessed">False if the archive had this run already.</param>
internal sealed record SceneOutcome(SceneRequest Request, Scene Scene, string? RunId, bool WasProcessed)
{
    public bool HasFailed => Scene.Status == SceneStatus.Failed;
}

/// <summary>Feeds scenes to an embedded silo a few at a time.</summary>
internal sealed class SceneBatch(EmbeddedSilo silo) : IAsyncDisposable
{
    // One scene's serial steps overlap another's tiles. More would only stage more.
    private static readonly int ScenesInFlight = 2 + Environment.ProcessorCount / 4;

    private readonly BatchReport batch = new(ScenesInFlight);

    /// <summary>Fails at once if the method or its model cannot be loaded, since then every scene would.</summary>
    public static async Task<SceneBatch> StartAsync(ArchiveStore archive, SceneRequest template, bool isVerbose)
    {
        var silo = new EmbeddedSilo(archive, isVerbose);
        try
        {
            await Task.WhenAll(Task.Run(() => silo.Workshop.MethodFor(template.Detection)), silo.StartAsync());
            return new(silo);
        }
        catch
        {
            await silo.DisposeAsync();
            throw;
        }
    }

    /// <summary>Also finishes whatever an interrupted command left. The outcomes are in the order of the requests.</summary>
    public async Task<SceneOutcome[]> RunAsync(
        IReadOnlyList<SceneRequest> requests, string label, CancellationToken cancellation, Action<SceneOutcome>? whenDone = null)
    {
        var outcomes = await batch.RunAsync(requests, label, ProcessAsync, whenDone, cancellation);
        foreach (var run in silo.Archive.Scenes.AllPending())
        {
            var source = SceneRequest.Parse(run.Request).Shown;
            Terminal.Note($"Finishing {source}, which was interrupted.");
            batch.Report(await silo.Intake.CompleteAsync(run.SceneId, null, cancellation), wasProcessed: true, source);
        }

        await silo.Grains.DeliverToRegionsAsync(silo.Archive, cancellation);
        return outcomes;
    }

    public ValueTask DisposeAsync() => silo.DisposeAsync();

    private async Task<SceneOutcome> ProcessAsync(SceneRequest request, Action<double> report, CancellationToken cancellation)
    {
        var submission = request.Origin is null
            ? await silo.Intake.SubmitAsync(request, cancellation)
            : await silo.Services.GetRequiredService<UrlIntake>().SubmitAsync(request, cancellation);
        var scene = submission.IsQueued
            ? await silo.Intake.CompleteAsync(submission.SceneId, report, cancellation)
            : silo.Archive.Scenes.Find(submission.SceneId)!;
        return new(request, scene, submission.RunId, submission.IsQueued);
    }
}
