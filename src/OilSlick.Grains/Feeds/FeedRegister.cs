using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Feeds;
using OilSlick.Pipeline;

namespace OilSlick.Grains;

/// <summary>What a user asks for.</summary>
/// <param name="Source">Where to look.</param>
/// <param name="Name">Null for one that follows from the source.</param>
/// <param name="Seconds">Between looks. Null for what suits the kind of source.</param>
internal sealed record FeedOrder(FeedSource Source, string? Name, int? Seconds)
{
    public const int MostSeconds = 7 * 24 * 3600;
}

/// <summary>Adds and removes feeds. It needs no silo.</summary>
internal static class FeedRegister
{
    /// <summary>The feed that an order makes, once its source has been tried. One that is away for now is put off.</summary>
    /// <exception cref="InputException">Its source cannot be used.</exception>
    public static async Task<Feed> TryAsync(
        FeedOrder order, SceneRequest template, bool isOperators, RemoteSources sources, CancellationToken cancellation)
    {
        var (source, now) = (order.Source, sources.Clock.GetUtcNow());
        if (template.Read.Time is not null)
        {
            throw new InputException(source.Shown, "a feed takes no --time, since its scenes of one place would all become one.");
        }

        var interval = order.Seconds is { } seconds ? TimeSpan.FromSeconds(seconds) : source.DefaultInterval;
        var feed = new Feed(order.Name ?? source.DefaultName, source.ToJson(), template.ToJson(), interval)
        {
            IsOperators = isOperators,
            Added = now,
            Saved = now,
            Due = now,
        };
        try
        {
            await sources.ReaderOf(source, template.Read, now, isOperators).CheckAsync(cancellation);
            return feed;
        }
        catch (TryLaterException later)
        {
            return FeedBackOff.After(feed, later, now);
        }
    }

    /// <summary>Adding a feed again gives it new settings, keeps what it has found, and retries what failed. True if it is new.</summary>
    /// <exception cref="InputException">Its name is that of a feed of something else.</exception>
    public static bool Add(ArchiveStore archive, Feed feed) => archive.Database.Write(_ =>
    {
        if (archive.Feeds.Find(feed.Name) is not { } earlier)
        {
            archive.Feeds.Save(feed);
            return true;
        }

        var (was, now) = (FeedSource.Parse(earlier.Source), FeedSource.Parse(feed.Source));
        if (was.Subject != now.Subject)
        {
            throw new InputException(feed.Name, "a feed of another source or area has this name. Remove that, or choose another name.");
        }

        var cursor = (was.From, was.To) == (now.From, now.To) ? earlier.Cursor : null;
        archive.Feeds.Save(
            feed with { Added = earlier.Added, Revision = earlier.Revision + 1, CaughtUp = earlier.CaughtUp, Cursor = cursor });
        archive.Arrivals.RetryFeed(feed.Name);
        return false;
    });

    /// <summary>Its scenes stay. Returns how many of its products were waiting and are dropped; null if there is no such feed.</summary>
    public static int? Remove(ArchiveStore archive, string name) =>
        archive.Database.Write(_ => archive.Feeds.Remove(name) ? archive.Arrivals.CancelFeed(name) : (int?)null);
}
