namespace OilSlick.Cli.Tests;

public sealed class ReprocessTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly string[] scenes;

    public ReprocessTests()
    {
        scenes = [.. Enumerable.Range(1, 3).Select(year => TestScene.WriteGeoTiff(folder[$"202{year}0101T060000.tif"], seed: year))];
        Run(["ingest", .. scenes, "--method", "morphology", "--wind", "6"]);
    }

    [Fact]
    public void It_changes_the_chosen_scenes_keeps_their_other_settings_and_spares_one_whose_file_is_gone()
    {
        File.Move(scenes[2], folder["moved"]);
        var job = Run("reprocess", "--from", "2022", "--method", "learned", "--json");
        Assert.Equal((1, "failed", 2, 1), (job.ExitStatus, (string?)job.Json["status"], (int)job.Json["scenes"]!, (int)job.Json["done"]!));
        Assert.Contains($"{scenes[2]}: There is no such file", job.Error);
        Assert.Equal(["morphology", "learned", "morphology"], Methods());
        Assert.All(Run("slicks", "--json").Features, slick => Assert.Equal(6, slick.Property<double>("wind_ms")));

        File.Move(folder["moved"], scenes[2]);
        Assert.Contains("done. 2 of 2 scenes done", Run("jobs", "retry", (string)job.Json["id"]!).Output);
        Assert.Equal(["morphology", "learned", "learned"], Methods());
    }

    [Fact]
    public void A_job_outlives_its_command_and_one_that_is_cancelled_does_nothing()
    {
        string Start(params string[] flags) => (string)Run(["reprocess", .. flags, "--detach", "--json"]).Json["id"]!;
        var (cancelled, kept) = (Start("--method", "statistical"), Start("--to", "2021", "--method", "learned"));
        Run("jobs", "cancel", cancelled);
        Assert.Equal(0, Run("jobs", "wait", kept).ExitStatus);
        Assert.Equal(["cancelled", "done"], Run("jobs", "--json").Json.AsArray().Select(job => (string?)job!["status"]));
        Assert.Equal(["learned", "morphology", "morphology"], Methods());
        Assert.Contains("job-x: there is no such job", Run("jobs", "show", "job-x").Error);
    }

    public void Dispose() => folder.Dispose();

    private Printout Run(params string[] arguments) => Executable.Run([.. arguments, "--archive", folder["archive"]]);

    private List<string> Methods() => Run("scenes", "--json").Features.ConvertAll(scene => scene.Property<string>("method"));
}
