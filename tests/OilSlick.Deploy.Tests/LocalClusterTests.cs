using System.Diagnostics;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using OilSlick.Cli.Tests;

namespace OilSlick.Deploy.Tests;

public sealed partial class LocalClusterTests
{
    private static readonly string Script = Path.Combine(Checkout.Root, "deploy", "local-cluster");

    [Fact]
    public async Task It_runs_a_feed_gives_the_metrics_of_the_dashboard_and_leaves_nothing_running()
    {
        Prerequisite.Require(Postgres.IsInstalled, "PostgreSQL is not installed.");
        using var folder = new TemporaryFolder();
        Tool.Succeed("chmod", "755", folder.Root);
        TestScene.WriteGeoTiff(folder["in/20210301T060000.tif"]);
        using var cluster = new LocalCluster(folder["cluster"]);
        cluster.Start();
        var server = $"http://127.0.0.1:{cluster.Port}";
        Assert.Contains("ingested 1 scene;", Tool.Succeed(Tool.OilSlick, "feed", "add", folder["in"], "--server", server, "--wait"));

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var metrics = await http.GetStringAsync($"{server}/metrics", TestContext.Current.CancellationToken)
            + await http.GetStringAsync($"http://127.0.0.1:{cluster.Port + 1}/metrics", TestContext.Current.CancellationToken);
        var charted = Metric().Matches(File.ReadAllText(Path.Combine(Checkout.Root, "deploy", "dashboard.json")))
            .Select(name => name.Value);

        // A counter appears with its first count, and nothing has gone wrong.
        Assert.Equal(["oilslick_tries_lost_total"], charted.Except(Metric().Matches(metrics).Select(name => name.Value)));

        Assert.Equal(0, cluster.Stop());
        Assert.All([0, 1, 50, 51, 100], offset => Assert.Throws<SocketException>(() => new TcpClient("127.0.0.1", cluster.Port + offset)));
        Assert.Contains("database system is shut down", File.ReadAllText(folder["cluster/logs/postgres.log"]));
    }

    [Theory]
    [InlineData("--silos", "0")]
    [InlineData("--port", "http")]
    [InlineData("--silo", "2")]
    public void A_wrong_flag_is_named(string flag, string value)
    {
        var (status, _, error) = Tool.Run(Script, flag, value);
        Assert.Equal(2, status);
        Assert.Contains(flag, error);
    }

    [GeneratedRegex("oilslick_[a-z_]+")]
    private static partial Regex Metric();

    private sealed class LocalCluster(string folder) : Service
    {
        public override void Dispose()
        {
            _ = IsRunning ? Stop() : 0;
            base.Dispose();
        }

        protected override ProcessStartInfo Command() =>
            new(Script, ["--silos", "2", "--folder", folder, "--port", $"{Port}", "--program", Tool.OilSlick]);

        protected override bool IsReady() => Output.Contains("Ready.");
    }
}
