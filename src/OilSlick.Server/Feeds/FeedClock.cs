using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;
using OilSlick.Archive;
using OilSlick.Grains;

namespace OilSlick.Server;

/// <summary>Wakes the feeds that are due. Every silo does, so that none is needed.</summary>
internal sealed class FeedClock : RepeatingService
{
    private readonly FeedTable feeds;
    private readonly IGrainFactory grains;

    public FeedClock(ArchiveStore archive, IGrainFactory grains, IMeterFactory meters, TimeProvider clock, ILogger<FeedClock> logger)
        : base(TimeSpan.FromSeconds(1), clock, logger)
    {
        (feeds, this.grains) = (archive.Feeds, grains);
        meters.Create(Instruments.Name).CreateObservableGauge(
            "oilslick.feed.lag",
            () => feeds.List().Select(feed => new Measurement<double>(
                feed.Lag(clock.GetUtcNow()).TotalSeconds, new KeyValuePair<string, object?>("feed", feed.Name))),
            "s",
            "The time since a feed began the last look that it finished.");
    }

    protected override Task RoundAsync(CancellationToken stopping) =>
        Task.WhenAll(feeds.Due(Clock.GetUtcNow()).Select(feed => grains.GetGrain<IFeedGrain>(feed.Name).Wake())).WaitAsync(stopping);
}
