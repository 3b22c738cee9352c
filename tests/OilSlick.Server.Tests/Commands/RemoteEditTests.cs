using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using OilSlick.Gdal;

namespace OilSlick.Server.Tests;

/// <summary>Commands that write, against a real <c>serve</c>.</summary>
public sealed class RemoteEditTests : IDisposable
{
    private const string Token = "a-token-that-writes";

    private static readonly string[] Quick = ["--method", "morphology", "--wind", "6"];

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Edits_print_and_leave_the_same_as_on_an_embedded_archive()
    {
        using var serve = await ServeProcess.StartAsync(folder["served"], flags: ["--token", Token]);
        Printout Both(int status, params string[] arguments)
        {
            var local = Executable.Run([.. arguments, "--archive", folder["local"]]);
            Assert.True(status == local.ExitStatus, local.Error);
            var remote = Remote(serve, arguments);
            Assert.Equal(Messages(local), Messages(remote));
            Assert.Equal((status, local.Output.Replace(folder["local"], serve.Url)), (remote.ExitStatus, remote.Output));
            return remote;
        }

        // A note that scenes share is shown for whichever ends first, with its name and figures.
        static IEnumerable<string> Messages(Printout printout) => printout.Error.Split('\n')
            .Select(line => line.StartsWith("note: Größe", StringComparison.Ordinal) ? string.Concat(line.Where(char.IsLetter)) : line)
            .Order();

        var scenes = Enumerable.Range(1, 5).Select(day => Scene($"scenes/Größe \"{day}\" 2021010{day}T060000.tif", day)).ToList();
        File.WriteAllText(folder["scenes/broken.tif"], "This is no product.");
        Assert.Contains("Ingested 5 scenes with 5 slicks", Both(1, ["ingest", folder["scenes"], .. Quick]).Output);

        File.WriteAllLines(folder["picks.csv"], ["lon;lat;date", .. Enumerable.Range(1, 12).Select(month => $"10;40;01/{month}/2019")]);
        File.WriteAllText(folder["bad.csv"], "lon,lat,date\n10,95,2019-12-30\n");
        string[] tables = [folder["bad.csv"], folder["missing.csv"], folder["scenes"], folder["picks.csv"], folder["picks.csv"]];
        Assert.Contains("This replaces the 12 rows", Both(1, ["import", "origins", .. tables, "--date-order", "dmy"]).Error);

        Remote(serve, "seeps", "--bbox", "9,39,11,41", "--out", folder["known.shp"]);
        Assert.Single(Both(0, "import", "known-seeps", folder["known.shp"], "--json").Json["found"]!.AsArray());
        var slick = Both(0, "slicks", "--json").Features[0].Property<string>("id");
        Both(1, "review", slick, "no-such-id", "--reject");
        Both(1, "remove", scenes[4], "absent.tif", "picks.csv");

        Assert.Equal(3, Both(0, "seeps", "--json", "--history").Features.Single().Property<int>("detections"));
        Both(0, "seeps", "--known");
        Assert.Equal(4, Directory.GetFiles(folder["served"], "*.tif", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public async Task Sidecars_and_land_go_along_and_nothing_is_sent_twice()
    {
        var plain = folder["plain/20210101T060000.tif"];
        Directory.CreateDirectory(folder["plain"]);
        using (var image = RasterFile.Open(Scene("whole.tif"), ["GTiff"]))
        {
            image.CopyTo(plain, "GTiff", "PROFILE=BASELINE", "TFW=YES");
        }

        File.WriteAllText(folder["plain/20210101T060000.txt"], "This is not part of the product.");
        File.WriteAllText(
            folder["land.geojson"], """{"type": "Polygon", "coordinates": [[[-39, 29], [-38, 29], [-38, 31], [-39, 31], [-39, 29]]]}""");
        string[] ingest = ["ingest", plain, "--land", folder["land.geojson"], "--json", .. Quick];
        var expected = Executable.Succeed([.. ingest, "--archive", folder["local"]]).Features.Single();
        using (var serve = await ServeProcess.StartAsync(folder["served"], flags: ["--token", Token]))
        {
            var scene = Remote(serve, ingest).Features.Single();
            Assert.True(JsonNode.DeepEquals(expected["geometry"], scene["geometry"]));
            var areaKm2 = Area(Remote(serve, "slicks", "--json"));
            Assert.Equal(Area(Executable.Succeed("slicks", "--json", "--archive", folder["local"])), areaKm2);
            Assert.InRange(areaKm2, 0.2 * TestScene.SlickKm2, 0.7 * TestScene.SlickKm2);
            Assert.Empty(Directory.GetFiles(folder["served"], "*.txt", SearchOption.AllDirectories));
        }

        // The scene is 2 MB, so this server would refuse it.
        using var strict = await ServeProcess.StartAsync(folder["served"], flags: ["--token", Token, "--upload-limit", "1"]);
        Assert.Contains("1 already there, 0 failed", Remote(strict, [.. ingest.Except(["--json"])]).Output);
        Assert.Contains("Ingested 1 scene with", Remote(strict, ["ingest", plain, .. Quick]).Output);
        var large = Scene("20210102T060000.tif");
        Assert.Matches($"{Regex.Escape(large)}: .*--upload-limit", Remote(strict, "ingest", large).Error);

        static double Area(Printout slicks) => slicks.Features.Single().Property<double>("area_km2");
    }

    [Fact]
    public async Task Mended_upload_takes_the_place_of_its_failure()
    {
        using var serve = await ServeProcess.StartAsync(folder["served"], flags: ["--token", Token]);
        File.WriteAllText(folder["20210101T060000.tif"], "An unfinished download.");
        Assert.Equal(1, Remote(serve, ["ingest", folder["20210101T060000.tif"], .. Quick]).ExitStatus);

        Remote(serve, ["ingest", Scene("20210101T060000.tif"), .. Quick]);

        Assert.Equal(["done"], Remote(serve, "scenes", "--json").Features.Select(scene => scene.Property<string>("status")));
    }

    [Fact]
    public async Task Ingest_waits_through_a_kill_and_restart_of_the_server()
    {
        var scenes = Enumerable.Range(10, 12).Select(day => Scene($"scenes/202101{day}T060000.tif", day)).ToList();
        using var first = await ServeProcess.StartAsync(folder["served"]);
        var ingesting = Task.Run(() => Executable.Run(["ingest", folder["scenes"], "--server", first.Url, .. Quick]), Stop);
        await UntilAsync(() => Task.FromResult(Directory.Exists(folder["served/blobs/uploads"]) || ingesting.IsCompleted));

        await first.KillAsync();
        Assert.False(ingesting.IsCompleted);
        using var second = await ServeProcess.StartAsync(folder["served"], first.Url);

        Assert.True((await ingesting).ExitStatus == 0, (await ingesting).Error);
        Assert.Equal(scenes.Count, Executable.Succeed("seeps", "--json", "--server", second.Url).Features.Single().Property<int>("looks"));
    }

    [Fact]
    public async Task Command_on_a_served_folder_hands_its_work_over_and_works_alone_once_the_server_is_dead()
    {
        var scene = Scene("20210101T060000.tif");
        using var serve = await ServeProcess.StartAsync(folder["served"], flags: ["--read-token", Token]);

        var ingested = Executable.Succeed(["ingest", scene, "--archive", folder["served"], "--json", .. Quick]).Features.Single();
        await serve.KillAsync();

        Assert.Equal((scene, "done"), (ingested.Property<string>("source"), ingested.Property<string>("status")));
        Assert.Contains("Removed scene", Executable.Succeed("remove", scene, "--archive", folder["served"]).Output);
    }

    private static Printout Remote(ServeProcess serve, params string[] arguments) =>
        Executable.Run(new Dictionary<string, string> { ["OILSLICK_TOKEN"] = Token }, [.. arguments, "--server", serve.Url]);

    private string Scene(string name, int seed = 1) => TestScene.WriteGeoTiff(folder[name], seed);
}
