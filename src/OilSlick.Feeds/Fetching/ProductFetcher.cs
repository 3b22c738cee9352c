using System.Net;
using System.Net.Http.Headers;
using OilSlick.Domain;
using OilSlick.Pipeline;
using OilSlick.Products;

namespace OilSlick.Feeds;

/// <summary>Downloads a product's files one after another, since services limit a user's connections.</summary>
/// <param name="http">The way out.</param>
/// <param name="keyring">The credentials.</param>
/// <param name="sourceOfFeed">Null for a feed that has been removed.</param>
internal sealed class ProductFetcher(GuardedHttp http, Keyring keyring, Func<string, FeedSource?> sourceOfFeed) : IProductFetcher
{
    public async Task<string> FetchAsync(RemoteProduct product, string folder, CancellationToken cancellation)
    {
        var paths = product.Files.Select(file => Place(product, folder, file.Path)).ToList();
        var (room, offeredName) = (http.Limits.ProductBytes, (string?)null);
        foreach (var (file, path) in product.Files.Zip(paths))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            await using var target = File.Create(path);
            offeredName = await DownloadAsync(AskFor(product, file), target, room, cancellation);
            room -= target.Length;
        }

        // The first file is the main one, or lies in the product's own folder.
        var top = Path.Combine(folder, product.Files[0].Path.Split('/')[0]);
        return paths.Count == 1 && top == paths[0] && !ProductNames.IsProduct(top) ? Rename(product, top, offeredName) : top;
    }

    /// <summary>Fails if the product's first file is refused.</summary>
    public async Task CheckAccessAsync(RemoteProduct product, bool mayBeMissing, CancellationToken cancellation)
    {
        var ask = AskFor(product, product.Files[0]) with { Tolerated = mayBeMissing ? [HttpStatusCode.NotFound, HttpStatusCode.Gone] : [] };
        using var reply = await http.PersistAsync(() => http.SendAsync(ask, cancellation), cancellation);
    }

    private static string Place(RemoteProduct product, string folder, string path) => path.Split('/').All(ProductNames.IsPlain)
        ? Path.Combine(folder, path)
        : throw new InputException(product.Address, "one of its files has a name that cannot be used.");

    // A link such as …/$value or …/download?id=7 does not tell the format.
    private static string Rename(RemoteProduct product, string path, string? offeredName)
    {
        Span<byte> start = stackalloc byte[2];
        using (var file = File.OpenRead(path))
        {
            file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        }

        var named = offeredName is not null && ProductNames.IsPlain(offeredName) && ProductNames.IsProduct(offeredName)
            ? Path.Combine(Path.GetDirectoryName(path)!, offeredName)
            : start.SequenceEqual("PK"u8) ? $"{path}.zip"
            : start[0] == '<' ? throw new InputException(product.Address, "it is a web page, not a product. Link to the file itself.")
            : path;
        File.Move(path, named, overwrite: true);
        return named;
    }

    private Ask AskFor(RemoteProduct product, RemoteFile file) => keyring.AskFor(
        product, file, product.Feed is { } feed && sourceOfFeed(feed) is { Kind: FeedKind.Container } source ? new(source.Place) : null);

    /// <summary>Takes up a broken download where it stopped. Returns the name that the server gives the file.</summary>
    private Task<string?> DownloadAsync(Ask ask, FileStream target, long room, CancellationToken cancellation)
    {
        EntityTagHeaderValue? version = null;
        return http.PersistAsync(
            async () =>
            {
                using var reply = await http.SendAsync(
                    version is { IsWeak: false } && target.Length > 0 ? ask with { Rest = (target.Length, version) } : ask, cancellation);
                var (headers, isPart) = (reply.Content.Headers, reply.StatusCode == HttpStatusCode.PartialContent);
                if (reply.StatusCode != HttpStatusCode.OK && !(isPart && headers.ContentRange?.From == target.Length))
                {
                    version = null;
                    throw new TryLaterException(
                        $"{RemoteAddress.Shown(ask.Url)}: the server answered {(int)reply.StatusCode}, not the file.");
                }

                version = reply.Headers.ETag;
                target.SetLength(isPart ? target.Length : 0);
                await http.CopyAsync(ask.Url, reply, target, room - target.Length, cancellation);
                return headers.ContentRange?.Length > target.Length
                    ? throw new TryLaterException($"{RemoteAddress.Shown(ask.Url)}: the download was cut off.")
                    : (headers.ContentDisposition?.FileNameStar ?? headers.ContentDisposition?.FileName)?.Trim('"');
            },
            cancellation);
    }
}
