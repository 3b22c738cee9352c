using System.Formats.Tar;
using System.IO.Compression;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products.Tests;

public sealed class WholeProductTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    /// <summary>The Landsat scene's view, and that of a swath with no angles, are worked out and not read.</summary>
    [Theory]
    [InlineData("ocean-colour --side 160 --centre 180 -20 --lost-scan 1", 0.1, "")]
    [InlineData("ocean-colour --kind modis-1000 --side 160 --glint 40 --without sen sol L", 1, "shape of the swath")]
    [InlineData("ocean-colour --kind viirs --side 96 --without rhot_6", 0.1, "stands in for the aerosol term")]
    [InlineData("ocean-colour --kind meris --side 96 --without Lr", 0.1, "Rayleigh term is computed")]
    [InlineData("olci --side 97", 0.1, "Rayleigh term is computed")]
    [InlineData("sentinel2 --kind l1c --side 240", 1, "Rayleigh term is computed")]
    [InlineData("sentinel2 --kind l2a --side 240", 1, "surface reflectance")]
    [InlineData("sentinel2 --kind l2a --side 240 --glint 30 --without offset", 1, "taken as applied")]
    [InlineData("landsat --kind l1 --side 120", 0.5, "worked out from the orbit")]
    [InlineData("landsat --kind l2 --side 120", 0.5, "surface reflectance")]
    [InlineData("geotiff --kind scaled --side 120", 0.1, "reflectance times 10,000. If")]
    public void Product_has_its_place_time_angles_and_scaling_and_says_what_stands_in(string arguments, double toleranceDeg, string note)
    {
        var made = OpticalProduct.Make(folder["made"], arguments);
        using var scene = new ReadScene(made.Path);

        var sample = scene.Product.Sample((int)made.Probe("line"), (int)made.Probe("pixel"));

        Assert.Equal((string?)made.Truth["time"], $"{scene.Product.Info.Time:s}Z");
        Assert.InRange(Wgs84.DistanceM(new(made.Probe("longitude"), made.Probe("latitude")), sample.Position!.Value), 0, 3);
        Assert.Equal(made.Probe("reflectance"), sample.Reflectance!.Value, tolerance: 2e-4);
        Assert.Equal(made.Probe("sun_zenith_deg"), SunView.ZenithDeg(sample.Sun!.Value), tolerance: 0.05);
        Assert.Equal(made.Probe("glint_angle_deg"), sample.GlintDeg!.Value, toleranceDeg);
        Assert.Contains(note, scene.Notes);
        Assert.False(scene.Survey.Look!.Sea.IsEmpty);
    }

    /// <summary>Far from the glint and with no haze, the air is all that the top of the atmosphere shows: about 0.01.</summary>
    [Theory]
    [InlineData("ocean-colour --side 120", 0.0005)]
    [InlineData("ocean-colour --side 120 --without Lr", 0.001)]
    public void Rayleigh_term_is_taken_off(string arguments, double tolerance)
    {
        using var scene = new ReadScene(OpticalProduct.Make(folder["made"], $"{arguments} --glint 65 --haze 0 --slicks 0").Path);
        Assert.InRange(scene.Product.Sample(60, 60).Reflectance!.Value, 0.006, 0.02);
        Assert.Equal(0, scene.Levels.Pixels.ToArray().Select(Reflectance.Of).Where(float.IsFinite).Average(), tolerance);
    }

    [Fact]
    public void Stripes_of_a_MODIS_file_are_gone_from_its_working_image()
    {
        double[] Lines(double stripes)
        {
            var made = OpticalProduct.Make(folder[$"{stripes}"], $"ocean-colour --side 400 --stripes {stripes} --without Lr");
            using var scene = new ReadScene(made.Path);
            return [.. Enumerable.Range(0, 400).Select(y => scene.Levels.Row(y).ToArray().Average(level => (double)Reflectance.Of(level)))];
        }

        // A ramp of 4% over the detectors and 2.4% between the sides have a deviation of 1.7%.
        var (clean, striped) = (Lines(0), Lines(0.04));
        Assert.InRange(Math.Sqrt(striped.Zip(clean, (a, b) => Math.Pow(a / b - 1, 2)).Where(double.IsFinite).Average()), 0, 0.0017);
    }

    [Theory]
    [InlineData("sentinel2 --side 240")]
    [InlineData("landsat --side 120")]
    [InlineData("olci --kind l2 --side 97 --glint 30")]
    [InlineData("ocean-colour --side 120")]
    public void Product_reads_alike_in_a_zip_in_a_tar_and_as_its_file_set(string arguments)
    {
        var path = OpticalProduct.Make(folder["made"], $"{arguments} --cloud 0.5").Path;
        File.Delete(folder["made/mask.png"]);
        ZipFile.CreateFromDirectory(folder["made"], folder["a.zip"]);
        TarFile.CreateFromDirectory(folder["made"], folder["a.tar"], includeBaseDirectory: false);
        using (var gzip = new GZipStream(File.Create(folder["a.tar.gz"]), CompressionLevel.Fastest))
        {
            gzip.Write(File.ReadAllBytes(folder["a.tar"]));
        }

        var set = FileSet.Of(Directory.Exists(path) ? ProductFinder.MainFileOf(path)! : path);
        foreach (var file in set.Files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(folder[$"copy/{set.NameOf(file)}"])!);
            File.Copy(file, folder[$"copy/{set.NameOf(file)}"]);
        }

        using var original = new ReadScene(path);
        Assert.Contains("Cloud, its shadows", original.Notes);
        Assert.All(["a.zip", "a.tar", "a.tar.gz", $"copy/{set.NameOf(set.Main)}"], name =>
        {
            using var packed = new ReadScene(folder[name]);
            Assert.Equal(original.Notes, packed.Notes);
            Assert.Equal(original.Levels.Pixels, packed.Levels.Pixels);
        });

        File.WriteAllBytes(folder["cut.tar"], File.ReadAllBytes(folder["a.tar"])[..5000]);
        Assert.Contains("unfinished download", ReadScene.Refusal(folder["cut.tar"]));
    }

    [Fact]
    public void Landsat_scenes_bands_are_not_products_of_their_own()
    {
        var scene = OpticalProduct.Make(folder["made"], "landsat --side 60").Path;
        Sea.InAtlantic(8, 8).SaveFlat(Path.Combine(scene, "radar.tif"));
        Assert.Equal(["T1_MTL.txt", "/radar.tif"], ProductFinder.Expand(scene).Select(path => path[^10..]));
    }

    [Theory]
    [InlineData("ocean-colour --side 80 --without rhot aot Rrs", null, "no near-infrared reflectance, such as rhot_859")]
    [InlineData("ocean-colour --side 80", "rhot_555", "no band rhot_555. Give --band one of its rhot or rhos bands: rhot_645, rhot_859")]
    [InlineData("sentinel2 --side 120 --without B08", null, "band B08 is missing")]
    [InlineData("landsat --side 60", "B6", "SR_B6.TIF, is missing")]
    public void Band_that_is_needed_and_missing_is_named(string arguments, string? band, string message) =>
        Assert.Contains(message, ReadScene.Refusal(OpticalProduct.Make(folder["made"], arguments).Path, new() { Band = band }));

    [Fact]
    public void Level_2_file_is_known_under_any_name_and_refused_when_cut_off()
    {
        var bytes = File.ReadAllBytes(OpticalProduct.Make(folder["made"], "ocean-colour --side 80").Path);
        File.WriteAllBytes(folder["renamed.nc"], bytes);
        File.WriteAllBytes(folder["cut.L2.OC.nc"], bytes[..(bytes.Length / 2)]);

        using var renamed = ProductReader.Open(folder["renamed.nc"], new());

        Assert.Equal("AQUA", renamed.Info.Mission);
        Assert.Contains("cut off", ReadScene.Refusal(folder["cut.L2.OC.nc"]));
    }

    public void Dispose() => folder.Dispose();
}
