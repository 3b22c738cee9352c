using OilSlick.Archive;

namespace OilSlick.Grains;

/// <summary>Which work starts next.</summary>
internal static class Dispatch
{
    /// <summary>A scene whose silo has died under it this often runs alone, so that it takes no other down with it.</summary>
    public const int SuspectTries = 2;

    // One scene's serial steps overlap another's tiles. More would only stage more.
    public static int ScenesPerSilo { get; } = 2 + Environment.ProcessorCount / 4;

    /// <param name="pending">The head of the queue, in order.</param>
    /// <param name="underWay">Each scene that has been started, with its broken tries before that.</param>
    /// <param name="capacity">How many may be under way.</param>
    public static List<PendingRun> Scenes(IEnumerable<PendingRun> pending, IReadOnlyDictionary<string, int> underWay, int capacity)
    {
        var next = pending.Where(run => !underWay.ContainsKey(run.SceneId)).Take(capacity - underWay.Count).ToList();
        return underWay.Values.Any(tries => tries >= SuspectTries) ? []
            : next is [{ BrokenTries: >= SuspectTries } suspect, ..] ? (underWay.Count == 0 ? [suspect] : [])
            : [.. next.TakeWhile(run => run.BrokenTries < SuspectTries)];
    }

    /// <summary>Keeps a few scenes ready beyond those that can run. Only what goes no later counts against an arrival.</summary>
    /// <param name="due">The head of the arrivals, in order.</param>
    /// <param name="admitting">Those that are being fetched or opened.</param>
    /// <param name="pending">How many scenes are queued or running.</param>
    /// <param name="capacity">How many scenes may be under way.</param>
    public static List<Arrival> Arrivals(
        IEnumerable<Arrival> due,
        IReadOnlyDictionary<string, Priority> admitting,
        IReadOnlyDictionary<Priority, long> pending,
        int capacity)
    {
        List<Arrival> chosen = [];
        foreach (var arrival in due.Where(arrival => !admitting.ContainsKey(arrival.Key)))
        {
            var ahead = pending.Where(count => count.Key <= arrival.Priority).Sum(count => count.Value)
                + admitting.Values.Count(priority => priority <= arrival.Priority) + chosen.Count;
            if (ahead < 2 * capacity)
            {
                chosen.Add(arrival);
            }
        }

        return chosen;
    }
}
