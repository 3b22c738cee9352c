namespace OilSlick.Cli.Tests;

public sealed class FeedCommandTests : IAsyncDisposable
{
    private static readonly DateTimeOffset Day = new(2021, 3, 1, 6, 0, 0, TimeSpan.Zero);

    private readonly TemporaryFolder folder = new();
    private readonly SceneSite site = new();

    private string[] Archive => ["--archive", folder["archive"]];

    [Fact]
    public void One_command_builds_an_archive_of_years_and_run_again_it_fetches_only_what_failed()
    {
        Array.ForEach([Day, Day.AddDays(12), Day.AddYears(1), Day.AddYears(-1)], time => site.Publish(time));
        var late = site.PathOf(SceneSite.NameOf(Day));
        File.Move(late, folder["late.tif"]);
        string[] add = ["feed", "add", site.Catalogue, "--bbox", "-40,29,-38,31", "--from", "2021", "--to", "2022", "--wait", .. Archive];

        var first = Executable.Run([.. add, "--verbose"]);
        Assert.Equal(1, first.ExitStatus);
        Assert.Contains("ingested 2 scenes; 1 failed", first.Output);
        Assert.Contains("20210301T060000.tif: the server answered 404", first.Error);

        File.Move(folder["late.tif"], late);
        var downloads = site.Downloads;
        Assert.Contains("ingested 3 scenes; 0 failed", Executable.Succeed(add).Output);
        Assert.Equal(downloads + 1, site.Downloads);

        var scenes = Executable.Succeed(["scenes", "--json", .. Archive]);
        Assert.Equal(
            ["2021-03-01 done 1", "2021-03-13 done 1", "2022-03-01 done 1"],
            scenes.Features.Select(scene =>
                $"{scene.Property<string>("time")[..10]} {scene.Property<string>("status")} {scene.Property<int>("slicks")}").Order());
        var feeds = Executable.Succeed(["feed", "list", "--json", .. Archive]);
        Assert.DoesNotContain(SceneSite.Secret, first.Error + scenes.Output + feeds.Output);
        Assert.Empty(Directory.GetFiles(folder["archive"], "*.tif", SearchOption.AllDirectories));

        Executable.Succeed(["feed", "remove", $"{Assert.Single(feeds.Json["feeds"]!.AsArray())!["name"]}", .. Archive]);
        Assert.Empty(Executable.Succeed(["feed", "list", "--json", .. Archive]).Json["feeds"]!.AsArray());
    }

    [Theory]
    [InlineData(2, "needs a bbox", "copernicus")]
    [InlineData(2, "only a search", ".", "--from", "2021")]
    [InlineData(2, "ends before it starts", "copernicus", "--bbox", "1,1,2,2", "--from", "2022", "--to", "2021")]
    [InlineData(2, "--name a/b", ".", "--name", "a/b")]
    [InlineData(1, "takes no --time", ".", "--time", "2021-01-01")]
    [InlineData(1, "no such folder", "no-such-folder")]
    public void A_feed_that_cannot_work_is_refused_and_makes_no_archive(int status, string cause, params string[] arguments)
    {
        var printout = Executable.Run(["feed", "add", .. arguments, .. Archive]);
        Assert.Equal(status, printout.ExitStatus);
        Assert.Contains(cause, printout.Error);
        Assert.False(Directory.Exists(folder["archive"]));
    }

    [Fact]
    public void A_url_is_a_scene_and_one_that_fails_fails_alone()
    {
        var (url, path) = (site.Publish(Day), site.PathOf(SceneSite.NameOf(Day)));
        File.WriteAllText(site.PathOf("damaged.tif"), "not an image");
        Assert.Equal(Executable.Succeed("info", path, "--json").Output, Executable.Succeed("info", url, "--json").Output);
        Assert.StartsWith($"error: {site.Web["/damaged.tif"]}: ", Executable.Run("info", site.UrlOf("damaged.tif")).Error);

        var detect = Executable.Run("detect", site.UrlOf("missing.tif"), site.UrlOf("damaged.tif"), url, "--out", folder["out"]);
        Assert.Equal(1, detect.ExitStatus);
        Assert.Contains($"error: {site.Web["/missing.tif"]}: the server answered 404", detect.Error);
        Assert.Contains($"error: {site.Web["/damaged.tif"]}: ", detect.Error);
        Assert.True(File.Exists(folder["out/20210301T060000.quick-look.png"]));

        var ingest = Executable.Succeed(["ingest", url, "--json", .. Archive]);
        Assert.Equal(url.Split('?')[0], Assert.Single(ingest.Features).Property<string>("source"));

        // Only the name that does not tell which product it stands for is fetched again.
        File.Copy(path, site.PathOf("latest.tif"));
        var downloads = site.Downloads;
        Assert.Contains("2 already there", Executable.Succeed(["ingest", url, path, .. Archive]).Output);
        string[] latest = ["ingest", site.UrlOf("latest.tif"), "--time", "2022-01-01", .. Archive];
        Assert.Contains("Ingested 1 scene", Executable.Succeed(latest).Output);
        Assert.Contains("1 already there", Executable.Succeed(latest).Output);
        Assert.Equal(downloads + 2, site.Downloads);
        Assert.DoesNotContain(SceneSite.Secret, detect.Error + detect.Output + ingest.Error + ingest.Output);
        Assert.Empty(Directory.GetFiles(folder["archive"], "*.tif", SearchOption.AllDirectories));
    }

    public async ValueTask DisposeAsync()
    {
        await site.DisposeAsync();
        folder.Dispose();
    }
}
