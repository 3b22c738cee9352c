using Microsoft.Extensions.Logging;
using OilSlick.Archive;
using OilSlick.Pipeline;

namespace OilSlick.Server;

/// <summary>Sweeps a cluster's store by reminder. The dispatcher does so only when idle, which a busy one never is.</summary>
[Alias("OilSlick.ISweeperGrain")]
internal interface ISweeperGrain : IGrainWithIntegerKey
{
    [Alias("schedule")]
    Task Schedule();
}

[GrainType("sweeper")]
internal sealed class SweeperGrain(ArchiveStore archive) : Grain, ISweeperGrain, IRemindable
{
    private const string Reminder = "sweep";

    private static readonly TimeSpan Period = TimeSpan.FromMinutes(5);

    public async Task Schedule() => _ = await this.GetReminder(Reminder) ?? await this.RegisterOrUpdateReminder(Reminder, Period, Period);

    public Task ReceiveReminder(string reminderName, TickStatus status) => Task.Run(() => Sweeper.Sweep(archive, DateTimeOffset.UtcNow));
}

/// <summary>Sees to it that the reminder exists.</summary>
internal sealed class SweepScheduling(IGrainFactory grains, ISiloStatusOracle silo, ILogger<SweepScheduling> logger)
    : RepeatingService(TimeSpan.FromSeconds(1), TimeProvider.System, logger)
{
    private bool isScheduled;

    protected override async Task RoundAsync(CancellationToken stopping)
    {
        if (!isScheduled && silo.CurrentStatus == SiloStatus.Active)
        {
            await grains.GetGrain<ISweeperGrain>(0).Schedule().WaitAsync(stopping);
            isScheduled = true;
        }
    }
}
