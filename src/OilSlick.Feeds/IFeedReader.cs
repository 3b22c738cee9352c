using OilSlick.Domain;

namespace OilSlick.Feeds;

/// <summary>A product that a feed has found.</summary>
/// <param name="Key">The same whenever, and by whichever feed, it is found again.</param>
/// <param name="Source">Its path, or the address of its origin.</param>
/// <param name="Origin">Null for a local product.</param>
/// <param name="IsLive">Whether it is news, and goes ahead of the backlog.</param>
internal sealed record FeedItem(string Key, string Source, RemoteProduct? Origin, bool IsLive);

/// <param name="Items">Those not known yet.</param>
/// <param name="Cursor">Where a later look starts, once these items are safe.</param>
/// <param name="Note">What has been passed over in this look so far, and why.</param>
internal sealed record FeedPage(IReadOnlyList<FeedItem> Items, string? Cursor, string? Note = null);

/// <summary>Looks at one kind of source. It keeps nothing between looks but what is in its cursor.</summary>
internal interface IFeedReader
{
    /// <summary>Fails if the source is not there, or its products may not be read.</summary>
    Task CheckAsync(CancellationToken cancellation);

    /// <summary>Ends when it has caught up.</summary>
    /// <param name="cursor">The last page's; null at first.</param>
    /// <param name="isKnown">Whether an item's key has been announced.</param>
    /// <param name="cancellation">Stops the look.</param>
    IAsyncEnumerable<FeedPage> LookAsync(string? cursor, Func<string, bool> isKnown, CancellationToken cancellation);
}
