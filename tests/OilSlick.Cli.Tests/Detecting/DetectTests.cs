using System.Text.Json.Nodes;
using OilSlick.Domain;
using OilSlick.Gdal;

namespace OilSlick.Cli.Tests;

public sealed class DetectTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    [Fact]
    public void Slick_across_four_tiles_is_one_object_at_its_true_place()
    {
        var slick = Assert.Single(Detect(TestScene.WriteGeoTiff(folder["sea_20210101T060000.tif"]), "--tile-size", "256"));
        Assert.Equal(("sea_20210101T060000", "2021-01-01T06:00:00Z"), (slick.Property<string>("scene"), slick.Property<string>("time")));
        Assert.InRange(slick.Property<double>("area_km2"), TestScene.SlickKm2, 1.6 * TestScene.SlickKm2);
        Assert.Equal(9, slick.Property<double>("length_km"), 0.5);
        Assert.All(TestScene.Ends, end => Assert.InRange(Ends(slick).Min(found => Wgs84.DistanceM(found, TestScene.Locate(end))), 0, 250));
    }

    [Fact]
    public void Tile_size_changes_no_byte_of_the_result()
    {
        Executable.Succeed("simulate", folder["scenes"], "--scenes", "2", "--size", "45");
        var results = new[] { "97", "256", "1000", "4096" }.Select(size => Detect(folder["scenes"], "--tile-size", size)).ToList();
        Assert.True(results[0].Count > 3);
        Assert.All(results, slicks =>
            Assert.Equal(results[0].Select(slick => slick.ToJsonString()), slicks.Select(slick => slick.ToJsonString())));
    }

    [Fact]
    public void A_picture_gives_pixel_coordinates_and_a_mask_at_its_own_size()
    {
        var picture = TestScene.WritePicture(folder["out/my sea.png"]);
        var original = File.ReadAllBytes(picture);
        var slick = Detect(picture, "--masks", "--source-pixel-size", "40", "--pixel-size", "80")
            .MaxBy(found => found.Property<double>("contrast_db"))!;

        Assert.All(TestScene.Ends, end =>
            Assert.InRange(Ends(slick).Min(found => double.Hypot(found.Longitude - end.X, found.Latitude - end.Y)), 0, 15));
        using var mask = RasterFile.Open(folder["out/masks/my sea.png"], ["PNG"]);
        var pixels = mask.Band(1).ReadAll<byte>();
        Assert.Equal((TestScene.Side, TestScene.Side, 1, 0), (mask.Width, mask.Height, pixels[256 * TestScene.Side + 256], pixels[0]));
        using var quickLook = RasterFile.Open(folder["out/my sea.quick-look.png"], ["PNG"]);
        Assert.Contains(quickLook.Band(1).ReadAll<byte>(), value => quickLook.Band(1).Palette()![value] is { Red: 255, Green: < 100 });
        Assert.Equal(original, File.ReadAllBytes(picture));
    }

    [Fact]
    public void Calm_is_listed_noted_and_drawn_as_a_dark_area()
    {
        var random = new Random(1);
        var picture = TestScene.WritePng(folder["calm.png"], 512, (x, y) =>
            (byte)((100 + random.Next(40)) * (1 - 0.7 * Math.Exp(-(Math.Pow(x - 200, 2) + Math.Pow(y - 300, 2)) / 12_000))));

        var printout = Executable.Succeed("detect", picture, "--out", folder["out"], "--json");

        var scene = Assert.Single(printout.Features);
        var area = Assert.Single(scene["properties"]!["dark_areas"]!.AsArray())!;
        Assert.Equal(0, scene.Property<int>("slicks"));
        Assert.InRange((double)area["area_km2"]!, 25, 50);
        Assert.Contains("fades into the sea", (string?)area["reason"]);
        Assert.All(area["outline"]!["coordinates"]![0]![0]!.AsArray(), point =>
            Assert.InRange(double.Hypot((double)point![0]! - 200, (double)point[1]! - 300), 60, 120));
        Assert.Contains("was not taken for oil", printout.Error);
        using var quickLook = RasterFile.Open(folder["out/calm.quick-look.png"], ["PNG"]);
        Assert.Contains(Imaging.QuickLook.DarkAreaColour, quickLook.Band(1).ReadAll<byte>());
    }

    [Fact]
    public void Each_bad_file_fails_alone_and_by_name()
    {
        var good = TestScene.WriteGeoTiff(folder["good.tif"]);
        File.WriteAllBytes(folder["empty.tif"], []);
        File.WriteAllBytes(folder["cut.tif"], File.ReadAllBytes(good)[..300_000]);
        File.WriteAllText(folder["text.tif"], "not a raster");
        string[] bad = [folder["missing.tif"], folder["empty.tif"], folder["cut.tif"], folder["text.tif"]];

        var printout = Executable.Run(["detect", .. bad, good, "--out", folder["out"], "--method", "morphology"]);

        Assert.Equal(1, printout.ExitStatus);
        Assert.All(bad, path => Assert.Contains($"error: {path}: ", printout.Error));
        Assert.DoesNotContain("   at ", printout.Error);
        Assert.Equal(
            ["good.quick-look.png", "slicks.geojson"], Directory.GetFileSystemEntries(folder["out"]).Select(Path.GetFileName).Order());
        Assert.Single(GeoJson.Features(File.ReadAllText(folder["out/slicks.geojson"])));
    }

    [Fact]
    public void Inputs_of_one_name_get_different_names() => Assert.Equal(
        ["a", "A-3", "a-2", "S1A_X"],
        OneOffNames.Of(["/one/a.tif", "/two/A.png", "/one/a-2.tif", "/S1A_X.SAFE/manifest.safe"]));

    [Theory]
    [InlineData("hatteras_20201121_vv.tif")]
    [InlineData("hatteras_20201121_vv_detail.tif")]
    public void The_real_slick_off_Cape_Hatteras_is_outlined(string name)
    {
        var slick = Detect(SharedData.Find($"sar/scenes/{name}"))
            .Where(found => Points(found, "centreline").Any(point => Wgs84.DistanceM(point, new(-74.48, 36.10)) < 2000))
            .MaxBy(found => found.Property<double>("length_km"))!;
        Assert.InRange(slick.Property<double>("length_km"), 10, 50);
        Assert.InRange(slick.Property<double>("area_km2") / slick.Property<double>("length_km"), 0.1, 1.5);
    }

    [Fact]
    public void Default_method_gives_the_Hatteras_slick_and_lists_its_calm_as_a_dark_area()
    {
        var scene = SharedData.Find("sar/scenes/hatteras_20201121_vv.tif");

        var printout = Executable.Succeed("detect", scene, "--out", folder["out"], "--json");

        var slick = Assert.Single(GeoJson.Features(File.ReadAllText(folder["out/slicks.geojson"])));
        Assert.Contains(Points(slick, "centreline"), point => Wgs84.DistanceM(point, new(-74.48, 36.10)) < 2000);
        Assert.InRange((double)Assert.Single(printout.Features)["properties"]!["dark_areas"]![0]!["area_km2"]!, 1000, 15_000);
    }

    public void Dispose() => folder.Dispose();

    private static IEnumerable<GeoPoint> Ends(JsonNode slick) => Points(slick, "ends");

    private static IEnumerable<GeoPoint> Points(JsonNode slick, string name) =>
        slick["properties"]![name]!.AsArray().Select(point => new GeoPoint((double)point![0]!, (double)point[1]!));

    private List<JsonNode> Detect(params string[] arguments)
    {
        Executable.Succeed(["detect", .. arguments, "--method", "morphology", "--out", folder["out"]]);
        return GeoJson.Features(File.ReadAllText(folder["out/slicks.geojson"]));
    }
}
