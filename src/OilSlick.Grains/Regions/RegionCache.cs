using OilSlick.Seeps;

namespace OilSlick.Grains;

/// <summary>
/// The sums that a silo's regions keep in memory between updates. They share one bound: the region that was updated longest ago
/// makes room, and reads its sums from the tables when it is next needed.
/// </summary>
/// <param name="maxBytes">For all regions together.</param>
internal sealed class RegionCache(long maxBytes = RegionCache.DefaultMaxBytes)
{
    /// <summary>A region that thousands of scenes have filled takes about 25 MB.</summary>
    public const long DefaultMaxBytes = 320 << 20;

    private readonly Lock gate = new();
    private readonly OrderedDictionary<Region, (long Version, RecurrenceField Field, long Bytes)> fields = [];
    private long bytes;

    /// <summary>An update changes the field, so it is taken out, and is kept again only once that update has committed.</summary>
    public RecurrenceField? Take(Region region, long version)
    {
        lock (gate)
        {
            if (!fields.Remove(region, out var kept))
            {
                return null;
            }

            bytes -= kept.Bytes;
            return kept.Version == version ? kept.Field : null;
        }
    }

    public void Keep(Region region, long version, RecurrenceField? field)
    {
        lock (gate)
        {
            Forget(region);
            if (field is null)
            {
                return;
            }

            fields.Add(region, (version, field, field.Bytes));
            bytes += field.Bytes;
            while (bytes > maxBytes)
            {
                Forget(fields.GetAt(0).Key);
            }
        }
    }

    public void Forget(Region region) => Take(region, version: 0);
}
