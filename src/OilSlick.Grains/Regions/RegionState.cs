namespace OilSlick.Grains;

/// <summary>
/// The tallies of a region's sites, which spare a new activation from reading every site's history.
/// They are written after the update that they come from, and are passed over if the region has moved on since.
/// </summary>
[GenerateSerializer]
[Alias("OilSlick.RegionState")]
internal sealed record RegionState
{
    [Id(0)]
    public int FormatVersion { get; init; } = 2;

    // Ids 1 to 3 hold counts in states of format 1, and must not be used again.

    /// <summary>That of the sums which the tallies belong to.</summary>
    [Id(4)]
    public long SumsVersion { get; init; }

    /// <summary>Null before the first update, and in format 1.</summary>
    [Id(5)]
    public byte[]? PackedTallies { get; init; }
}
