using OilSlick.Domain;
using OilSlick.Products;

namespace OilSlick.Feeds;

/// <summary>Reads feeds and URLs within what the operator allows. A process has one, so that tokens and connections are shared.</summary>
internal sealed class RemoteSources : IDisposable
{
    private readonly Keyring keyring;

    /// <param name="http">The way out, which this comes to own.</param>
    /// <param name="sourceOfFeed">Null for a feed that is not there.</param>
    /// <param name="environment">The variables that hold credentials.</param>
    public RemoteSources(GuardedHttp http, Func<string, FeedSource?> sourceOfFeed, Func<string, string?> environment)
    {
        (Http, keyring) = (http, new(http, environment, http.Clock));
        Fetcher = new(http, keyring, sourceOfFeed);
    }

    public RemoteSources(SourcePolicy policy, Func<string, FeedSource?>? sourceOfFeed = null)
        : this(new(policy.Hosts), sourceOfFeed ?? (_ => null), Environment.GetEnvironmentVariable) => MayRead = policy.MayRead;

    public GuardedHttp Http { get; }

    public ProductFetcher Fetcher { get; }

    public TimeProvider Clock => Http.Clock;

    /// <summary>Whether a local path may be read.</summary>
    public Func<string, bool> MayRead { get; init; } = _ => true;

    /// <summary>How long a new product must stay unchanged.</summary>
    public TimeSpan Settling { get; init; } = TimeSpan.FromSeconds(5);

    /// <param name="source">Where to look.</param>
    /// <param name="options">How its products will be read.</param>
    /// <param name="added">Where a search with no start starts.</param>
    /// <param name="isOperators">Whether it may read any path.</param>
    public IFeedReader ReaderOf(FeedSource source, ReadOptions options, DateTimeOffset added, bool isOperators = false)
    {
        if (source.Kind == FeedKind.Stac)
        {
            var search = new StacSearch(Http, new(source.Place), source.Collection!, source.Box!.Value);
            return new StacReader(search, Fetcher, source.From ?? added, source.To, options.Band, Clock);
        }

        IListing listing = source.Kind == FeedKind.Folder
            ? new FolderListing(source.Place, options, path => isOperators || MayRead(path))
            : new ContainerListing(new(source.Place), options.Band, Http, keyring);
        return new ListingReader(listing, Settling, Clock);
    }

    /// <summary>The products that a URL stands for: a file, a STAC item, or a folder in a blob container. Nothing is downloaded.</summary>
    /// <exception cref="InputException">It stands for none, or its host is not allowed.</exception>
    /// <exception cref="TryLaterException">Its server failed.</exception>
    public async Task<IReadOnlyList<RemoteProduct>> ExpandAsync(string text, string? band, CancellationToken cancellation)
    {
        var url = RemoteAddress.Parse(text);
        Http.Hosts.Require(url);
        var (shown, name) = (RemoteAddress.Shown(url), RemoteAddress.NameOf(url));
        if (url.Segments is [.., "collections/", _, "items/", _] || name.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            var item = new StacItem((await Http.JsonAsync(new(url), cancellation))!, url);
            return [item.Product(band) ?? throw new InputException(shown, "it is not a STAC item with the files of a product.")];
        }

        if (ProductFormat.Of(name) is { FillsFolder: true })
        {
            return await ListAsync(new(url, $".{url.Query}"), band, cancellation);
        }

        if (url.AbsolutePath.EndsWith('/') || name.EndsWith(".SAFE", StringComparison.OrdinalIgnoreCase) || IsBlobFolder(url, name))
        {
            return await ListAsync(url, band, cancellation);
        }

        // Where the path names no product it may be the query that does, and two such products need two addresses.
        var isNamed = url.Query.Length == 0 || ProductNames.IsProduct(name);
        return [new(
            isNamed ? shown : $"{shown}#{RemoteAddress.Fingerprint(url.Query, 8)}",
            [new(url.AbsoluteUri, ProductNames.IsPlain(name) ? name : "download")])];
    }

    public void Dispose() => Http.Dispose();

    private static bool IsBlobFolder(Uri url, string name) =>
        url.Host.Contains(".blob.core.", StringComparison.Ordinal) && !Path.HasExtension(name);

    private async Task<IReadOnlyList<RemoteProduct>> ListAsync(Uri folder, string? band, CancellationToken cancellation)
    {
        var listing = new ContainerListing(folder, band, Http, keyring);
        var products = await ProductGrouping.GroupAsync(listing.ListAsync(cancellation))
            .Select(product => listing.Locate(product).Origin!)
            .Select(product => product with { Files = [.. product.Files.Select(file => file with { Url = file.Url + folder.Query })] })
            .ToListAsync(cancellation);
        return products.Count > 0
            ? products
            : throw new InputException(listing.Shown, $"The folder holds no product. These can be read: {ProductFinder.Supported}.");
    }
}
