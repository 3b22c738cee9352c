using System.Net;
using System.Net.Http.Json;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using OilSlick.Archive;

namespace OilSlick.Cluster.Tests;

/// <summary>Three silos with TLS between them, which have ingested the reference scenes: the first alone, then the rest.</summary>
public sealed class ThreeSilos(Ground ground) : IDisposable
{
    internal const string ReadToken = "read-secret-0123456789";

    private TestCluster? cluster;
    private Task<TestCluster>? starting;

    internal TemporaryFolder Folder { get; } = new();

    internal Collector Collector { get; } = new();

    internal double[] TilesOfFirstScene { get; private set; } = [];

    internal Task<TestCluster> StartedAsync() => starting ??= StartAsync();

    public void Dispose()
    {
        cluster?.Dispose();
        Collector.Dispose();
        Folder.Dispose();
    }

    private async Task<TestCluster> StartAsync()
    {
        cluster = new(ground, 3, new()
        {
            ["OILSLICK_READ_TOKEN"] = ReadToken,
            ["OILSLICK_ALLOW_PATH"] = Directory.CreateDirectory(Folder["allowed"]).FullName,
            ["OILSLICK_SILO_CERTIFICATE"] = Certificates.Write(Folder["silo.pem"]),
            ["OILSLICK_LOG_FORMAT"] = "json",
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = Collector.Url,
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            ["OTEL_METRIC_EXPORT_INTERVAL"] = "10000",
        });
        cluster.Start();
        cluster.Succeed("ingest", ground.Reference.Scenes[0], "--tile-size", "100");
        TilesOfFirstScene = await Task.WhenAll(cluster.Silos.Select(silo => silo.MetricAsync("oilslick_tiles_total")));
        cluster.Succeed(["ingest", .. ground.Reference.Scenes]);
        return cluster;
    }
}

[Collection(nameof(Ground))]
public sealed class ThreeSiloTests(Ground ground, ThreeSilos three) : IClassFixture<ThreeSilos>, IAsyncLifetime
{
    private TestCluster cluster = null!;

    [Fact]
    public async Task They_give_exactly_the_slicks_and_seeps_of_the_embedded_run()
    {
        cluster.Findings().AssertSameAs(ground.Reference.Findings);
        await cluster.SettleAsync();
    }

    [Fact]
    public void One_scenes_tiles_run_on_more_than_one() => Assert.True(three.TilesOfFirstScene.Count(tiles => tiles > 0) > 1);

    [Fact]
    public async Task One_trace_leads_from_the_request_through_tiles_and_objects_on_several_silos_to_a_region()
    {
        string[] steps = ["submit", "scene", "read", "tile", "object", "commit", "region"];
        await UntilAsync(() => Task.FromResult(three.Collector.Spans.GroupBy(span => span.TraceId).Any(trace =>
            !steps.Except(trace.Select(span => span.Name)).Any()
            && trace.DistinctBy(span => span.Sender).Count() > 1
            && trace.Count(span => !trace.Any(parent => parent.Id == span.ParentId)) == 1)));
    }

    [Fact]
    public async Task Metrics_and_logs_are_exported_and_hold_no_secret()
    {
        bool Got(string path, string text) => three.Collector.Requests.Any(request => request.Path == path && request.Body.Contains(text));
        await UntilAsync(() => Task.FromResult(Got("/v1/metrics", "oilslick.stage.duration") && Got("/v1/logs", "is done")));
        Assert.True(await cluster.Silos[1].MetricAsync("oilslick_stage_duration_seconds_count") > 0);
        var line = JsonNode.Parse(cluster.Logs.Split('\n').First(line => line.Contains("is done")))!;
        Assert.Equal(("learned", 32), ((string?)line["State"]!["Method"], ((string)line["Scopes"]![0]!["TraceId"]!).Length));
        cluster.AssertLogsHoldNoSecret();
        Assert.All(
            [TestCluster.Token, Postgres.Password, ground.Azurite.Key],
            secret => Assert.DoesNotContain(three.Collector.Requests, request => request.Body.Contains(secret)));
    }

