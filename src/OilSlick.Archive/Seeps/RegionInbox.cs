namespace OilSlick.Archive;

/// <summary>An observation as one region stands to it.</summary>
internal readonly record struct InboxEntry(long ObservationId, DateTimeOffset Time, bool IsWanted, bool IsHeld);

/// <summary>The observations that a region has yet to add to its sums, or to take out of them.</summary>
internal static class RegionInbox
{
    /// <summary>Spelt as in the partial index that serves it.</summary>
    public static readonly Statement IsUnheard = $"is_wanted + is_held < 2";

    /// <summary>Bounds an update's memory and time. The rest wait for the next.</summary>
    public const int MostEntries = 500;

    /// <summary>The oldest passes with news, each with all of its observations, old and new.</summary>
    public static IEnumerable<List<InboxEntry>> ChangedPasses(Session session, Region region)
    {
        var heardUntil = DateTimeOffset.MinValue;
        foreach (var entry in Entries(session, region, $"{IsUnheard} ORDER BY time LIMIT {MostEntries}"))
        {
            if (entry.Time > heardUntil && PassAt(session, region, entry.Time) is [.., var last] pass)
            {
                heardUntil = last.Time + Passes.LongestGap;
                yield return pass;
            }
        }
    }

    /// <summary>Records that the region's sums are now as these entries wanted them.</summary>
    public static void Acknowledge(Session session, Region region, IEnumerable<InboxEntry> entries)
    {
        foreach (var entry in entries)
        {
            if (!entry.IsWanted)
            {
                ObservationTable.Release(session, region, entry.ObservationId);
            }
            else if (!entry.IsHeld)
            {
                session.Execute(
                    $"UPDATE region_observations SET is_held = 1 WHERE observation_id = {entry.ObservationId} AND region = {region.Id}");
            }
        }
    }

    private static List<InboxEntry> PassAt(Session session, Region region, DateTimeOffset time)
    {
        var (first, last) = (time, time);
        while (true)
        {
            var pass = Entries(session, region, $"time BETWEEN {first - Passes.LongestGap} AND {last + Passes.LongestGap} ORDER BY time");
            if (pass.Count == 0 || (pass[0].Time, pass[^1].Time) == (first, last))
            {
                return pass;
            }

            (first, last) = (pass[0].Time, pass[^1].Time);
        }
    }

    private static List<InboxEntry> Entries(Session session, Region region, Statement condition) => session.Query(
        $"SELECT observation_id, time, is_wanted, is_held FROM region_observations WHERE region = {region.Id} AND {condition}",
        row => new InboxEntry(row.Integer(), row.Time(), row.Integer() == 1, row.Integer() == 1)).ToList();
}
