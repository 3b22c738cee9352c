using System.Diagnostics.Metrics;
using OilSlick.Archive;
using OilSlick.Grains;

namespace OilSlick.Server;

/// <summary>The product's own metrics. Those of the archive are read from its tables at each scrape.</summary>
internal sealed class ServerMetrics
{
    public ServerMetrics(IMeterFactory meters, ArchiveStore archive, SceneQueries scenes, EventTable events)
    {
        var meter = meters.Create(Instruments.Name);
        meter.CreateObservableGauge(
            "oilslick.scenes",
            () => scenes.CountByStatus().Select(
                count => new Measurement<long>(count.Value, new KeyValuePair<string, object?>("status", SeepLayer.Word(count.Key)))),
            description: "Scenes in the archive, by status.");
        meter.CreateObservableGauge("oilslick.backlog", () => Backlog(archive), description: "Scenes that are yet to be processed.");
        meter.CreateObservableGauge("oilslick.slicks", scenes.CountSlicks, description: "Slicks in the archive.");
        meter.CreateObservableGauge(
            "oilslick.regions.behind", () => archive.Regions.Pending().Count, description: "Regions whose seeps lag behind the evidence.");
        meter.CreateObservableCounter("oilslick.events", events.LatestId, description: "Changes to the archive.");
        EventStreams = meter.CreateUpDownCounter<int>("oilslick.event_streams", description: "Open event streams.");
        Webhooks = meter.CreateCounter<long>("oilslick.webhooks", description: "Tries to send a webhook, by outcome.");
    }

    public UpDownCounter<int> EventStreams { get; }

    public Counter<long> Webhooks { get; }

    private static IEnumerable<Measurement<long>> Backlog(ArchiveStore archive)
    {
        var (pending, waiting, unlisted) = (archive.Scenes.CountPending(), archive.Arrivals.CountWaiting(), archive.Jobs.CountUnlisted());
        return Enum.GetValues<Priority>().Select(priority => new Measurement<long>(
            pending.GetValueOrDefault(priority) + waiting.GetValueOrDefault(priority) + (priority == Priority.Backlog ? unlisted : 0),
            new KeyValuePair<string, object?>("priority", SeepLayer.Word(priority))));
    }
}
