using OilSlick.Domain;

namespace OilSlick.Feeds;

/// <summary>The shared access signature that the Planetary Computer hands out for one of its containers.</summary>
internal sealed class PlanetarySignature : ICredential
{
    private const string BlobDomain = ".blob.core.windows.net";

    private readonly Uri container;
    private readonly CachedToken token;

    public PlanetarySignature(Uri container, GuardedHttp http, string? subscriptionKey, TimeProvider clock)
    {
        this.container = container;
        var ask = new Ask(
            new(Catalogue.PlanetaryComputer.Root, $"/api/sas/v1/token/{container.Host[..^BlobDomain.Length]}{container.AbsolutePath}"));
        if (subscriptionKey is not null)
        {
            ask = ask with { Headers = new Dictionary<string, string> { ["Ocp-Apim-Subscription-Key"] = subscriptionKey } };
        }

        token = new(
            async () => await http.JsonAsync(ask, CancellationToken.None) is var reply && reply.Text("token") is { } signature
                ? (signature, reply.Time("msft:expiry") ?? clock.GetUtcNow())
                : throw new TryLaterException($"{ask.Url}: the reply holds no token."),
            clock);
    }

    public string Advice => "The Planetary Computer's signature for it was refused.";

    /// <summary>Null for a URL that needs no signature, or has one.</summary>
    public static Uri? ContainerOf(Uri url) =>
        url is { Scheme: "https", Query: "", Segments: [_, var name, _, ..] } && url.Host.EndsWith(BlobDomain, StringComparison.Ordinal)
            ? new(url, $"/{name.TrimEnd('/')}")
            : null;

    public async Task ApplyAsync(HttpRequestMessage request, CancellationToken cancellation)
    {
        if (ContainerOf(request.RequestUri!) == container)
        {
            request.RequestUri = RemoteAddress.WithQuery(request.RequestUri!, await token.GetAsync(cancellation));
        }
    }

    public bool Renew()
    {
        token.Forget();
        return true;
    }
}
