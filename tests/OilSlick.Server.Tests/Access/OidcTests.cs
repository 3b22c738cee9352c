using System.Net;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace OilSlick.Server.Tests;

/// <summary>Against a mock issuer on loopback, which publishes its key as OpenID Connect Discovery has it.</summary>
[Collection(nameof(Site))]
public sealed class OidcTests(Site site) : IAsyncLifetime
{
    private const string Audience = "api://oilslick";

    private readonly RSA key = RSA.Create(2048);
    private WebApplication issuer = null!;
    private bool isAway;

    private string Authority => $"{issuer.Urls.Single()}/realm";

    public async ValueTask InitializeAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        issuer = builder.Build();
        issuer.Run(PublishAsync);
        await issuer.StartAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await issuer.DisposeAsync();
        key.Dispose();
    }

    [Fact]
    public async Task Rights_come_from_the_scopes_or_roles_of_a_valid_token()
    {
        const string Write = OidcTokens.WriteScope;
        using var stranger = RSA.Create(2048);
        await using var server = await StartAsync();
        using var api = new ApiClient(server);
        (string Case, string Token, int Reading, int Writing)[] cases =
        [
            ("read scope", Token("scope", "openid oilslick.read"), 200, 403),
            ("write scope", Token("scp", Write), 200, 204),
            ("write role", Token("roles", new List<string> { "other", Write }), 200, 204),
            ("static token", "a-token-that-only-reads", 200, 403),
            ("other scope", Token("scope", "oilslick.writer"), 403, 403),
            ("other claim", Token("name", Write), 403, 403),
            ("other audience", Token("scope", Write, token => token.Audience = "api://other"), 401, 401),
            ("other issuer", Token("scope", Write, token => token.Issuer = $"{Authority}2"), 401, 401),
            ("other key", Token("scope", Write, token => token.SigningCredentials = SignedBy(stranger)), 401, 401),
            ("unsigned", Token("scope", Write, token => token.SigningCredentials = null), 401, 401),
            ("expired", Token("scope", Write, token => token.Expires = DateTime.UtcNow.AddMinutes(-2)), 401, 401),
            ("no JWT", "a.b.c", 401, 401),
        ];

        foreach (var (name, token, reading, writing) in cases)
        {
            var read = await api.StatusAsync("GET", "/collections", token);
            Assert.Equal((name, reading, writing), (name, (int)read, (int)await api.StatusAsync("POST", "/archive/catch-up", token)));
        }

        Assert.Equal(HttpStatusCode.OK, await api.StatusAsync("POST", "/session", cases[0].Token));
        Assert.Equal(HttpStatusCode.OK, await api.StatusAsync("GET", "/collections", null));
    }

    [Fact]
    public async Task Issuer_that_is_away_is_not_taken_for_a_wrong_token()
    {
        isAway = true;
        await using var server = await StartAsync();
        using var api = new ApiClient(server);
        var token = Token("scope", OidcTokens.ReadScope);

        Assert.Equal(HttpStatusCode.ServiceUnavailable, await api.StatusAsync("GET", "/collections", token));
        Assert.Equal(HttpStatusCode.OK, await api.StatusAsync("GET", "/collections", "a-token-that-only-reads"));

        isAway = false;
        await UntilAsync(async () => await api.StatusAsync("GET", "/collections", token) == HttpStatusCode.OK);
    }

    private static SigningCredentials SignedBy(RSA rsa) => new(new RsaSecurityKey(rsa) { KeyId = "one" }, SecurityAlgorithms.RsaSha256)
    {
        CryptoProviderFactory = new() { CacheSignatureProviders = false },
    };

    private Task<WebServer> StartAsync() =>
        site.StartServerAsync(new() { Access = new() { Oidc = new(new(Authority), Audience), ReadToken = "a-token-that-only-reads" } });

    private string Token(string claim, object value, Action<SecurityTokenDescriptor>? change = null)
    {
        var token = new SecurityTokenDescriptor
        {
            Issuer = Authority,
            Audience = Audience,
            NotBefore = DateTime.UtcNow.AddHours(-1),
            Expires = DateTime.UtcNow.AddHours(1),
            Claims = new Dictionary<string, object> { [claim] = value },
            SigningCredentials = SignedBy(key),
        };
        change?.Invoke(token);
        return new JsonWebTokenHandler().CreateToken(token);
    }

    private Task PublishAsync(HttpContext context)
    {
        var open = key.ExportParameters(includePrivateParameters: false);
        var (modulus, exponent) = (Base64UrlEncoder.Encode(open.Modulus), Base64UrlEncoder.Encode(open.Exponent));
        var document = isAway ? null : context.Request.Path.Value switch
        {
            "/realm/.well-known/openid-configuration" => new JsonObject { ["issuer"] = Authority, ["jwks_uri"] = $"{Authority}/keys" },
            "/realm/keys" =>
                JsonNode.Parse($$"""{"keys": [{"kty": "RSA", "use": "sig", "kid": "one", "n": "{{modulus}}", "e": "{{exponent}}"}]}"""),
            _ => null,
        };
        context.Response.StatusCode = document is null ? StatusCodes.Status404NotFound : StatusCodes.Status200OK;
        return context.Response.WriteAsync($"{document}");
    }
}
