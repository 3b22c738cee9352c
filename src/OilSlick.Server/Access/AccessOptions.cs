using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace OilSlick.Server;

/// <summary>An OpenID Connect provider, and the name by which its access tokens know this server.</summary>
internal sealed record OidcIssuer(Uri Authority, string Audience);

/// <summary>Who may use a server, and for what. It is no record, so that printing it shows no secret.</summary>
internal sealed class AccessOptions
{
    /// <summary>It may read and write.</summary>
    public string? Token { get; init; }

    public string? ReadToken { get; init; }

    public OidcIssuer? Oidc { get; init; }

    /// <summary>Full paths of the folders in which callers may name files.</summary>
    public IReadOnlyList<string> AllowedFolders { get; init; } = [];

    /// <summary>Whose word is taken for a request's scheme, host and sender.</summary>
    public IReadOnlyList<IPNetwork> TrustedProxies { get; init; } = [];

    /// <summary>The server's own, with its key, and then the rest of its chain.</summary>
    public X509Certificate2Collection Certificates { get; init; } = [];

    /// <summary>A token that lasts as long as the process, for the commands that find it in a <see cref="ServingNote"/>.</summary>
    public string OperatorKey { get; } = RandomNumberGenerator.GetHexString(64);

    /// <summary>Whether a request needs no token.</summary>
    public bool IsOpen => Token is null && ReadToken is null && Oidc is null;

    public bool TrustsEveryCaller => IsOpen && AllowedFolders.Count == 0;

    /// <summary>Why a server must not listen there, or null if it may.</summary>
    public string? Objection(Uri url) =>
        IsOpen && (!LocalAccess.IsLoopback(url.Host) || TrustedProxies.Count > 0)
            ? "anyone who could reach it could read and change the archive. Give --token, --read-token or --oidc-authority, "
                + "or keep to localhost with no proxy."
        : url.Scheme == Uri.UriSchemeHttps && Certificates.Count == 0 ? "https needs --tls-certificate and --tls-key."
        : null;
}
