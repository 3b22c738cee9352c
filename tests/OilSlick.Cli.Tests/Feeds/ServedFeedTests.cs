using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace OilSlick.Cli.Tests;

public sealed class ServedFeedTests : IAsyncDisposable
{
    private const string Token = "a-token-of-enough-length";

    private static readonly DateTimeOffset Day = new(2021, 3, 1, 6, 0, 0, TimeSpan.Zero);

    private readonly TemporaryFolder folder = new();
    private readonly SceneSite site = new();
    private readonly MockWeb elsewhere = new();
    private readonly Serve server;
    private readonly HttpClient api;

    public ServedFeedTests()
    {
        Directory.CreateDirectory(folder["in"]);
        server = new("--archive", folder["archive"], "--allow-path", folder["in"], "--allow-host", site.Web.Url.Authority);
        server.Start();
        api = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(server.Url) };
        api.DefaultRequestHeaders.Authorization = new("Bearer", Token);
    }

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Feeds_go_on_after_a_kill_and_fetch_each_scene_once()
    {
        site.Publish(DateTimeOffset.UtcNow.AddDays(-20));
        var from = $"{DateTimeOffset.UtcNow.AddDays(-30):yyyy-MM-dd}";
        var search = Run(
            "feed", "add", site.Catalogue, "--bbox", "-40,29,-38,31", "--from", from, "--interval", "1", "--name", "s", "--wait");
        Assert.Contains("ingested 1 scene; 0 failed", search.Output + search.Error);
        Assert.Equal(0, Run("feed", "add", folder["in"], "--interval", "1", "--name", "f").ExitStatus);
        var downloads = site.Downloads;

        server.Kill();
        site.Publish(DateTimeOffset.UtcNow.AddDays(-2));
        TestScene.WriteGeoTiff(folder["in/20210301T060000.tif"]);
        File.CreateSymbolicLink(folder["in/20210401T060000.tif"], TestScene.WriteGeoTiff(folder["private/20210401T060000.tif"]));
        server.Start();
        await UntilAsync("/feeds/s", feed => (int)feed["done"]! == 2);
        var watched = await UntilAsync("/feeds/f", feed => (int)feed["done"]! > 0 && (int)feed["waiting"]! == 0);
        Assert.Equal((1, downloads + 1), ((int)watched["done"]!, site.Downloads));

        var metrics = await api.GetStringAsync("/metrics", Cancellation);
        Assert.Matches("oilslick_feed_lag_seconds{.*feed=\"s\"", metrics);
        Assert.DoesNotContain(SceneSite.Secret, server.Output + metrics + Run("feed", "list").Output + Run("scenes", "--json").Output);
        Assert.Contains("Removed feed s", Run("feed", "remove", "s").Output);
        Assert.Contains("no feed s", Run("feed", "remove", "s").Error);
    }

    [Fact]
    public async Task A_url_is_fetched_from_an_allowed_host_and_from_no_other()
    {
        using var accepted = await api.PostAsJsonAsync("/scenes", new { source = site.Publish(Day) }, Cancellation);
        Assert.Equal(HttpStatusCode.Accepted, accepted.StatusCode);
        var scene = await UntilAsync($"{accepted.Headers.Location}", status => (string?)status["status"] is "done" or "failed");
        Assert.Equal(
            ("done", 1, site.Web["/20210301T060000.tif"]), ((string?)scene["status"], (int)scene["slicks"]!, (string?)scene["source"]));

        var ingest = Run("ingest", elsewhere[$"/a.tif?sig={SceneSite.Secret}"], site.UrlOf("missing.tif"), site.Publish(Day.AddDays(1)));
        Assert.Contains("Ingested 1 scene with 1 slick", ingest.Output);
        Assert.Contains($"error: {elsewhere["/a.tif"]}: ", ingest.Error);
        Assert.Contains($"error: {site.Web["/missing.tif"]}: the server answered 404", ingest.Error);
        Assert.Contains("1 already there", Run("ingest", site.UrlOf(SceneSite.NameOf(Day))).Output);

        site.Web.Answer = (_, reply) => reply.Status(302, "Location", elsewhere["/a.tif"]);
        (string Route, string Source, int Status)[] refused =
        [
            ("/scenes", elsewhere["/a.tif"], 403),
            ("/scenes", site.UrlOf("redirected.tif"), 422),
            ("/scenes", $"ftp://data.example/a.tif?sig={SceneSite.Secret}", 400),
            ("/feeds", elsewhere["/account/container"], 403),
            ("/feeds", folder.Root, 403),
            ("/feeds", "copernicus", 400),
        ];
        foreach (var (route, source, status) in refused)
        {
            using var reply = await api.PostAsJsonAsync(route, new { source }, Cancellation);
            Assert.Equal((source, status), (source, (int)reply.StatusCode));
            Assert.DoesNotContain(SceneSite.Secret, await reply.Content.ReadAsStringAsync(Cancellation));
        }

        Assert.Empty(elsewhere.Requests);
        Assert.Empty(Run("feed", "list", "--json").Json["feeds"]!.AsArray());
        Assert.DoesNotContain(SceneSite.Secret, server.Output + ingest.Error);
    }

    public async ValueTask DisposeAsync()
    {
        api.Dispose();
        server.Dispose();
        await site.DisposeAsync();
        await elsewhere.DisposeAsync();
        folder.Dispose();
    }

    private Printout Run(params string[] arguments) =>
        Executable.Run(new Dictionary<string, string> { ["OILSLICK_TOKEN"] = Token }, [.. arguments, "--server", server.Url]);

    private async Task<JsonNode> UntilAsync(string path, Func<JsonNode, bool> isThere)
    {
        for (var waiting = Stopwatch.StartNew(); ; await Task.Delay(200, Cancellation))
        {
            var state = (await api.GetFromJsonAsync<JsonNode>(path, Cancellation))!;
            if (isThere(state))
            {
                return state;
            }

            Assert.True(waiting.Elapsed < TimeSpan.FromMinutes(3), $"{path} stays {state}\n{server.Output}");
        }
    }

    private sealed class Serve(params string[] flags) : Service
    {
        public string Url => $"http://127.0.0.1:{Port}";

        protected override ProcessStartInfo Command() =>
            new(Path.Combine(AppContext.BaseDirectory, "oilslick"), ["serve", "--urls", Url, "--token", Token, "--verbose", .. flags]);
    }
}
