using System.Text.Json.Nodes;

namespace OilSlick.Server;

/// <summary>
/// A browser cannot add a header to a picture's or an event stream's request, so it keeps its token in a cookie that scripts cannot read.
/// No server holds any state for it.
/// </summary>
internal sealed class SignIn(Gate gate) : IEndpoints
{
    public const string PagePath = "/sign-in";
    public const string SessionPath = "/session";
    public const string Cookie = "oilslick-token";

    /// <summary>It stands in for the page that was asked for, and loads that again once it has a token.</summary>
    public static Task SendPageAsync(HttpContext context, int status)
    {
        context.Response.Headers.CacheControl = "no-store";
        return Results.Content(PageFiles.Read("sign-in.html"), MediaTypes.Html, statusCode: status).ExecuteAsync(context);
    }

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapRead(PagePath, context => SendPageAsync(context, StatusCodes.Status200OK));
        routes.MapPost(SessionPath, BeginAsync);
        routes.MapDelete(SessionPath, End);
    }

    private static Task End(HttpContext context)
    {
        context.Response.Cookies.Delete(Cookie, CookieFor(context));
        context.Response.StatusCode = StatusCodes.Status204NoContent;
        return Task.CompletedTask;
    }

    // Lax lets a link from elsewhere open the map. LocalAccess refuses all else that other sites send.
    private static CookieOptions CookieFor(HttpContext context) =>
        new() { HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = context.Request.IsHttps };

    private async Task BeginAsync(HttpContext context)
    {
        await gate.RequireAsync(context, Right.Read);
        context.Response.Cookies.Append(Cookie, Gate.TokenOf(context.Request) ?? "", CookieFor(context));
        await context.SendJsonAsync(new JsonObject { ["may_write"] = context.Right() >= Right.Write });
    }
}
