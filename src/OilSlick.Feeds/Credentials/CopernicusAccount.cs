using System.Net;
using OilSlick.Domain;

namespace OilSlick.Feeds;

/// <summary>The Copernicus Data Space's access token, which lasts ten minutes. Searching needs none.</summary>
internal sealed class CopernicusAccount : ICredential
{
    private static readonly Uri TokenUrl = new("https://identity.dataspace.copernicus.eu/auth/realms/CDSE/protocol/openid-connect/token");

    // They redirect to one another.
    private static readonly string[] DownloadHosts =
        ["download.dataspace.copernicus.eu", "zipper.dataspace.copernicus.eu", "catalogue.dataspace.copernicus.eu"];

    private static readonly TimeSpan PauseAfterRefusal = TimeSpan.FromMinutes(10);

    private readonly GuardedHttp http;
    private readonly Func<string, string?> environment;
    private readonly TimeProvider clock;
    private readonly CachedToken token;
    private string? refreshToken;
    private DateTimeOffset? refused;

    public CopernicusAccount(GuardedHttp http, Func<string, string?> environment, TimeProvider clock) =>
        (this.http, this.environment, this.clock, token) = (http, environment, clock, new(SignInAsync, clock));

    public static IEnumerable<string> Hosts => DownloadHosts.Append(TokenUrl.Host);

    public string Advice => "Set CDSE_USERNAME and CDSE_PASSWORD to a Copernicus Data Space account without two-factor sign-in.";

    public static bool Serves(Uri url) => url is { Scheme: "https", IsDefaultPort: true } && DownloadHosts.Contains(url.Host);

    public async Task ApplyAsync(HttpRequestMessage request, CancellationToken cancellation)
    {
        if (Serves(request.RequestUri!))
        {
            request.Headers.Authorization = new("Bearer", await token.GetAsync(cancellation));
        }
    }

    public bool Renew()
    {
        token.Forget();
        return true;
    }

    // An account may have only 100 sessions, and each use of the password opens one.
    private async Task<(string, DateTimeOffset)> SignInAsync() =>
        (refreshToken is null ? null : await GrantAsync(new() { ["grant_type"] = "refresh_token", ["refresh_token"] = refreshToken }))
        ?? await GrantByPasswordAsync();

    private async Task<(string, DateTimeOffset)> GrantByPasswordAsync()
    {
        if (environment("CDSE_USERNAME") is not { } user || environment("CDSE_PASSWORD") is not { } password)
        {
            throw new InputException("Copernicus Data Space", $"its downloads need an account. {Advice}");
        }

        // A wrong password, tried for each waiting scene, would lock the account.
        if (!(clock.GetUtcNow() - refused < PauseAfterRefusal))
        {
            if (await GrantAsync(new() { ["grant_type"] = "password", ["username"] = user, ["password"] = password }) is { } grant)
            {
                return grant;
            }

            refused = clock.GetUtcNow();
        }

        throw new InputException("Copernicus Data Space", $"it refused the user name or password. {Advice}");
    }

    private async Task<(string, DateTimeOffset)?> GrantAsync(Dictionary<string, string> form)
    {
        form["client_id"] = "cdse-public";
        var ask = new Ask(TokenUrl)
        {
            Body = () => new FormUrlEncodedContent(form),
            Tolerated = [HttpStatusCode.BadRequest, HttpStatusCode.Unauthorized],
        };
        var reply = await http.JsonAsync(ask, CancellationToken.None);
        refreshToken = reply.Text("refresh_token");
        return reply.Text("access_token") is { } access ? (access, clock.GetUtcNow().AddSeconds(reply.Number("expires_in") ?? 0)) : null;
    }
}
