using System.Net;
using Microsoft.Extensions.DependencyInjection;
using OilSlick.Domain;
using OilSlick.Pipeline;

namespace OilSlick.Server.Tests;

[Collection(nameof(Site))]
public sealed class WebServerTests(Site site)
{
    [Fact]
    public async Task Serve_makes_an_archive_prints_its_address_and_ends_cleanly_with_a_stream_open()
    {
        using var serve = Executable.Start("serve", "--archive", site.Folder["new"], "--urls", "http://127.0.0.1:0");
        try
        {
            using var client = new HttpClient { BaseAddress = new((await serve.StandardOutput.ReadLineAsync(Stop))!["Map: ".Length..]) };
            Assert.Contains("<title>OilSlick</title>", await client.GetStringAsync("/map", Stop));
            Assert.Contains("\"numberMatched\":0", await client.GetStringAsync("/collections/seeps/items", Stop));
            using var stream = await client.GetAsync("/events", HttpCompletionOption.ResponseHeadersRead, Stop);

            await OutsideProgram.RunAsync("sh", "-c", $"kill -TERM {serve.Id}");

            await serve.WaitForExitAsync(Stop).WaitAsync(Longest, Stop);
            Assert.Equal(0, serve.ExitCode);
        }
        finally
        {
            serve.Kill();
        }
    }

    [Fact]
    public async Task Port_in_use_is_named()
    {
        var refusal = await Assert.ThrowsAsync<InputException>(() => WebServer.StartAsync(site.Silo, new() { Urls = [site.Api.Url] }));

        Assert.StartsWith($"{site.Api.Url}: cannot listen there", refusal.Message);
    }

    [Fact]
    public async Task Health_readiness_and_metrics_answer()
    {
        Assert.Equal("alive", (string?)(await site.Api.GetAsync("/healthz"))["status"]);
        Assert.Equal("ready", (string?)(await site.Api.GetAsync("/readyz"))["status"]);

        var metrics = await site.Api.Http.GetStringAsync("/metrics", Stop);

        var done = site.Archive.Scenes.List(new()).Count(scene => scene.Status == SceneStatus.Done);
        Assert.Matches($"oilslick_scenes{{.*status=\"done\"}} {done}\\b", metrics);
        Assert.Matches("http_server_request_duration_seconds_count{.*http_route=\"/readyz\"", metrics);
    }

    [Fact]
    public async Task Rate_is_limited()
    {
        await using var server = await site.StartServerAsync(new() { RequestsPerSecond = 2 });
        using var api = new ApiClient(server);

        var responses = await Task.WhenAll(Enumerable.Range(0, 100).Select(_ => api.Http.GetAsync("/healthz", Stop)));

        Assert.Equal([HttpStatusCode.OK, HttpStatusCode.TooManyRequests], responses.Select(each => each.StatusCode).Distinct().Order());
        Assert.All(responses.Where(each => !each.IsSuccessStatusCode), each => Assert.NotNull(each.Headers.RetryAfter));
    }

    [Fact]
    public async Task Bodies_are_limited_and_a_refused_upload_leaves_nothing()
    {
        await using var server = await site.StartServerAsync(new() { UploadBytes = 1000 });
        using var api = new ApiClient(server);
        using var content = new ByteArrayContent(new byte[1001]);

        await ApiClient.ReadAsync(api.Http.PostAsync("/scenes?name=large.tif", content, Stop), HttpStatusCode.RequestEntityTooLarge);
        await api.PostAsync("/areas", new { name = new string('x', JsonBody.MostBytes) }, HttpStatusCode.RequestEntityTooLarge);

        var scratch = Path.GetDirectoryName(site.Silo.Services.GetRequiredService<SiloScratch>().NewFolder())!;
        Assert.All(
            [scratch, site.Archive.Folder], folder => Assert.Empty(Directory.GetFiles(folder, "large.tif", SearchOption.AllDirectories)));
    }
}
