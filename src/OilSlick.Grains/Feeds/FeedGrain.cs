using Microsoft.Extensions.Logging;
using Orleans.Placement;

namespace OilSlick.Grains;

[RandomPlacement, GrainType("feed")]
internal sealed partial class FeedGrain(FeedLook look, SiloDrain drain, ILogger<FeedGrain> logger) : Grain, IFeedGrain
{
    private Task looking = Task.CompletedTask;

    // A feed stays due until its look has ended, so the calls that keep coming keep this grain active.
    public Task Wake()
    {
        if (looking.IsCompleted)
        {
            var name = this.GetPrimaryKeyString();
            looking = Task.Run(() => LookAsync(name));
        }

        return Task.CompletedTask;
    }

    private async Task LookAsync(string name)
    {
        try
        {
            await look.RunAsync(name, drain.Started);
        }
        catch (Exception failure) when (!drain.Started.IsCancellationRequested)
        {
            LogUnrecorded(failure.IsOutage() ? null : failure, name, failure.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The look at feed {Feed} could not be recorded, and will be repeated: {Cause}")]
    private partial void LogUnrecorded(Exception? failure, string feed, string cause);
}
