namespace OilSlick.Archive;

/// <summary>
/// What a region carries from one update to the next. All of it can be worked out again from the tables, and is if the
/// region's sums have moved on to another version.
/// </summary>
/// <param name="Version">That of the sums which it was worked out from.</param>
/// <param name="Tallies">Those of its sites, by <see cref="Site.Key"/>. Without one, a site's whole history must be read.</param>
/// <param name="Field">Null to have it read from the tables. An update changes it, so it serves only one.</param>
internal sealed record RegionMemory(long Version, IReadOnlyDictionary<long, Tally> Tallies, RecurrenceField? Field = null)
{
    public static RegionMemory Empty { get; } = new(0, new Dictionary<long, Tally>());
}
