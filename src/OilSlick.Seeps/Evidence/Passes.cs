namespace OilSlick.Seeps;

/// <summary>
/// A pass is one acquisition, however many files, slices, copies and imports it came in. Detections and looks count passes.
/// </summary>
internal static class Passes
{
    /// <summary>Slices of one pass are under a minute apart, and a satellite needs about 100 minutes to come round again.</summary>
    public static readonly TimeSpan LongestGap = TimeSpan.FromMinutes(10);

    /// <summary>Oldest first.</summary>
    public static IEnumerable<List<T>> ByPass<T>(this IEnumerable<T> items, Func<T, DateTimeOffset> time) =>
        Grouped(items.OrderBy(time), time, item => time(item) + LongestGap);

    /// <summary>
    /// The passes of observations that come oldest first, and may be too many to hold. An imported origin is moved to the scene
    /// that showed it, so a day's imports that only have its date come ahead of the day's scenes.
    /// </summary>
    public static IEnumerable<List<Observation>> InPasses(this IEnumerable<Observation> observations) =>
        Grouped(observations, each => each.Time, each => each.Look is null ? JoinsUntil(each.Time) : each.Time + LongestGap)
            .SelectMany(group => Joined(group).ByPass(observation => observation.Time));

    /// <summary>The time of the latest scene that an import can be of. Midnight stands for a date with no time of day.</summary>
    public static DateTimeOffset JoinsUntil(DateTimeOffset time) =>
        time == DayOf(time) ? time.AddDays(1).AddMilliseconds(-1) : time + LongestGap;

    /// <summary>The time of the earliest.</summary>
    public static DateTimeOffset JoinsFrom(DateTimeOffset time) => time == DayOf(time) ? time : time - LongestGap;

    public static DateTimeOffset DayOf(DateTimeOffset time) => new(time.UtcDateTime.Date, TimeSpan.Zero);

    private static List<Observation> Joined(List<Observation> group)
    {
        if (group.TrueForAll(each => each.Look is null) || group.TrueForAll(each => each.Look is not null))
        {
            return group;
        }

        var scenes = new SceneViews(group);
        var joined = group.FindAll(each => each.Look is not null);
        foreach (var import in group.Where(each => each.Look is null))
        {
            foreach (var origins in import.Origins.GroupBy(scenes.SceneOf))
            {
                joined.Add(origins.Key is { } scene
                    ? scene with { Origins = [.. origins.Select(scene.Adopt)] }
                    : import with { Origins = [.. origins] });
            }
        }

        return joined;
    }

    private static IEnumerable<List<T>> Grouped<T>(IEnumerable<T> items, Func<T, DateTimeOffset> time, Func<T, DateTimeOffset> openUntil)
    {
        var (group, until) = (new List<T>(), DateTimeOffset.MinValue);
        foreach (var item in items)
        {
            if (group.Count > 0 && time(item) > until)
            {
                yield return group;
                group = [];
            }

            group.Add(item);
            if (openUntil(item) > until)
            {
                until = openUntil(item);
            }
        }

        if (group.Count > 0)
        {
            yield return group;
        }
    }
}
