namespace OilSlick.Archive;

/// <summary>An observation as one region stands to it.</summary>
internal readonly record struct InboxEntry(long ObservationId, DateTimeOffset Time, bool IsWanted, bool IsHeld);

/// <summary>The observations that a region has yet to add to its sums, or to take out of them.</summary>
internal static class RegionInbox
{
    /// <summary>Spelt as in the partial index that serves it.</summary>
    public static readonly Statement IsUnheard = $"is_wanted + is_held < 2";

    /// <summary>Bounds an update's memory and time. The rest wait for the next.</summary>
    private const int MaxEntries = 500;

    /// <summary>The oldest passes with news, each with all of its observations, old and new, and whether no more wait.</summary>
    public static (List<List<InboxEntry>> Passes, bool IsWholeInbox) ChangedPasses(Session session, Region region)
    {
        var unheard = Entries(session, region, $"{IsUnheard} ORDER BY time LIMIT {MaxEntries}");
        var (passes, heardUntil) = (new List<List<InboxEntry>>(), DateTimeOffset.MinValue);
        foreach (var entry in unheard)
        {
            if (entry.Time > heardUntil && PassAt(session, region, entry.Time) is [.., var last] pass)
            {
                heardUntil = last.Time;
                passes.Add(pass);
            }
        }

        return (passes, unheard.Count < MaxEntries);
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

    /// <summary>A day with an import that has only its date is heard whole, since that import may be of any of the day's scenes.</summary>
    private static List<InboxEntry> PassAt(Session session, Region region, DateTimeOffset time)
    {
        var (from, until) = (time, time);
        while (true)
        {
            var pass = Entries(session, region, $"time BETWEEN {from} AND {until} ORDER BY time");
            if (pass.Count == 0)
            {
                return pass;
            }

            var (first, day) = (pass[0].Time - Passes.LongestGap, Passes.DayOf(pass[0].Time));
            if (day < first && Entries(session, region, $"time = {day}").Count > 0)
            {
                first = day;
            }

            var last = pass.Max(entry => Passes.JoinsUntil(entry.Time));
            if (first >= from && last <= until)
            {
                return pass;
            }

            (from, until) = (first < from ? first : from, last > until ? last : until);
        }
    }

    private static List<InboxEntry> Entries(Session session, Region region, Statement condition) => session.Query(
        $"SELECT observation_id, time, is_wanted, is_held FROM region_observations WHERE region = {region.Id} AND {condition}",
        row => new InboxEntry(row.Integer(), row.Time(), row.Integer() == 1, row.Integer() == 1)).ToList();
}
