using System.Data.Common;
using Microsoft.Extensions.Logging;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Feeds;
using OilSlick.Pipeline;

namespace OilSlick.Grains;

/// <summary>One look at a feed's source. A page's items and the cursor after them are saved together, so a crash loses neither.</summary>
internal sealed partial class FeedLook(ArchiveStore archive, RemoteSources sources, SceneIntake intake, ILogger<FeedLook> logger)
{
    public async Task RunAsync(string name, CancellationToken cancellation)
    {
        var began = sources.Clock.GetUtcNow();
        if (archive.Feeds.Find(name) is not { } feed || feed.Due > began)
        {
            return;
        }

        var (template, isFirst) = (SceneRequest.Parse(feed.Request), feed.CaughtUp is null);
        try
        {
            var reader = sources.ReaderOf(FeedSource.Parse(feed.Source), template.Read, feed.Added, feed.IsOperators);
            await foreach (var page in reader.LookAsync(feed.Cursor, IsKnown, cancellation))
            {
                if (Commit(feed, page, template) is not { } advanced)
                {
                    return;
                }

                feed = advanced;
            }

            archive.Feeds.Advance(
                feed with { CaughtUp = began, Due = sources.Clock.GetUtcNow() + feed.Interval, Failures = 0, Error = null });
        }
        catch (Exception failure) when (failure is not DbException && !cancellation.IsCancellationRequested)
        {
            var isExpected = failure is InputException or TryLaterException or IOException or UnauthorizedAccessException;
            feed = FeedBackOff.After(feed, failure, sources.Clock.GetUtcNow());
            LogFailure(isExpected ? null : failure, name, feed.Due, failure.Message);
            archive.Feeds.Advance(feed);
        }

        // What failed from another source is tried from this one, but only at first, or two feeds would take turns at it for ever.
        bool IsKnown(string key) => archive.Arrivals.Find(key) is { Status: not ArrivalStatus.Cancelled } known
            && !(isFirst && known.Status == ArrivalStatus.Failed && known.Feed != name);
    }

    /// <summary>Null, with nothing announced, if the feed has been changed or removed, or another look has overtaken this one.</summary>
    private Feed? Commit(Feed feed, FeedPage page, SceneRequest template) => archive.Database.Write(_ =>
    {
        var advanced = archive.Feeds.Advance(feed with { Cursor = page.Cursor, Note = page.Note });
        foreach (var item in advanced is null ? [] : page.Items)
        {
            using var span = Instruments.StartSpan("feed", parent: null)?.SetTag("feed", feed.Name).SetTag("source", item.Source);
            var origin = item.Origin is null ? null : item.Origin with { Feed = feed.Name };
            var request = template with { Source = item.Source, Origin = origin };
            intake.Announce(item.Key, request, item.IsLive ? Priority.Live : Priority.Backlog, feed.Name);
        }

        return advanced;
    });

    [LoggerMessage(LogLevel.Warning, "Feed {Feed} failed, and will be tried again at {Due:u}: {Cause}")]
    private partial void LogFailure(Exception? failure, string feed, DateTimeOffset due, string cause);
}
