using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace OilSlick.Grains;

/// <summary>The pipeline's spans and metrics. They cost next to nothing while nobody listens.</summary>
internal static class Instruments
{
    public const string Name = "OilSlick";

    public static ActivitySource Activities { get; } = new(Name);

    public static Meter Meter { get; } = new(Name);

    public static Counter<long> ScenesEnded { get; } =
        Meter.CreateCounter<long>("oilslick.scenes.ended", description: "Runs that ended on this silo, by outcome.");

    public static Counter<long> TriesLost { get; } =
        Meter.CreateCounter<long>("oilslick.tries.lost", description: "Tries that must be repeated, by cause.");

    public static Counter<long> Tiles { get; } = Meter.CreateCounter<long>("oilslick.tiles", description: "Tiles worked on this silo.");

    private static Histogram<double> StageSeconds { get; } = Meter.CreateHistogram<double>(
        "oilslick.stage.duration",
        "s",
        "The time that a scene spends in each stage, waiting included.",
        advice: new() { HistogramBucketBoundaries = [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000] });

    /// <summary>A span in the trace that a W3C trace parent names. With none it starts a trace.</summary>
    public static Activity? StartSpan(string name, string? parent)
    {
        // A grain's work may have been started by a call that has nothing to do with this scene.
        Activity.Current = null;
        return Activities.StartActivity(name, ActivityKind.Internal, parent);
    }

    /// <summary>Gives a stage a span, and records its time if it succeeds.</summary>
    public static async Task<T> TimeAsync<T>(string stage, Func<Task<T>> work)
    {
        using var span = Activities.StartActivity(stage);
        var started = Stopwatch.GetTimestamp();
        var result = await work();
        StageSeconds.Record(Stopwatch.GetElapsedTime(started).TotalSeconds, new KeyValuePair<string, object?>("stage", stage));
        return result;
    }

    public static void Count(this Counter<long> counter, string tag, string value) =>
        counter.Add(1, new KeyValuePair<string, object?>(tag, value));
}
