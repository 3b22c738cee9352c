using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using OilSlick.Domain;

namespace OilSlick.Feeds;

/// <summary>Item search, as STAC API 1.0 has it. Only the absence of a next link ends it: a page may be empty and have one.</summary>
internal sealed class StacSearch(GuardedHttp http, Uri catalogue, string collection, GeoBox box)
{
    // A hundred optical items come near the 6 MB that Earth Search can send.
    private const int PageItems = 50;
    private const int MostPages = 10_000;

    private readonly Uri root = new(RemoteAddress.NameOf(catalogue) == "search"
        ? catalogue.GetLeftPart(UriPartial.Path).TrimEnd('/')[..^"search".Length]
        : catalogue.GetLeftPart(UriPartial.Path).TrimEnd('/') + '/');

    public async IAsyncEnumerable<IReadOnlyList<StacItem>> PagesAsync(
        DateTimeOffset from, DateTimeOffset to, [EnumeratorCancellation] CancellationToken cancellation)
    {
        // Not every server takes a box across the antimeridian.
        foreach (var envelope in box.Envelopes)
        {
            var (request, page) = await FirstAsync(envelope, $"{Instant(from)}/{Instant(to)}", cancellation);
            var asked = new HashSet<string>();
            while (true)
            {
                yield return page["features"] is JsonArray
                    ? [.. page.Objects("features").Select(feature => new StacItem(feature, AddressOf(feature)))]
                    : throw new InputException(RemoteAddress.Shown(request.Url), "the reply is not that of a STAC search.");
                if (page.Objects("links").FirstOrDefault(link => link.Text("rel") == "next") is not { } next)
                {
                    break;
                }

                request = request.Follow(next);
                if (!asked.Add(RemoteAddress.Fingerprint($"{request.Url}{request.Body?.ToJsonString()}{next["headers"]}"))
                    || asked.Count > MostPages)
                {
                    throw new TryLaterException($"{RemoteAddress.Shown(request.Url)}: its next links never end.");
                }

                page = (await http.JsonAsync(request.Ask, cancellation))!;
            }
        }
    }

    /// <summary>A search of a collection that is not there may simply find nothing. Not every catalogue lists its collections.</summary>
    public async Task RequireCollectionAsync(CancellationToken cancellation)
    {
        if (await StatusOfAsync($"collections/{Uri.EscapeDataString(collection)}") == HttpStatusCode.NotFound
            && await StatusOfAsync("collections") == HttpStatusCode.OK)
        {
            throw new InputException(
                RemoteAddress.Shown(catalogue), $"it has no collection {collection}. {RemoteAddress.Shown(root)}collections lists them.");
        }

        async Task<HttpStatusCode> StatusOfAsync(string path)
        {
            var ask = new Ask(new(root, path + catalogue.Query)) { Tolerated = Enum.GetValues<HttpStatusCode>() };
            using var reply = await http.SendAsync(ask, cancellation);
            return reply.StatusCode;
        }
    }

    private static string Instant(DateTimeOffset time) => $"{time.UtcDateTime:yyyy-MM-dd'T'HH:mm:ss.fff'Z'}";

    private async Task<(PageRequest, JsonObject)> FirstAsync(Envelope area, string period, CancellationToken cancellation)
    {
        var url = new Uri(root, $"search{catalogue.Query}");
        var post = new PageRequest(url, new()
        {
            ["collections"] = new JsonArray(collection),
            ["bbox"] = new JsonArray(area.MinX, area.MinY, area.MaxX, area.MaxY),
            ["datetime"] = period,
            ["limit"] = PageItems,
        });
        var ask = post.Ask with { Tolerated = [HttpStatusCode.MethodNotAllowed, HttpStatusCode.NotImplemented] };
        if (await http.JsonAsync(ask, cancellation) is { } page)
        {
            return (post, page);
        }

        // POST is only recommended.
        var query = $"collections={Uri.EscapeDataString(collection)}&bbox={area.MinX},{area.MinY},{area.MaxX},{area.MaxY}"
            + $"&datetime={Uri.EscapeDataString(period)}&limit={PageItems}";
        var get = new PageRequest(RemoteAddress.WithQuery(url, query), null);
        return (get, (await http.JsonAsync(get.Ask, cancellation))!);
    }

    private Uri AddressOf(JsonObject feature) =>
        new(root, $"collections/{Uri.EscapeDataString(collection)}/items/{Uri.EscapeDataString(feature.Text("id") ?? "")}");

    /// <summary>A POST if it has a body.</summary>
    private sealed record PageRequest(Uri Url, JsonObject? Body, JsonObject? Headers = null)
    {
        public Ask Ask => new(Url)
        {
            Body = Body is null ? null : () => new StringContent(Body.ToJsonString(), Encoding.UTF8, "application/json"),
            Headers = (Headers ?? [])
                .Where(header => !header.Key.Equals("Host", StringComparison.OrdinalIgnoreCase))
                .ToDictionary(header => header.Key, header => (header.Value.Text() ?? $"{header.Value}").ReplaceLineEndings(" ")),
        };

        public PageRequest Follow(JsonObject link)
        {
            if (!Uri.TryCreate(Url, link.Text("href"), out var next) || !RemoteAddress.IsWeb(next))
            {
                throw new InputException(RemoteAddress.Shown(Url), "its next link is not an http or https URL.");
            }

            var isOwn = next.Authority == Url.Authority;
            if (isOwn && Url.Scheme == "https")
            {
                // A server behind a proxy may not know that it is reached by https.
                next = new UriBuilder(next) { Scheme = Url.Scheme, Port = Url.Port }.Uri;
            }

            next = isOwn && Url.UserInfo.Length > 0 ? new(Url, next.PathAndQuery) : next;
            var isMerged = link["merge"]?.GetValueKind() == JsonValueKind.True;
            var isPost = "POST".Equals(link.Text("method"), StringComparison.OrdinalIgnoreCase);
            var body = Merge(isMerged || link["body"] is null ? Body : null, link["body"]);
            return new(next, isPost ? body : null, Merge(isMerged && isOwn ? Headers : null, link["headers"]));
        }

        private static JsonObject Merge(JsonObject? earlier, JsonNode? changes)
        {
            var merged = earlier?.DeepClone().AsObject() ?? [];
            foreach (var (name, value) in changes as JsonObject ?? [])
            {
                merged[name] = value?.DeepClone();
            }

            return merged;
        }
    }
}
