using System.Net;
using System.Net.Http.Json;

namespace OilSlick.Server.Tests;

[Collection(nameof(Site))]
public sealed class LocalAccessTests(Site site)
{
    [Theory]
    [InlineData("http://0.0.0.0:5080")]
    [InlineData("http://*:5080")]
    [InlineData("http://+:5080")]
    [InlineData("http://[::]:5080")]
    [InlineData("http://localhost.invalid:5080")]
    public void Address_beyond_loopback_needs_a_token_or_an_issuer(string text)
    {
        var url = LocalAccess.ParseUrl(text);

        Assert.Contains("anyone who could reach it", new AccessOptions().Objection(url));
        Assert.Null(new AccessOptions { ReadToken = "a-token-that-only-reads" }.Objection(url));
        Assert.Null(new AccessOptions { Oidc = new(new("https://issuer.invalid"), "oilslick") }.Objection(url));
    }

    [Theory]
    [InlineData("http://localhost:8000", "http://localhost:8000/")]
    [InlineData("http://[::1]:8000/", "http://[::1]:8000/")]
    [InlineData("http://localhost:0", "http://127.0.0.1:0/")]
    public void Loopback_is_allowed(string given, string used)
    {
        Assert.Equal(used, LocalAccess.ParseUrl(given).AbsoluteUri);
        Assert.Null(new AccessOptions().Objection(new(used)));
    }

    [Theory]
    [InlineData("Origin", "https://elsewhere.invalid")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Sec-Fetch-Site", "same-site")]
    [InlineData("Host", "rebound.invalid")]
    public async Task Request_from_another_site_changes_nothing(string header, string value)
    {
        using var request = new HttpRequestMessage(HttpMethod.Put, "/collections/slicks/items/day-0-a-0/review")
        {
            Content = JsonContent.Create(new { review = "rejected" }),
            Headers = { { header, value } },
        };

        await ApiClient.ReadAsync(site.Api.Http.SendAsync(request, Stop), HttpStatusCode.Forbidden);

        Assert.Null(site.Archive.Slicks.Find("day-0-a-0")!.Review);
    }

    [Fact]
    public async Task Form_on_a_page_of_another_origin_cannot_add_a_scene()
    {
        var (path, scenes) = (site.Folder["elsewhere.html"], site.Archive.Scenes.List(new()).Count());
        await File.WriteAllTextAsync(
            path, $"""<form method="post" action="{site.Api.Url}scenes?name=x.tif"><button>Go</button></form>""", Stop);
        var tab = await site.Chromium.OpenAsync(new(path));

        await tab["button"].ClickAsync();

        await tab.Expect("body").ToContainTextAsync("other web sites may not use this server");
        await tab.Page.CloseAsync();
        Assert.Equal(scenes, site.Archive.Scenes.List(new()).Count());
    }
}
