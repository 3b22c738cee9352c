using System.Net;

namespace OilSlick.Server;

/// <summary>Where a server listens, and what keeps other web sites that are open in a user's browser from giving it orders.</summary>
internal static class LocalAccess
{
    /// <exception cref="FormatException">It is not a scheme, a host and a port.</exception>
    public static Uri ParseUrl(string text)
    {
        var isUrl = Uri.TryCreate(text.Trim().Replace("://*", "://0.0.0.0").Replace("://+", "://0.0.0.0"), UriKind.Absolute, out var url);
        return !isUrl || url is not { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
            ? throw new FormatException($"give http:// or https://, a host and a port, such as {ServerOptions.DefaultUrl}.")
            : url is { Host: "localhost", Port: 0 } ? new UriBuilder(url) { Host = "127.0.0.1" }.Uri
            : url;
    }

    /// <summary>For a server that needs no token. A site can point its own name at 127.0.0.1, but cannot hide that name.</summary>
    public static Task RequireLocalHostAsync(HttpContext context, RequestDelegate next) => IsLoopback(context.Request.Host.Host)
        ? next(context)
        : throw new ProblemException(
            StatusCodes.Status403Forbidden, "Host: with no token, this server answers only to localhost, 127.0.0.1 and [::1].");

    public static Task RefuseOtherSitesAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;

        // Another site may link to a page here, and nothing more.
        var isLink = HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Dest"] == "document";

        // Browsers send the first header only to https and localhost. Unlike the second, it holds behind any proxy.
        var isForeign = request.Headers["Sec-Fetch-Site"] is [var site, ..]
            ? site is not ("same-origin" or "none")
            : request.Headers.Origin is [var origin, ..] && origin != $"{request.Scheme}://{request.Host}";
        return isForeign && !isLink
            ? throw new ProblemException(StatusCodes.Status403Forbidden, "Origin: other web sites may not use this server.")
            : next(context);
    }

    /// <summary>Lets a browser run only the server's own scripts, and never within another site's page.</summary>
    public static Func<HttpContext, RequestDelegate, Task> BrowserPolicy(ServerOptions options)
    {
        var policy = $"default-src 'self'; img-src 'self' data: {options.Tiles?.Origin}; style-src 'self' 'unsafe-inline'; " +
            "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        return (context, next) =>
        {
            context.Response.Headers.ContentSecurityPolicy = policy;
            context.Response.Headers.XContentTypeOptions = "nosniff";
            return next(context);
        };
    }

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
