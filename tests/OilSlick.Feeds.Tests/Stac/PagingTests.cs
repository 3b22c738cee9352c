using System.Text.Json.Nodes;
using OilSlick.Domain;

namespace OilSlick.Feeds.Tests;

public sealed class PagingTests : NetTest
{
    [Theory]
    [InlineData("earth-search", "earth-search_paging_1", "earth-search_paging_2_empty")]
    [InlineData("planetary-computer", "planetary-computer_paging_1", "planetary-computer_paging_2")]
    public async Task A_next_link_is_posted_as_the_recorded_client_posted_it(string catalogue, string first, string second)
    {
        var (pages, expected) = (new[] { Recorded(first), Recorded(second), Page() }, Recorded("requests")[$"{second}.json"]!);
        Web.Answer = (_, reply) => reply.Json(pages[Web.Requests.Count - 1]);
        var ids = await SearchAsync(Catalogue.Named(catalogue)!.Root.AbsoluteUri);
        Assert.Equal(pages.SelectMany(page => page.Objects("features")).Select(item => item.Text("id")), ids);
        Assert.All(Web.Requests, heard => Assert.Equal($"POST {expected["url"]}", $"{heard.Method} https://{heard.Host}{heard.Path}"));
        Assert.True(JsonNode.DeepEquals(expected["body"], Web.Requests[1].Json));
    }

    [Fact]
    public async Task A_next_link_may_be_a_get()
    {
        var first = Recorded("planetary-computer_s1-grd_items_page");
        Web.Answer = (heard, reply) => reply.Json(heard.Method == "POST" ? first : Page("b"));
        Assert.Equal("b", (await SearchAsync(Catalogue.PlanetaryComputer.Root.AbsoluteUri))[^1]);
        Assert.StartsWith("?limit=1&token=next:sentinel-1-grd:S1A", Web.Requests[1].Query);
    }

    [Fact]
    public async Task An_empty_page_does_not_end_the_search_and_a_link_may_merge()
    {
        var next =
            """{"rel": "next", "href": "search", "method": "POST", "merge": true, "body": {"page": 2}, "headers": {"X-After": "7"}}""";
        Web.Answer = (heard, reply) => reply.Json(heard.Json["page"] is null ? Page(next: next) : Page("late"));
        Assert.Equal(["late"], await SearchAsync("https://stac.example/v1/search"));
        var second = Web.Requests[1];
        Assert.Equal(("/v1/search", "7", "radar"), (second.Path, second.Header("X-After"), (string)second.Json["collections"]![0]!));
    }

    [Fact]
    public async Task Links_that_go_round_are_noticed()
    {
        Web.Answer = (_, reply) => reply.Json(Page("a", """{"rel": "next", "href": "search?page=2"}"""));
        await Assert.ThrowsAsync<TryLaterException>(() => SearchAsync("https://stac.example"));
        Assert.Equal(2, Web.Requests.Count);
    }

    [Fact]
    public async Task A_next_link_to_a_host_that_is_not_allowed_is_not_followed()
    {
        Hosts = HostPolicy.Only(["stac.example"]);
        Web.Answer = (_, reply) => reply.Json(Page("a", """{"rel": "next", "href": "https://other.example/search"}"""));
        Assert.Contains("not allowed", (await Assert.ThrowsAsync<InputException>(() => SearchAsync("https://stac.example"))).Message);
        Assert.Single(Web.Requests);
    }

    [Fact]
    public async Task A_server_without_post_is_asked_by_get_and_a_box_across_the_antimeridian_in_halves()
    {
        Web.Answer = (heard, reply) => heard.Method == "POST" ? reply.Status(405) : reply.Json(Page());
        await SearchAsync("https://stac.example?key=k", new(178.5, -20, -179, -18));
        Assert.Equal(
            ["?key=k&collections=radar&bbox=178.5,-20,180,-18", "?key=k&collections=radar&bbox=-180,-20,-179,-18"],
            Web.Requests.Where(heard => heard.Method == "GET").Select(heard => heard.Query.Split("&datetime")[0]));
    }

    [Theory]
    [InlineData("<html>Down for maintenance</html>", typeof(TryLaterException))]
    [InlineData("""{"features": [{"id": "a""", typeof(TryLaterException))]
    [InlineData("""{"code": "oops"}""", typeof(InputException))]
    public async Task A_reply_that_is_no_page_is_not_taken_for_an_empty_one(string text, Type kind)
    {
        Web.Answer = (_, reply) => reply.WriteAsync(text);
        await Assert.ThrowsAsync(kind, () => SearchAsync("https://stac.example"));
    }

    private static JsonObject Page(string? id = null, string? next = null) => new()
    {
        ["features"] = id is null ? [] : new JsonArray(new JsonObject { ["id"] = id }),
        ["links"] = next is null ? [] : new JsonArray(JsonNode.Parse(next)),
    };

    private async Task<List<string>> SearchAsync(string url, GeoBox? box = null)
    {
        var search = new StacSearch(Sources.Http, new(url), "radar", box ?? new(41, 41, 42, 42));
        return await search.PagesAsync(Clock.Now.AddDays(-1), Clock.Now, Cancellation)
            .SelectMany(page => page.Select(item => item.Id))
            .ToListAsync(Cancellation);
    }
}