    [Theory]
    [InlineData(null, HttpStatusCode.Unauthorized)]
    [InlineData("a-wrong-token-0123456789", HttpStatusCode.Unauthorized)]
    [InlineData(ThreeSilos.ReadToken, HttpStatusCode.Forbidden)]
    public async Task A_request_without_the_right_token_changes_nothing(string? token, HttpStatusCode refusal)
    {
        await cluster.SettleAsync();
        var (before, jobs) = (new EventTable(cluster.Archive.Database).LatestId(), cluster.Archive.Jobs.List().Count);
        using var http = new HttpClient { BaseAddress = new(cluster.Silos[1].Url) };
        http.DefaultRequestHeaders.Authorization = token is null ? null : new("Bearer", token);
        HttpResponseMessage[] replies =
        [
            await http.DeleteAsync($"/collections/scenes/items/{cluster.Archive.Scenes.List(new()).First().Id}", Stop),
            await http.PostAsync("/scenes?name=20300101T000000.tif", new ByteArrayContent([1, 2, 3]), Stop),
            await http.PostAsJsonAsync("/jobs", new JsonObject(), Stop),
        ];
        Assert.All(replies, reply => Assert.Equal(refusal, reply.StatusCode));
        Assert.Equal((before, jobs), (new EventTable(cluster.Archive.Database).LatestId(), cluster.Archive.Jobs.List().Count));
    }

    [Fact]
    public async Task A_path_or_a_host_that_was_not_allowed_is_refused()
    {
        File.CreateSymbolicLink(three.Folder["allowed/20300101T000000.tif"], ground.Reference.Scenes[0]);
        string[] sources = [ground.Reference.Scenes[0], three.Folder["allowed/20300101T000000.tif"], $"{three.Collector.Url}/a.tif"];
        foreach (var source in sources)
        {
            var reply = await cluster.Silos[2].Http.PostAsJsonAsync("/scenes", new JsonObject { ["source"] = source }, Stop);
            Assert.Equal(HttpStatusCode.Forbidden, reply.StatusCode);
        }

        Assert.DoesNotContain(three.Collector.Requests, request => request.Path == "/a.tif");
    }

    [Fact]
    public async Task A_silo_talks_only_to_a_peer_whose_certificate_it_trusts()
    {
        var port = cluster.Archive.Database.Read(session => session.Count($"SELECT MAX(port) FROM silos"));
        Assert.True(await GreetsAsync(three.Folder["silo.pem"]));
        Assert.False(await GreetsAsync(Certificates.Write(three.Folder["stranger.pem"])));

        // A silo sends its preamble as soon as it has accepted a peer.
        async Task<bool> GreetsAsync(string file)
        {
            using var certificate = X509Certificate2.CreateFromPemFile(file);
            using var silos = X509CertificateLoader.LoadCertificateFromFile(three.Folder["silo.pem"]);
            using var client = new TcpClient("127.0.0.1", (int)port);
            await using var tls = new SslStream(client.GetStream(), false, (_, peer, _, _) => silos.Equals(peer));
            try
            {
                await tls.AuthenticateAsClientAsync(new() { TargetHost = "silo", ClientCertificates = [certificate] }, Stop);
                return await tls.ReadAsync(new byte[1], Stop) == 1;
            }
            catch (Exception failure) when (failure is IOException or AuthenticationException)
            {
                return false;
            }
        }
    }

    [Fact]
    public void A_failed_reprocessing_leaves_the_earlier_results_and_can_be_retried()
    {
        File.WriteAllText(three.Folder["wind.nc"], "This is no wind.");
        var failed = cluster.Run("reprocess", "--method", "morphology", "--wind", three.Folder["wind.nc"], "--json");
        Assert.Equal((1, "failed", 24), (failed.ExitStatus, (string?)failed.Json["status"], (int)failed.Json["failed"]!));
        Assert.Contains("wind.nc", failed.Error);
        cluster.Findings().AssertSameAs(ground.Reference.Findings);

        Assert.Equal(24, (int)cluster.Run("jobs", "retry", (string)failed.Json["id"]!, "--json").Json["failed"]!);
        cluster.Succeed("reprocess", "--failed", "--method", "morphology", "--wind", "5");
        Assert.All(cluster.Archive.Slicks.List(new()), slick => Assert.Equal("morphology", slick.Method));

        cluster.Succeed(["ingest", .. ground.Reference.Scenes]);
        cluster.Findings().AssertSameAs(ground.Reference.Findings);
    }

    public async ValueTask InitializeAsync() => cluster = await three.StartedAsync();

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
