using System.Text.Json.Nodes;
using OilSlick.Domain;

namespace OilSlick.Feeds.Tests;

public sealed class StacFeedTests : NetTest
{
    private static readonly DateTimeOffset Start = SetClock.Start;
    private static readonly FeedSource Source = FeedSource.Of("https://stac.example", new(41, 41, 42, 42), null, Start.AddYears(-3), null);

    private readonly List<DateTimeOffset> published = [];

    public StacFeedTests() => Web.Answer = AnswerAsync;

    [Fact]
    public async Task Three_years_are_found_once_with_the_newest_first_and_only_those_live()
    {
        published.AddRange(Enumerable.Range(0, 200).Select(i => Start.AddDays(-6 * i)));
        var items = await LookAsync(Source);
        Assert.Equal(published.Where(time => time >= Source.From).Select(Id), items.Select(item => item.Source.Split('/')[^1]));
        Assert.Equal([items[0]], items.Where(item => item.IsLive));

        var asked = Web.Requests.Count;
        Assert.Empty(await LookAsync(Source));
        Assert.Equal(asked + 1, Web.Requests.Count);
    }

    [Theory]
    [InlineData(2, 0.01)]
    [InlineData(40, 1)]
    [InlineData(700, 30)]
    public async Task An_item_that_is_published_late_is_found(int daysLate, double withinDays)
    {
        published.Add(Start);
        Assert.Single(await LookAsync(Source));
        published.Add(Start.AddDays(-daysLate));
        Clock.Now += TimeSpan.FromDays(withinDays);
        Assert.EndsWith(Id(published[1]), Assert.Single(await LookAsync(Source)).Source);
    }

    [Fact]
    public async Task A_failure_midway_loses_nothing_and_repeats_only_its_window()
    {
        published.AddRange(Enumerable.Range(0, 100).Select(i => Start.AddDays(-10 * i)));
        Web.Answer = (heard, reply) => Web.Requests.Count == 6 ? reply.Status(429, "Retry-After", "600") : AnswerAsync(heard, reply);
        await Assert.ThrowsAsync<TryLaterException>(() => LookAsync(Source));
        Assert.InRange(Known.Count, 10, 90);

        Clock.Now += TimeSpan.FromDays(20);
        published.Add(Start.AddDays(5));
        await LookAsync(Source);
        Assert.Equal(101, Known.Count);
        Assert.Equal(Web.Requests[5].Json.Text("datetime"), Web.Requests[6].Json.Text("datetime"));
    }

    [Fact]
    public async Task A_period_is_kept_to_and_no_start_means_from_now_on()
    {
        published.AddRange([Start.AddDays(-30), Start.AddDays(-20), Start.AddDays(-10), Start.AddHours(1)]);
        Clock.Now = Start.AddDays(1);
        var period = Source with { From = Start.AddDays(-25), To = Start.AddDays(-15) };
        Assert.EndsWith(Id(published[1]), Assert.Single(await LookAsync(period)).Source);
        Cursor = null;
        Assert.EndsWith(Id(published[3]), Assert.Single(await LookAsync(Source with { From = null })).Source);
    }

    [Fact]
    public async Task Items_that_cannot_be_read_are_counted_and_stop_nothing()
    {
        var page = Recorded("earth-search_search_page");
        page.Remove("links");
        page["features"]!.AsArray().Insert(0, JsonNode.Parse("""{"id": 7, "assets": [], "properties": {"datetime": false}}"""));
        page["features"]![1]!["assets"]!.AsObject().Remove("schema-noise-hh");
        page["features"]![2]!["id"] = "../outside";
        Web.Answer = (_, reply) => reply.Json(page);
        Assert.Equal(8, (await LookAsync(Source with { From = Start.AddDays(-2) })).Count);
        Assert.Contains(": 3, such as", Note);
    }

    [Theory]
    [InlineData("/collections", true)]
    [InlineData("/collections/sentinel-1-grd", false)]
    [InlineData("neither", false)]
    public async Task A_collection_is_refused_only_if_the_catalogue_is_seen_to_lack_it(string served, bool isRefused)
    {
        Web.Answer = (heard, reply) => heard.Method == "POST" ? AnswerAsync(heard, reply) : reply.Status(heard.Path == served ? 200 : 404);
        var refusal = await Record.ExceptionAsync(() => Sources.ReaderOf(Source, new(), Start).CheckAsync(Cancellation));
        Assert.Equal(isRefused ? true : null, refusal?.Message.Contains("it has no collection sentinel-1-grd"));
    }

    [Theory]
    [InlineData("https://stac.example/collections/rtc", "https://stac.example/")]
    [InlineData("https://me:pw@stac.example/v1/collections/rtc/?key=k", "https://me:pw@stac.example/v1?key=k")]
    public void The_url_of_a_collection_names_it_and_its_catalogue(string url, string catalogue) =>
        Assert.Equal(FeedSource.Of(catalogue, GeoBox.World, "rtc", null, null), FeedSource.Of(url, GeoBox.World, null, null, null));

    [Fact]
    public void An_acquisition_has_one_key_in_every_catalogue()
    {
        const string Stem = "S1C_IW_GRDH_1SDV_20250327T154419_20250327T154453_001628_002981";
        Assert.Single(new[] { Stem, $"{Stem}_53D2_COG", $"{Stem}_AAAA_COG", $"{Stem}_rtc" }.Select(KeyOf).Distinct());
        Assert.NotEqual(KeyOf(Stem), KeyOf(Stem.Replace("T154419", "T154444")));

        static string KeyOf(string id) => new StacItem(new() { ["id"] = id }, new($"https://stac.example/{id}")).Key;
    }

    private static string Id(DateTimeOffset time) => $"scene-{time:yyyyMMddHH}";

    // Newest first, and four to a page whatever was asked for.
    private Task AnswerAsync(Heard heard, HttpResponse reply)
    {
        var period = heard.Json.Text("datetime")!.Split('/').Select(DateTimeOffset.Parse).ToList();
        var skipped = (int)(heard.Json.Number("skip") ?? 0);
        var rest = published.Where(time => time >= period[0] && time <= period[1]).OrderDescending().Skip(skipped).ToList();
        var next = $$"""{"rel": "next", "href": "/search", "method": "POST", "merge": true, "body": {"skip": {{skipped + 4}} } }""";
        return reply.Json(new JsonObject
        {
            ["features"] = new JsonArray([.. rest.Take(4).Select(time => JsonNode.Parse(
                $$"""{"id": "{{Id(time)}}", "properties": {"datetime": "{{time:O}}"}, "assets": {"vv": {"href": "/vv.tif"} } }"""))]),
            ["links"] = rest.Count > 4 ? new JsonArray(JsonNode.Parse(next)) : [],
        });
    }
}
