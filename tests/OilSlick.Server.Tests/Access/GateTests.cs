using System.Net;
using System.Net.Http.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using OilSlick.Domain;

namespace OilSlick.Server.Tests;

[Collection(nameof(Site))]
public sealed class GateTests(Site site)
{
    private const string Writer = "a-token-that-writes";
    private const string Reader = "a-token-that-only-reads";
    private const string Slick = "day-1-a-0";

    private static readonly ServerOptions Guarded = new() { Access = new() { Token = Writer, ReadToken = Reader } };

    [Fact]
    public async Task Every_route_but_the_public_ones_refuses_a_request_without_its_right()
    {
        await using var server = await site.StartServerAsync(Guarded);
        using var api = new ApiClient(server);
        var calls = (
            from route in server.Routes
            from method in route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET", "POST"]
            select (Method: method, Path: Regex.Replace(route.RoutePattern.RawText!, "{.*?}", "0"))).ToList();
        var answered = new SortedSet<string>();

        foreach (var (method, path) in calls)
        {
            foreach (var token in method is "GET" or "HEAD" ? new[] { null, "", Writer[..^1] } : [null, "", Writer[..^1], Reader])
            {
                if ((int)await api.StatusAsync(method, path, token) != (token == Reader ? 403 : 401))
                {
                    answered.Add(path);
                }
            }
        }

        Assert.Contains(("POST", "/scenes"), calls);
        Assert.Equal(["/healthz", "/readyz", "/session", "/sign-in"], answered);
    }

    [Fact]
    public async Task Only_the_write_token_changes_the_archive_and_both_read_it()
    {
        await using var server = await site.StartServerAsync(Guarded);
        using var api = new ApiClient(server);
        Task<HttpStatusCode> ReviewAsync(string? token, string? review) =>
            api.StatusAsync("PUT", $"/collections/slicks/items/{Slick}/review", token, JsonContent.Create(new { review }));

        await ReviewAsync(null, "confirmed");
        await ReviewAsync(Reader, "confirmed");
        Assert.Null(site.Archive.Slicks.Find(Slick)!.Review);

        await ReviewAsync(Writer, "confirmed");
        Assert.Equal(Review.Confirmed, site.Archive.Slicks.Find(Slick)!.Review);
        Assert.Equal(HttpStatusCode.OK, await ReviewAsync(Writer, null));
        Assert.Equal(HttpStatusCode.OK, await api.StatusAsync("GET", "/metrics", Reader));
        Assert.Equal(HttpStatusCode.OK, await api.StatusAsync("GET", "/collections", Writer));
        Assert.Equal(HttpStatusCode.Unauthorized, await api.StatusAsync("GET", $"/collections?access_token={Writer}", null));
    }

    [Fact]
    public async Task Browser_signs_in_keeps_its_view_hears_events_and_signs_out()
    {
        var place = site.NewPlace();
        await using var server = await site.StartServerAsync(Guarded);
        var view = $"/map?at={place.Sketch.Centre.Latitude},{place.Sketch.Centre.Longitude},9&list=scenes";
        await using var tab = await site.Chromium.OpenAsync(new(server.Urls[0], view));

        await tab["#token"].FillAsync("not-the-token");
        await tab["#token"].PressAsync("Enter");
        await tab.Expect("#outcome").ToContainTextAsync("The token is wrong");
        await tab["#token"].FillAsync($" {Reader} ");
        await tab["#token"].PressAsync("Enter");
        await tab.Expect("#live").ToHaveTextAsync("live");
        await place.AddDaysAsync(0, 1);

        await tab.Expect($"#row-{place.SceneId(0)}").ToBeVisibleAsync();
        Assert.Equal("", await tab.Page.EvaluateAsync<string>("document.cookie"));
        await tab.Page.GotoAsync($"{server.Urls[0]}sign-in");
        await tab["#sign-out"].ClickAsync();

        // Waiting for the navigation would miss one that ends just as the wait begins.
        await Microsoft.Playwright.Assertions.Expect(tab.Page).ToHaveURLAsync($"{server.Urls[0]}map");
        await tab.Expect("#token").ToBeVisibleAsync();
    }

    [Theory]
    [InlineData("127.0.0.1/32", "https://oil.example/")]
    [InlineData("192.0.2.0/24", "http://127.0.0.1:")]
    [InlineData(null, "http://127.0.0.1:")]
    public async Task Links_follow_the_headers_of_a_trusted_proxy_alone(string? proxy, string start)
    {
        await using var server = await site.StartServerAsync(
            new() { Access = new() { Token = Writer, TrustedProxies = proxy is null ? [] : [IPNetwork.Parse(proxy)] } });
        using var api = new ApiClient(server, Writer);
        api.Http.DefaultRequestHeaders.Add("X-Forwarded-Proto", "https");
        api.Http.DefaultRequestHeaders.Add("X-Forwarded-Host", "oil.example");

        Assert.StartsWith(start, ApiClient.Link(await api.GetAsync("/"), "data"));
    }
}
