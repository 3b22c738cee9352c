using System.CommandLine;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using OilSlick.Domain;
using OilSlick.Server;

namespace OilSlick.Cli;

/// <summary>Who may use a server. Values that may be secret are checked here and not by the parser, which would repeat them.</summary>
internal sealed class AccessFlags(Command command)
{
    private const int ShortestToken = 16;

    private readonly Option<string?> token = Flags.Text(
        command, "--token", "SECRET", $"A token that can read and write. {ServerClient.TokenVariable} keeps it out of process lists.");

    private readonly Option<string?> readToken = Flags.Text(command, "--read-token", "SECRET", "A token that can only read.");

    private readonly Option<string?> authority = Flags.Text(
        command, "--oidc-authority", "URL", $"Take this provider's access tokens, with {OidcTokens.ReadScope} or {OidcTokens.WriteScope}.");

    private readonly Option<string?> audience = Flags.Text(command, "--oidc-audience", "NAME", "The audience that they must have.");

    private readonly Option<string[]?> folders = Flags.Parsed<string[]?>(
        command, "--allow-path", "DIR,...", "Where callers may name files. [default: nowhere with a token, else anywhere]", ParseFolders);

    private readonly Option<string?> certificate = Flags.Text(command, "--tls-certificate", "PEM", "For https, with its chain.");
    private readonly Option<string?> key = Flags.Text(command, "--tls-key", "PEM", "Its key. [default: in the same file]");

    private readonly Option<IPNetwork[]?> proxies = Flags.Parsed<IPNetwork[]?>(
        command, "--trusted-proxy", "IP[/BITS],...", "Whose X-Forwarded-For, -Proto and -Host headers to believe.", ParseNetworks);

    /// <exception cref="UsageException">They are not enough for those addresses.</exception>
    public AccessOptions Options(ParseResult parsed, IReadOnlyList<Uri> urls)
    {
        var options = new AccessOptions
        {
            Token = Secret(parsed, token),
            ReadToken = Secret(parsed, readToken),
            Oidc = Issuer(parsed.GetValue(authority), parsed.GetValue(audience)),
            AllowedFolders = parsed.GetValue(folders) ?? [],
            TrustedProxies = parsed.GetValue(proxies) ?? [],
            Certificates = Certificates(parsed.GetValue(certificate), parsed.GetValue(key)),
        };
        var problem = urls.Select(url => options.Objection(url) is { } objection ? $"--urls {url}: {objection}" : null).Max()
            ?? (options.Token is not null && options.Token == options.ReadToken ? "--read-token must differ from --token." : null)
            ?? (options.Certificates.Count > 0 && !urls.Any(IsSecure) ? "--tls-certificate needs an https:// address in --urls." : null);
        return problem is null ? options : throw new UsageException(problem);
    }

    private static bool IsSecure(Uri url) => url.Scheme == Uri.UriSchemeHttps;

    // A secret that was read from a file often ends in a line break.
    private static string? Secret(ParseResult parsed, Option<string?> flag) => parsed.GetValue(flag)?.Trim() switch
    {
        null => null,
        { Length: >= ShortestToken } secret when ServerClient.CanBeToken(secret) => secret,
        _ => throw new UsageException(
            $"{flag.Name}: give at least {ShortestToken} ASCII characters with no spaces, such as `openssl rand -hex 32` prints."),
    };

    private static OidcIssuer? Issuer(string? authority, string? audience) =>
        authority is null && audience is null ? null
        : authority is null || audience is null ? throw new UsageException("Give --oidc-authority and --oidc-audience together.")
        : Uri.TryCreate(authority, UriKind.Absolute, out var url)
            && url is { UserInfo: "", Query: "" } and ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true }) ? new(url, audience)
        : throw new UsageException("--oidc-authority: give the issuer's https:// address, such as https://id.example.org/realms/sea.");

    private static X509Certificate2Collection Certificates(string? path, string? keyPath)
    {
        if (path is null)
        {
            return keyPath is null ? [] : throw new UsageException("--tls-key needs --tls-certificate.");
        }

        try
        {
            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(path);
            return [X509Certificate2.CreateFromPemFile(path, keyPath), .. chain.Skip(1)];
        }
        catch (Exception failure) when (failure is CryptographicException or ArgumentException)
        {
            throw new InputException(
                path, $"it is not a PEM certificate with its key, unencrypted, in --tls-key. {failure.Message}", failure);
        }
    }

    private static string[] ParseFolders(string text) => Array.ConvertAll(Items(text), folder =>
        Directory.Exists(folder) ? Path.GetFullPath(folder) : throw new FormatException($"there is no folder {folder}."));

    private static IPNetwork[] ParseNetworks(string text) => Array.ConvertAll(Items(text), item =>
        IPNetwork.TryParse(item, out var network) ? network
        : IPAddress.TryParse(item, out var address) ? new(address, address.GetAddressBytes().Length * 8)
        : throw new FormatException("give addresses or networks, such as 127.0.0.1 or 10.0.0.0/8."));

    private static string[] Items(string text) => text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
