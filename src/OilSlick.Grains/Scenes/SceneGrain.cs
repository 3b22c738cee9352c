using System.Diagnostics;
using Microsoft.Extensions.Logging;
using OilSlick.Archive;
using OilSlick.Pipeline;
using Orleans.Placement;

namespace OilSlick.Grains;

[RandomPlacement, GrainType("scene")]
internal sealed partial class SceneGrain(ArchiveStore archive, Workshop workshop, SiloDrain drain, ILogger<SceneGrain> logger)
    : Grain, ISceneGrain
{
    public const int MostBrokenTries = 5;

    private static readonly TimeSpan OutagePause = TimeSpan.FromSeconds(1);

    private Task work = Task.CompletedTask;
    private SceneFanOut? fanOut;

    public Task Wake()
    {
        if (work.IsCompleted && drain.Started.IsCancellationRequested)
        {
            // The next call may then find it on another silo.
            DeactivateOnIdle();
        }
        else if (work.IsCompleted)
        {
            work = drain.HoldWhileAsync(WorkAsync);
        }

        return Task.CompletedTask;
    }

    public async Task<SceneProgress> Watch(TimeSpan longest)
    {
        await Task.WhenAny(work, Task.Delay(longest));
        if (work.IsCompleted)
        {
            // It holds nothing, and an archive's worth of idle scenes would.
            DeactivateOnIdle();
            await work;
        }

        return new(!work.IsCompleted, fanOut?.Share ?? 0);
    }

    private async Task WorkAsync()
    {
        // Orleans does not count work that outlives its call, and would collect the grain in the middle of it.
        DelayDeactivation(TimeSpan.FromDays(1));
        var sceneId = this.GetPrimaryKeyString();
        try
        {
            if (await Task.Run(() => archive.Scenes.FindPending(sceneId)) is { } run)
            {
                using var span = Instruments.StartSpan("scene", run.Trace)?.SetTag("scene.id", sceneId);
                await (run.BrokenTries < MostBrokenTries ? TryAsync(run) : SetAsideAsync(run));
            }
        }
        catch (Exception failure) when (failure.IsOutage() || failure.IsLoss())
        {
            // Whatever is left undone is in the tables, where the dispatcher, the regions and the sweeper find it.
            LogInterrupted(sceneId, failure.Message);
            await Task.Delay(OutagePause);
        }
        finally
        {
            DelayDeactivation(TimeSpan.Zero);
        }
    }

    private async Task TryAsync(PendingRun queued)
    {
        var attempt = new Attempt($"{queued.RunId}-{Guid.NewGuid():N}", queued.Request);
        if (await Task.Run(() => archive.Scenes.MarkRunning(queued, attempt.Id)) is not { } run)
        {
            return;
        }

        try
        {
            fanOut = new(GrainFactory, workshop, attempt);
            var result = await fanOut.DetectAsync(run);
            if (await Instruments.TimeAsync("commit", () => Task.Run(() => archive.Runs.Commit(result))))
            {
                LogDone(run.SceneId, result.Method, result.Slicks.Count);
                await EndAsync(run, "done");
            }
        }
        catch (BadSceneException failure)
        {
            await FailAsync(run, failure.Message);
        }
        catch (Exception failure) when (failure.IsOutage() || failure.IsLoss())
        {
            Instruments.TriesLost.Count("cause", failure.IsOutage() ? "outage" : "silo");
            Activity.Current?.SetStatus(ActivityStatusCode.Error, failure.Message);
            await (failure.IsOutage() ? ReleaseAsync(run) : Task.CompletedTask);
            throw;
        }
        catch (Exception failure)
        {
            LogFault(failure, run.SceneId);
            await FailAsync(run, $"{SourceOf(run)}: processing failed ({failure.Message}). Run it again with --verbose for details.");
        }
        finally
        {
            fanOut = null;
            await Task.Run(() => workshop.Close(attempt.Id));
        }

        await Instruments.TimeAsync("regions", async () =>
        {
            await GrainFactory.DeliverToRegionsAsync(archive);
            return true;
        });
    }

    // The try must not count against the scene, and only the database can record that.
    private async Task ReleaseAsync(PendingRun run)
    {
        while (true)
        {
            try
            {
                await Task.Run(() => archive.Scenes.Release(run));
                return;
            }
            catch (Exception failure) when (failure.IsOutage())
            {
                await Task.Delay(OutagePause, drain.Started);
            }
        }
    }

    private Task SetAsideAsync(PendingRun run) => FailAsync(
        run,
        $"{SourceOf(run)}: the program stopped {MostBrokenTries} times while working on it. " +
        "Ingest it, or run `oilslick reprocess --failed`, to try again.");

    private async Task FailAsync(PendingRun run, string error)
    {
        Activity.Current?.SetStatus(ActivityStatusCode.Error, error);
        if (await Task.Run(() => archive.Scenes.MarkFailed(run, error)))
        {
            LogFailed(run.SceneId, error);
            await EndAsync(run, "failed");
        }
    }

    private Task EndAsync(PendingRun run, string outcome)
    {
        Instruments.ScenesEnded.Count("outcome", outcome);
        var source = SceneRequest.Parse(run.Request).Source;
        return ProductStore.IsFetched(source) ? Task.Run(() => workshop.Products.Discard(source)) : Task.CompletedTask;
    }

    private static string SourceOf(PendingRun run) => SceneRequest.Parse(run.Request).Shown;

    [LoggerMessage(LogLevel.Information, "Scene {SceneId} is done: {Method} found {SlickCount} slicks")]
    private partial void LogDone(string sceneId, string method, int slickCount);

    [LoggerMessage(LogLevel.Information, "Scene {SceneId} failed: {Error}")]
    private partial void LogFailed(string sceneId, string error);

    [LoggerMessage(LogLevel.Warning, "Work on scene {SceneId} was interrupted, and will go on: {Cause}")]
    private partial void LogInterrupted(string sceneId, string cause);

    [LoggerMessage(LogLevel.Error, "Scene {SceneId} failed unexpectedly")]
    private partial void LogFault(Exception failure, string sceneId);
}
