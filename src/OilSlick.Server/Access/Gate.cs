using System.Security.Cryptography;
using System.Text;

namespace OilSlick.Server;

/// <summary>Stands before all routes, so a new one is guarded with no further step. GET and HEAD read; all else writes.</summary>
internal sealed class Gate(AccessOptions options)
{
    /// <summary>The routes that need no token. They tell nothing of the archive.</summary>
    public static IReadOnlyList<string> PublicRoutes { get; } = ["/healthz", "/readyz", SignIn.PagePath, SignIn.SessionPath];

    /// <summary>A token is never taken from a URL, which would carry it into logs and histories.</summary>
    public static string? TokenOf(HttpRequest request) => request.Headers.Authorization is [{ } header]
        && header.Split(' ', 2, StringSplitOptions.TrimEntries) is [var scheme, var token]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            ? token
            : request.Cookies[SignIn.Cookie];

    public async Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        if (context.GetEndpoint() is not RouteEndpoint route || !PublicRoutes.Contains(route.RoutePattern.RawText))
        {
            var reads = HttpMethods.IsGet(context.Request.Method) || HttpMethods.IsHead(context.Request.Method);
            try
            {
                await RequireAsync(context, reads ? Right.Read : Right.Write);
            }
            catch (ProblemException refusal) when (refusal.Status != StatusCodes.Status503ServiceUnavailable && reads
                && context.Request.Headers.Accept.ToString().StartsWith(MediaTypes.Html, StringComparison.Ordinal))
            {
                await SignIn.SendPageAsync(context, refusal.Status);
                return;
            }
        }

        await next(context);
    }

    /// <exception cref="ProblemException">The caller lacks that right.</exception>
    public async Task RequireAsync(HttpContext context, Right needed)
    {
        var token = TokenOf(context.Request);
        Right? right = Matches(token, options.OperatorKey) || options.TrustsEveryCaller ? Right.Operate
            : Matches(token, options.Token) || options.IsOpen ? Right.Write
            : Matches(token, options.ReadToken) ? Right.Read
            : token is not null && options.Oidc is not null ? await OidcTokens.RightAsync(context)
            : null;
        if (right is null)
        {
            context.Response.Headers.WWWAuthenticate = token is null ? "Bearer" : "Bearer error=\"invalid_token\"";
            throw new ProblemException(
                StatusCodes.Status401Unauthorized, token is null ? "This server needs a token." : "The token is wrong, or has expired.");
        }

        if (right < needed)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer error=\"insufficient_scope\"";
            throw new ProblemException(StatusCodes.Status403Forbidden, right == Right.Read
                ? "This token may read the archive, but not change it."
                : $"The token has neither {OidcTokens.ReadScope} nor {OidcTokens.WriteScope} among its scopes and roles.");
        }

        context.Features.Set(new Caller(right.Value));
    }

    // Hashes have one length, so the time taken tells nothing of the secret.
    private static bool Matches(string? token, string? secret) => token is not null && secret is not null
        && CryptographicOperations.FixedTimeEquals(
            SHA256.HashData(Encoding.UTF8.GetBytes(token)), SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
