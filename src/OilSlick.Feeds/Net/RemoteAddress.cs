using System.Security.Cryptography;
using System.Text;
using OilSlick.Domain;

namespace OilSlick.Feeds;

/// <summary>A URL's query and user name may be secrets, so only the rest of it is ever shown.</summary>
internal static class RemoteAddress
{
    public static bool IsUrl(string text) =>
        text.StartsWith("http://", StringComparison.OrdinalIgnoreCase) || text.StartsWith("https://", StringComparison.OrdinalIgnoreCase);

    public static bool IsWeb(Uri url) => url.Scheme is "http" or "https";

    /// <exception cref="InputException">It is not an http or https URL.</exception>
    public static Uri Parse(string text) => Uri.TryCreate(text.Trim(), UriKind.Absolute, out var url) && IsWeb(url)
        ? url
        : throw new InputException(Shown(text), "it is not a valid http or https URL.");

    public static string Shown(Uri url) => url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);

    /// <summary>A path is left as it is.</summary>
    public static string Shown(string text) =>
        !text.Contains("://", StringComparison.Ordinal) ? text
        : Uri.TryCreate(text, UriKind.Absolute, out var url) ? Shown(url)
        : $"{text[..text.IndexOf("://", StringComparison.Ordinal)]}://…";

    public static bool IsWithin(Uri url, Uri folder) =>
        $"{Shown(url)}/".StartsWith($"{Shown(folder).TrimEnd('/')}/", StringComparison.Ordinal);

    public static string NameOf(Uri url) => Uri.UnescapeDataString(url.AbsolutePath.TrimEnd('/').Split('/')[^1]);

    public static Uri WithQuery(Uri url, string query) =>
        new($"{url.GetLeftPart(UriPartial.Query)}{(url.Query.Length == 0 ? '?' : '&')}{query.TrimStart('?')}");

    /// <summary>Tells texts apart without revealing them.</summary>
    public static string Fingerprint(string text, int digits = 32) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..digits];
}
