using Microsoft.Extensions.Logging;
using OilSlick.Archive;
using OilSlick.Pipeline;

namespace OilSlick.Grains;

[GrainType("dispatcher")]
internal sealed partial class DispatcherGrain(ArchiveStore archive, IClusterMembershipService cluster, ILogger<DispatcherGrain> logger)
    : Grain, IDispatcherGrain
{
    private static readonly TimeSpan WatchTime = TimeSpan.FromSeconds(10);

    // Whatever ends sooner may have been turned away, and is not asked again in a tight loop.
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private readonly Dictionary<string, int> scenes = [];
    private readonly Dictionary<string, Priority> arrivals = [];
    private Task looking = Task.CompletedTask;
    private bool isDue;
    private bool isStopped;
    private bool hasLitter = true;

    public Task Round()
    {
        isDue = true;
        if (looking.IsCompleted)
        {
            looking = LookAsync();
        }

        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        isStopped = true;
        return Task.CompletedTask;
    }

    private async Task LookAsync()
    {
        while (isDue && !isStopped)
        {
            isDue = false;
            await TolerantlyAsync("the queue", StartWhatIsDueAsync);
        }
    }

    private async Task StartWhatIsDueAsync()
    {
        var silos = cluster.CurrentSnapshot.Members.Values.Count(member => member.Status == SiloStatus.Active);
        var capacity = Math.Max(1, silos) * Dispatch.ScenesPerSilo;
        var (pending, counts, due) = await Task.Run(() =>
        {
            archive.Jobs.TopUp((changes, request) => RequestChanges.Parse(changes).ApplyTo(SceneRequest.Parse(request)).ToJson());
            return (archive.Scenes.AllPending(2 * capacity), archive.Scenes.CountPending(),
                archive.Arrivals.Due(DateTimeOffset.UtcNow, 6 * capacity));
        });
        foreach (var run in Dispatch.Scenes(pending, scenes, capacity))
        {
            scenes[run.SceneId] = run.BrokenTries;
            FollowAsync(run.SceneId, () => TryOnceAsync(run.SceneId), () => scenes.Remove(run.SceneId)).Ignore();
        }

        foreach (var arrival in Dispatch.Arrivals(due, arrivals, counts, capacity))
        {
            arrivals[arrival.Key] = arrival.Priority;
            var grain = GrainFactory.GetGrain<IArrivalGrain>(arrival.Key);
            FollowAsync(arrival.Source, () => grain.CallAsync(each => each.Admit()), () => arrivals.Remove(arrival.Key)).Ignore();
        }

        if (hasLitter && scenes.Count + arrivals.Count == 0)
        {
            await Task.Run(() => Sweeper.Sweep(archive, DateTimeOffset.UtcNow));
            hasLitter = false;
        }
    }

    private async Task TryOnceAsync(string sceneId)
    {
        var (scene, rest) = (GrainFactory.GetGrain<ISceneGrain>(sceneId), Task.Delay(Pause));
        await scene.Wake();
        while (!isStopped && (await scene.Watch(WatchTime)).IsWorking)
        {
        }

        await (await Task.Run(() => archive.Scenes.FindPending(sceneId)) is null ? Task.CompletedTask : rest);
    }

    private async Task FollowAsync(string subject, Func<Task> work, Action forget)
    {
        await TolerantlyAsync(subject, work);
        forget();
        hasLitter = true;
        await Round();
    }

    private async Task TolerantlyAsync(string subject, Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception failure)
        {
            LogRetry(failure.IsOutage() || failure.IsLoss() ? null : failure, subject, failure.Message);
            await Task.Delay(2 * Pause);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Work on {Subject} will be tried again: {Cause}")]
    private partial void LogRetry(Exception? failure, string subject, string cause);
}
