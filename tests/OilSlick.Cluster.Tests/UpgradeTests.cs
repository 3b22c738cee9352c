using System.IO.Compression;
using System.Text.Json.Nodes;
using Npgsql;
using OilSlick.Domain;

namespace OilSlick.Cluster.Tests;

/// <summary>
/// Opens archives that the release of format 1 wrote, by `tests/released/make-archives`. Each has 24 simulated scenes, and origins
/// of two vents 1 km apart, which that release took for one seep and a user confirmed.
/// </summary>
[Collection(nameof(Ground))]
public sealed class UpgradeTests : IDisposable
{
    private static readonly GeoPoint[] Vents = [new(41, 42), new(41.012, 42)];

    private readonly Ground ground;
    private readonly TemporaryFolder folder = new();

    public UpgradeTests(Ground ground)
    {
        this.ground = ground;
        ZipFile.ExtractToDirectory(Path.Combine(Checkout.Root, "tests/released/archive-1.zip"), folder.Root);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_embedded_archive_opens_whole_with_its_seeps_worked_out_again() =>
        AssertUpgraded("embedded-seeps.geojson", arguments => Executable.Succeed([.. arguments, "--archive", folder["embedded"]]));

    [Fact]
    public async Task A_clusters_archive_opens_whole_with_its_seeps_worked_out_again()
    {
        using var cluster = new TestCluster(ground, 1, store: folder["store"]);
        await using (var connection = new NpgsqlConnection($"{cluster.Database};Pooling=false"))
        {
            await connection.OpenAsync(Stop);
            await using var restore = new NpgsqlCommand(await File.ReadAllTextAsync(folder["cluster.sql"], Stop), connection);
            await restore.ExecuteNonQueryAsync(Stop);
        }

        cluster.Start();
        await cluster.SettleAsync();

        AssertUpgraded("cluster-seeps.geojson", cluster.Succeed);
    }

    private static GeoPoint PositionOf(JsonNode seep) =>
        new((double)seep["geometry"]!["coordinates"]![0]!, (double)seep["geometry"]!["coordinates"]![1]!);

    private static bool IsClaim(JsonNode seep) => seep.Property<string>("confidence") == "high";

    private static JsonNode ClaimAt(GeoPoint vent, List<JsonNode> seeps) =>
        Assert.Single(seeps, seep => IsClaim(seep) && Wgs84.DistanceM(PositionOf(seep), vent) < 100);

    private static string Measured(JsonNode slick) =>
        $"{slick["id"]} {slick.Property<double>("area_km2")} {slick.Property<double>("probability")} {slick["geometry"]!.ToJsonString()}";

    private void AssertUpgraded(string releasedSeeps, Func<string[], Printout> run)
    {
        var seeps = run(["seeps", "--json"]).Features;
        Assert.All(seeps, seep => Assert.InRange(seep.Property<double>("q_value"), 0, 1));
        Assert.All(Vents, vent => Assert.Equal(20, ClaimAt(vent, seeps).Property<int>("detections")));
        Assert.All(Vents, vent => Assert.Equal("confirmed", ClaimAt(vent, seeps).Property<string>("review")));

        var claims = GeoJson.Features(File.ReadAllText(folder[releasedSeeps])).FindAll(IsClaim);
        Assert.Equal(3, claims.Count);
        foreach (var claim in claims)
        {
            var heir = Assert.Single(run(["seeps", claim.Property<string>("id"), "--json"]).Features);
            Assert.True(IsClaim(heir));
            Assert.InRange(Wgs84.DistanceM(PositionOf(heir), PositionOf(claim)), 0, 600);
        }

        var slicks = GeoJson.Features(File.ReadAllText(folder["slicks.geojson"]));
        Assert.Equal(slicks.Select(Measured), run(["slicks", "--json"]).Features.Select(Measured));

        // This wakes a region grain, whose state the release wrote.
        File.WriteAllText(folder["more.csv"], "lon,lat,date\n41.0,42.0,2020-05-17\n");
        run(["import", "origins", folder["more.csv"]]);
        Assert.Equal(21, ClaimAt(Vents[0], run(["seeps", "--json"]).Features).Property<int>("detections"));
    }
}
