using System.IO.Compression;
using System.Text.Json.Nodes;
using OilSlick.Detection;
using OilSlick.Detection.Glint;
using OilSlick.Detection.Scoring;

namespace OilSlick.Cli.Tests;

public sealed class PaperTrainingTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    [Fact]
    public void Model_records_its_data_and_the_figures_that_were_printed()
    {
        var printout = Executable.Succeed(
            "train", "--method", "statistical", "--variant", "selected", "--simulated", "20", "--out", folder["new/mine.model"], "--json");

        using var zip = ZipFile.OpenRead(folder["new/mine.model"]);
        var settings = JsonNode.Parse(zip.GetEntry("model.json")!.Open())!["settings"]!;
        var record = settings["training"]!;
        Assert.Equal(("simulated", 20), ((string)record["sets"]![0]!["name"]!, (int)record["sets"]![0]!["images"]!));
        Assert.Equal(2, (int)printout.Json["validation"]![0]!["images"]!);
        Assert.True(JsonNode.DeepEquals(printout.Json["validation"], record["validation"]));
        Assert.Equal(
            record["forward_selection"]!.AsObject().Take(8).Select(step => step.Key),
            settings["parameters"]!["features"]!.AsArray().Select(name => (string)name!));
    }

    [Fact]
    public void Reviewed_slick_is_measured_in_its_scenes_conditions_and_every_radar_method_learns_from_it()
    {
        var scene = TestScene.WriteGeoTiff(folder["scene_20240101T060000.tif"]);
        Executable.Succeed("ingest", scene, "--method", "statistical", "--wind", "7", "--archive", folder["archive"]);
        var slick = Assert.Single(Executable.Succeed("slicks", "--archive", folder["archive"], "--json").Features);
        Executable.Succeed("review", slick.Property<string>("id"), "--confirm", "--archive", folder["archive"]);

        var window = Assert.Single(Assert.Single(ReviewedSlicks.Of(folder["archive"], new() { IncidenceDeg = 28 }).Items).Read());
        Assert.Equal((7, 28, true), (window.Wind?.SpeedMs, window.IncidenceDeg, window.Traits.IsCalibrated));

        Assert.All(MethodCatalog.Trainable.Where(method => method.Name != GlintMethod.MethodName), method =>
        {
            TrainingSet[] sets = [ReviewedSlicks.Of(folder["archive"], new()), TrainingSet.Simulated(4, seed: 1)];
            new PaperTraining(method, null, 1, (_, _, _) => { }).Run(sets, folder[method.Name], TestContext.Current.CancellationToken);
            var trained = MethodCatalog.Create(new() { Method = method.Name, ModelFile = folder[method.Name] });
            Assert.InRange(Assessment.Of(trained, window).Masks.OilIou, 0.6, 1);
        });
    }

    [Theory]
    [InlineData(TestScene.Side, "set: no pixel is labelled oil")]
    [InlineData(10, "sea.png: it is 10 × 10 pixels")]
    public void Set_that_cannot_be_learnt_from_is_named_and_no_model_is_written(int maskSide, string message)
    {
        TestScene.WritePicture(folder["set/images/sea.png"]);
        TestScene.WritePng(folder["set/masks/sea.png"], maskSide, (_, _) => 0);
        var printout = Executable.Run("train", folder["set"], "--method", "texture", "--out", folder["mine.model"]);
        Assert.Equal(1, printout.ExitStatus);
        Assert.Contains(message, printout.Error);
        Assert.False(File.Exists(folder["mine.model"]));
    }

    [Theory]
    [InlineData("--variant", "basic")]
    [InlineData("--steps", "5")]
    public void Flag_of_another_method_is_wrong_usage(string flag, string value)
    {
        var printout = Executable.Run("train", "--method", "fuzzy", "--simulated", "1", "--out", folder["mine.rules"], flag, value);
        Assert.Equal(2, printout.ExitStatus);
        Assert.Contains(flag, printout.Error);
    }

    public void Dispose() => folder.Dispose();
}
