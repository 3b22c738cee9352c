using OilSlick.Archive;
using OilSlick.Domain;

namespace OilSlick.Grains;

/// <summary>A feed never gives up. Its waits double, and are never shorter than its server asks.</summary>
internal static class FeedBackOff
{
    /// <summary>From so many failures in a row it is unlikely to mend by itself.</summary>
    public const int Lasting = 6;

    private const int LongestInIntervals = 30;

    private static readonly TimeSpan First = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Longest = TimeSpan.FromHours(1);

    public static Feed After(Feed feed, Exception failure, DateTimeOffset now)
    {
        var failures = Math.Max(feed.Failures + 1, failure is InputException ? Lasting : 0);
        var longest = Math.Min(Longest.TotalSeconds, LongestInIntervals * feed.Interval.TotalSeconds);
        var seconds = Math.Min(First.TotalSeconds * Math.Pow(2, failures - 1), longest);
        var asked = (failure as TryLaterException)?.RetryAfter?.TotalSeconds ?? 0;
        return feed with { Failures = failures, Error = failure.Message, Due = now.AddSeconds(Math.Max(seconds, asked)) };
    }
}
