using System.Diagnostics.Metrics;

namespace OilSlick.Archive;

/// <summary>What an archive costs its database and its store, which is what limits a cluster's size.</summary>
internal static class ArchiveMeters
{
    private static readonly Meter Meter = new("OilSlick");

    public static Histogram<double> WriteSeconds { get; } = Meter.CreateHistogram<double>(
        "oilslick.database.write.duration",
        "s",
        "How long each write holds the turn that all silos share.",
        advice: new() { HistogramBucketBoundaries = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 10] });

    public static Counter<long> StoreRequests { get; } =
        Meter.CreateCounter<long>("oilslick.store.requests", description: "Requests to Azure Blob Storage.");

    public static Counter<long> BytesRead { get; } = Meter.CreateCounter<long>("oilslick.store.read", "By", "From Azure Blob Storage.");

    public static Counter<long> BytesWritten { get; } = Meter.CreateCounter<long>("oilslick.store.written", "By", "To Azure Blob Storage.");
}
