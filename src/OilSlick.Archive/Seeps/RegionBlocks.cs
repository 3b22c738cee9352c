namespace OilSlick.Archive;

/// <summary>One block of a region's sums, packed. Null bytes delete it.</summary>
internal readonly record struct BlockChange(int Layer, long Place, byte[]? Sums);

/// <summary>A region's field as it is stored.</summary>
internal static class RegionBlocks
{
    public static RecurrenceField Load(Session session, Region region)
    {
        var field = new RecurrenceField(region.Box, Scale.Standard);
        var rows = session.Query(
            $"SELECT layer, place, sums FROM region_blocks WHERE region = {region.Id}",
            row => ((int)row.Integer(), row.Integer(), row.Bytes()));
        foreach (var (layer, place, sums) in rows)
        {
            field.Layers[layer].Restore(place, PackedBlock.Unpack(sums));
        }

        return field;
    }

    /// <summary>The blocks that have changed since the field was loaded or last asked.</summary>
    public static List<BlockChange> TakeChanges(RecurrenceField field) =>
    [
        .. field.Layers.SelectMany((sums, layer) => sums.TakeChanges().Select(
            change => new BlockChange(layer, change.Key, change.Block is null ? null : PackedBlock.Pack(change.Block.Sums)))),
    ];

    public static void Save(Session session, Region region, IEnumerable<BlockChange> changes)
    {
        foreach (var (layer, place, sums) in changes)
        {
            if (sums is null)
            {
                session.Execute($"DELETE FROM region_blocks WHERE region = {region.Id} AND layer = {layer} AND place = {place}");
            }
            else
            {
                session.Execute($"""
                    INSERT INTO region_blocks VALUES ({region.Id}, {layer}, {place}, {sums})
                    ON CONFLICT (region, layer, place) DO UPDATE SET sums = excluded.sums
                    """);
            }
        }
    }
}
