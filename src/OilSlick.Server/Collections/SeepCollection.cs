using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Seeps;
using OilSlick.Tables;

namespace OilSlick.Server;

/// <summary>
/// Seeps are few, so they are filtered and sorted in memory. Those of a period are worked out afresh, as `seeps --from` does.
/// </summary>
internal sealed class SeepCollection(ArchiveStore archive)
    : ItemCollection(Empty, "Places where slicks start again and again. Only high confidence is a claim.", Fields, "id"), IDisposable
{
    private static readonly FeatureLayer Empty = SeepLayer.Of(Array.Empty<Seep>());

    private static readonly Dictionary<string, string[]> Choices = new()
    {
        ["confidence"] = Words<Confidence>(),
        ["source"] = Words<OilSource>(),
        ["review"] = Words<Review>(),
    };

    private static readonly QueryField[] Fields =
        [.. Empty.Fields.Select(field => new QueryField(field.Name, field.Type) { Choices = Choices.GetValueOrDefault(field.Name, []) })];

    private readonly SeepCache<Item> cache = new(archive.Database, Written);

    // Reading a region's whole history takes a core, and must leave the others to quick queries.
    private readonly SemaphoreSlim historyQueryLimit = new(Math.Max(1, Environment.ProcessorCount / 2));

    public static Feature FeatureOf(Seep seep) => SeepLayer.Of([seep]).Features.Single();

    /// <summary>As `seeps --history` exports it.</summary>
    public static JsonNode HistoryOf(Seep seep, IReadOnlyList<Activity> history)
    {
        var layer = SeepLayer.Of([seep], _ => history);
        return (JsonNode)layer.Fields.Zip(layer.Features.Single().Values).Single(cell => cell.First.Name == "history").Second!;
    }

    public override async Task<IReadOnlyList<Ranked<Item>>> ReadAsync(ItemRequest request, int most, CancellationToken cancellation)
    {
        var query = request.Query;
        var items = query.Filter is { From: null, To: null }
            ? cache.Within(query.Filter.Box ?? GeoBox.World)
            : await FromHistoryAsync(
                table => table.List(query.Filter).Select(seep => new Item(FeatureOf(seep))).ToList(), cancellation);
        return new MemoryQuery(query, Fields).Select(items, most);
    }

    public async Task<T> FromHistoryAsync<T>(Func<SeepTable, T> work, CancellationToken cancellation)
    {
        await historyQueryLimit.WaitAsync(cancellation);
        try
        {
            return work(archive.Seeps.Until(cancellation));
        }
        finally
        {
            historyQueryLimit.Release();
        }
    }

    public void Dispose() => historyQueryLimit.Dispose();

    private static Item Written(Seep seep)
    {
        var (feature, bytes) = (FeatureOf(seep), new ArrayBufferWriter<byte>());
        using (var json = new Utf8JsonWriter(bytes))
        {
            GeoJsonWriter.WriteFeature(json, Empty.Fields, feature);
        }

        return new(feature, bytes.WrittenSpan.ToArray());
    }

    private static string[] Words<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(value => SeepLayer.Word(value)!)];
}
