using System.Runtime.CompilerServices;
using OilSlick.Domain;

namespace OilSlick.Feeds;

/// <summary>A place whose files can be listed.</summary>
internal interface IListing
{
    /// <summary>Its path or address, with no signature.</summary>
    string Shown { get; }

    /// <summary>All that is under it, in the order of the paths.</summary>
    IAsyncEnumerable<ListedFile> ListAsync(CancellationToken cancellation);

    /// <summary>False where a closer look shows that the name misled.</summary>
    bool MayBeProduct(ListedProduct product) => true;

    /// <summary>What seems to be missing from a product, as a sentence. Null if nothing is.</summary>
    string? Lack(ListedProduct product);

    (string Source, RemoteProduct? Origin) Locate(ListedProduct product);
}

/// <summary>
/// Watches a folder or a container. It lists, since notifications are lost in a restart and do not cross network shares.
/// A product is taken once it is complete and two listings agree on it, and again if it changes.
/// </summary>
/// <param name="listing">The place.</param>
/// <param name="settling">The pause between the two listings.</param>
/// <param name="clock">The time.</param>
internal sealed class ListingReader(IListing listing, TimeSpan settling, TimeProvider clock) : IFeedReader
{
    /// <summary>An incomplete product that is left alone so long is taken as it is, so that its error is seen.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromHours(1);

    private const int PageItems = 200;

    // What is there at first is backlog, and what comes later is news.
    private const string HasBeenListed = "listed";

    public async Task CheckAsync(CancellationToken cancellation) => await listing.ListAsync(cancellation).AnyAsync(cancellation);

    public async IAsyncEnumerable<FeedPage> LookAsync(
        string? cursor, Func<string, bool> isKnown, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var seen = await NewProducts().Select(KeyOf).ToHashSetAsync(null, cancellation);
        var (items, waiting, example) = (new List<FeedItem>(), 0, "");
        if (seen.Count > 0)
        {
            await Task.Delay(settling, clock, cancellation);
            await foreach (var product in NewProducts())
            {
                var key = KeyOf(product);
                if ((seen.Contains(key) && !product.HasUnfinishedFile ? Lack(product) : "It is being written.") is not { } lack)
                {
                    var (source, origin) = listing.Locate(product);
                    items.Add(new(key, source, origin, IsLive: cursor is not null));
                }
                else
                {
                    (waiting, example) = (waiting + 1, $"{product.Path.TrimEnd('/')}: {lack}");
                }

                if (items.Count == PageItems)
                {
                    yield return new(items, cursor);
                    items = [];
                }
            }
        }

        yield return new(
            items, HasBeenListed, waiting == 0 ? null : $"Products that are not complete yet: {waiting:N0}, such as {example}");

        IAsyncEnumerable<ListedProduct> NewProducts() => ProductGrouping.GroupAsync(listing.ListAsync(cancellation))
            .Where(product => !isKnown(KeyOf(product)) && listing.MayBeProduct(product));
    }

    private string? Lack(ListedProduct product) =>
        clock.GetUtcNow() - product.Files.Max(file => file.Touched) > Patience ? null : listing.Lack(product);

    private string KeyOf(ListedProduct product) => RemoteAddress.Fingerprint(
        string.Join('\n', product.Files.Select(file => $"{listing.Shown.TrimEnd('/')}/{file.Path} {file.Version}")));
}
