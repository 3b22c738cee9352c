using OilSlick.Detection.Learned;
using OilSlick.Detection.Training;
using OilSlick.Domain;

namespace OilSlick.Cli.Tests;

public sealed class TrainTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    [Fact]
    public async Task Model_trained_from_nothing_can_be_used_and_leaves_no_litter()
    {
        await RequirePyTorchAsync();
        WriteSet(oilLabel: 1);

        var printout = Executable.Succeed(
            "train", folder["set"], "--out", folder["new.model"], "--steps", "2", "--simulated", "10", "--threads", "1", "--json");

        Assert.Equal("simulated", (string?)Assert.Single(printout.Json["validation"]!.AsArray())!["set"]);
        using var method = LearnedMethod.Create(new() { ModelFile = folder["new.model"] });
        Assert.DoesNotContain(LearnedModel.Shipped().Fingerprint(), method.Revision);
        Assert.Equal(["new.model", "set"], Directory.GetFileSystemEntries(folder.Root).Select(Path.GetFileName).Order());
    }

    [Fact]
    public async Task Fine_tuning_on_masks_that_deny_a_slick_shrinks_its_outline()
    {
        await RequirePyTorchAsync();
        WriteSet(oilLabel: 0);

        Executable.Succeed(
            "train", folder["set"], "--from", "shipped", "--out", folder["mine.model"],
            "--steps", "60", "--simulated", "0", "--threads", "1");

        var image = LabelledFiles.Read(new(folder["set"]), folder["set/images/one.png"], new());
        Assert.InRange(OutlinedPixels(image, folder["mine.model"]) / (double)OutlinedPixels(image, model: null), 0.2, 0.97);
    }

    [Theory]
    [InlineData("--confirm", 1)]
    [InlineData("--reject", 0)]
    public void Reviewed_slick_becomes_labels_on_its_own_pixels(string verdict, byte label)
    {
        Executable.Succeed("ingest", TestScene.WriteGeoTiff(folder["scene_20240101T060000.tif"]), "--archive", folder["archive"]);
        var slicks = Executable.Succeed("slicks", "--archive", folder["archive"], "--json").Features;
        var id = slicks.MaxBy(slick => slick.Property<double>("area_km2"))!.Property<string>("id");
        Executable.Succeed("review", id, verdict, "--archive", folder["archive"]);

        var window = Assert.Single(Assert.Single(ReviewedSlicks.Of(folder["archive"], new()).Items).Read());

        var darkLabels = window.Labels.Where((_, i) => Imaging.Level.ToDecibels(window.Levels[i]) < -20).ToList();
        Assert.Equal(200 * 9, darkLabels.Count);
        Assert.InRange(darkLabels.Count(found => found == label), 0.9 * darkLabels.Count, darkLabels.Count);
        Assert.InRange(window.Labels.Count(found => found != LabelledImage.Unlabelled), 4000, 8000);
    }

    [Theory]
    [InlineData(1, "no-such-python: it is missing", "--python", "no-such-python")]
    [InlineData(1, "absent.model: there is no such model file", "--from", "absent.model")]
    [InlineData(2, "give one for each of set, simulated", "--weights", "1")]
    [InlineData(2, "--group-by (", "--group-by", "(")]
    public void Bad_flag_is_refused_before_anything_is_written(int exitStatus, string message, string flag, string value)
    {
        WriteSet(oilLabel: 1);

        var printout = Executable.Run("train", folder["set"], "--out", folder["new.model"], flag, value);

        Assert.Equal(exitStatus, printout.ExitStatus);
        Assert.Contains(message, printout.Error);
        Assert.Single(Directory.GetFileSystemEntries(folder.Root));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public void Checkpoint_is_kept_only_for_the_same_images(ushort secondLevel, bool isKept)
    {
        var checkpoint = folder["job/checkpoint.pt"];
        foreach (var level in new ushort[] { 1, secondLevel })
        {
            using var job = new NetworkJob(folder["job"]);
            File.WriteAllText(checkpoint, "weights");
            job.AddSet("set", 1, [new(1, [level], [0], new(40, 40))]);
            job.Finish(steps: 10, seed: 1, startOnnx: null);
        }

        Assert.Equal(isKept, File.Exists(checkpoint));
    }

    public void Dispose() => folder.Dispose();

    private static async Task RequirePyTorchAsync()
    {
        try
        {
            await PythonTrainer.FindAsync(chosen: null, TestContext.Current.CancellationToken);
        }
        catch (InputException missing) when (string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")))
        {
            Assert.Skip(missing.Message);
        }
    }

    private static long OutlinedPixels(LabelledImage image, string? model)
    {
        using var method = LearnedMethod.Create(new() { ModelFile = model });
        using var view = new ImageView(image);
        return view.Candidates(method).Sum(mask => mask.Area);
    }

    private void WriteSet(byte oilLabel)
    {
        TestScene.WritePicture(folder["set/images/one.png"]);
        TestScene.WritePng(folder["set/masks/one.png"], TestScene.Side, (x, y) => TestScene.IsOil(x, y) ? oilLabel : (byte)0);
    }
}
