using System.Text.Json.Nodes;
using OilSlick.Benchmarks;
using OilSlick.Gdal;
using OilSlick.Simulation;

namespace OilSlick.Cli.Tests;

public sealed class OpticalTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    [Fact]
    public void Bright_and_dark_slicks_are_outlined_in_every_format_with_no_flags()
    {
        string[] recipes =
        [
            "ocean-colour --side 320 --glint 5", "ocean-colour --kind viirs --side 192 --glint 28 --hour 14",
            "ocean-colour --side 320 --glint 30 --hour 12.5 --without rhot L sen sol", "olci --side 257 --glint 7 --hour 10",
            "sentinel2 --kind l1c --side 1080 --glint 6", "sentinel2 --kind l2a --side 1080 --glint 27", "landsat --side 400",
            "geotiff --kind rgb --glint 4",
        ];
        var products = recipes.Select((recipe, seed) => OpticalProduct.Make(folder[$"{seed}"], $"{recipe} --seed {seed}")).ToList();

        Executable.Succeed(["detect", .. products.Select(product => product.Path), "--out", folder["out"], "--masks"]);

        var slicks = GeoJson.Features(File.ReadAllText(folder["out/slicks.geojson"]));
        Assert.All(slicks, slick => Assert.Equal("glint", slick.Property<string>("method")));
        Assert.All(slicks, slick => Assert.Equal(
            slick["properties"]!["features"]!["glint_angle_deg"]!.GetValue<double>() > 18, slick.Property<double>("contrast_db") > 0));
        Assert.All(products, product =>
        {
            var name = Path.GetFileName(product.Path);
            var mask = Directory.GetFiles(folder["out/masks"]).Single(file => name.StartsWith(Path.GetFileNameWithoutExtension(file)));
            var pairs = Pixels(mask).Zip(Pixels(product.MaskPath), (found, truth) => found + truth).ToList();
            Assert.InRange((double)pairs.Count(sum => sum == 2) / pairs.Count(sum => sum > 0), 0.65, 1);
        });
    }

    [Fact]
    public void Cloudy_passes_of_another_simulator_reach_the_figures_of_the_thesis()
    {
        Array.ForEach(["set/images", "set/masks"], part => Directory.CreateDirectory(folder[part]));
        foreach (var seed in Enumerable.Range(0, 12))
        {
            var (kind, glintDeg) = seed % 2 == 0 ? ("bright", 2 + seed / 2) : ("dark", 24 + seed);
            var format = seed % 4 < 2 ? "geotiff" : "ocean-colour --side 320";
            var made = OpticalProduct.Make(folder[$"{seed}"], $"{format} --glint {glintDeg} --cloud 0.08 --slicks 3 --seed {seed}");
            File.Move(made.Path, folder[$"set/images/{kind}-{seed}{Path.GetExtension(made.Path)}"]);
            File.Move(made.MaskPath, folder[$"set/masks/{kind}-{seed}.png"]);
        }

        AssertFound(leastShare: 0.78, mostFalsePerImage: 2);
    }

    /// <summary>A floor for a sample this small. `tests/benchmark optical-accuracy` measures a larger one.</summary>
    [Fact]
    public void Most_slicks_among_look_alikes_are_found_in_passes_that_the_scores_were_not_fitted_on()
    {
        Executable.Succeed("simulate", folder["set"], "--optical-set", "48", "--seed", "2012");
        AssertFound(leastShare: 0.65, mostFalsePerImage: 10);
    }

    [Fact]
    public void Night_overcast_and_land_end_as_done_with_their_reasons()
    {
        string[] recipes = ["--hour 1", "--cloud 1", "--centre 10 25"];
        var paths = recipes.Select((recipe, i) => OpticalProduct.Make(folder[$"{i}"], $"ocean-colour --side 120 {recipe}").Path).ToList();

        Run(["ingest", .. paths]);

        var scenes = Run("scenes", "--json").Features;
        Assert.All(paths.Zip(["night pass", "all the sea is under cloud", "no sea"]), expected =>
        {
            var scene = scenes.Single(each => each.Property<string>("source") == expected.First);
            Assert.Equal(("done", 0), (scene.Property<string>("status"), scene.Property<int>("slicks")));
            Assert.Contains(expected.Second, scene["properties"]!["notes"]!.ToJsonString());
        });
    }

    [Fact]
    public void Mixed_archive_gives_a_seep_both_kinds_of_evidence_and_an_overcast_pass_leaves_its_rate()
    {
        var truth = ArchiveSimulator.Write(folder["scenes"], new() { Scenes = 14, OpticalPasses = 7, Seeps = 1, SizeKm = 20 }, null);
        var overcast = truth.Scenes.Select(scene => scene.Path).Where(path => path.EndsWith("optical.tif")).ElementAt(2);
        Run(["ingest", .. truth.Scenes.Select(scene => scene.Path).Where(path => path != overcast)]);
        var seep = Assert.Single(Run("seeps", "--confidence", "high", "--history", "--json").Features);

        Assert.Contains("all the sea is under cloud", Run("ingest", overcast).Error);

        Assert.InRange(seep.Property<int>("radar_detections"), 2, seep.Property<int>("radar_looks"));
        Assert.InRange(seep.Property<int>("optical_detections"), 1, seep.Property<int>("optical_looks"));
        var history = seep["properties"]!["history"]!.AsArray();
        Assert.Equal(seep.Property<int>("optical_looks"), history.Count(pass => (string?)pass!["sensor"] == "optical"));
        Assert.True(JsonNode.DeepEquals(seep, Run("seeps", "--confidence", "high", "--history", "--json").Features.Single()));
    }

    [Fact]
    public void Trained_scores_serve_optical_products_and_leave_radar_to_its_own_method()
    {
        var (optical, radar) = (OpticalProduct.Make(folder["made"], "geotiff").Path, TestScene.WriteGeoTiff(folder["radar.tif"]));
        Executable.Succeed("train", "--method", "glint", "--simulated", "12", "--out", folder["mine.model"]);

        Executable.Succeed("detect", optical, radar, "--model", folder["mine.model"], "--out", folder["out"]);

        var slicks = GeoJson.Features(File.ReadAllText(folder["out/slicks.geojson"]));
        Assert.Equal(["glint", "learned"], slicks.Select(slick => slick.Property<string>("method")).Distinct().Order());
        Assert.Contains("is a method for radar", Executable.Run("detect", optical, "--method", "fuzzy", "--out", folder["a"]).Error);
        Assert.Contains("It is a radar product", Executable.Run("detect", radar, "--method", "glint", "--out", folder["b"]).Error);
    }

    public void Dispose() => folder.Dispose();

    private static byte[] Pixels(string path)
    {
        using var mask = RasterFile.Open(path, ["PNG"]);
        return mask.Band(1).ReadAll<byte>();
    }

    private void AssertFound(double leastShare, int mostFalsePerImage)
    {
        Executable.Succeed("detect", folder["set/images"], "--out", folder["out"], "--masks");
        Assert.All(["bright", "dark"], kind =>
        {
            var count = SlickCount.Of(Directory.GetFiles(folder["set/masks"], $"{kind}*"), folder["out/masks"]);
            Assert.InRange((double)count.Found / count.Slicks, leastShare, 1);
            Assert.InRange((double)count.FoundPixels / count.OilPixels, 0.65, 1);
            Assert.InRange(count.False, 0, mostFalsePerImage * count.Images);
        });
    }

    private Printout Run(params string[] arguments) => Executable.Succeed([.. arguments, "--archive", folder["archive"]]);
}
