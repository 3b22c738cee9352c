using OilSlick.Domain;
using OilSlick.Gdal;
using OilSlick.Imaging;

namespace OilSlick.Products.Tests;

public sealed class ImageReaderTests : IDisposable
{
    private const int Side = 100;

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Earth_engine_export_is_read_by_its_band_names()
    {
        Sea.InAtlantic(Side, Side).Write(
            folder["S1A_IW_GRDH_1SDV_20201121T225759_20201121T225828.tif"],
            ("angle", Sea.Pixels(Side, Side, (x, y) => x + y < 60 ? double.NaN : 30 + x / 10.0)),
            ("VH", Flat(-27)),
            ("VV", Flat(-17)));
        using var read = new ReadScene(Directory.GetFiles(folder.Root).Single());

        Assert.Equal(new ImageTraits("S1A", "IW", "VV", IsCalibrated: true, Looks: null), read.Scene.Traits);
        Assert.Equal(["VV", "VH"], read.Product.Info.Polarisations);
        Assert.Equal(-17, read.Decibels(9, 9));
        Assert.Equal(31, read.Scene.IncidenceDegAt(new(10.5, 3))!.Value, 0.01);
    }

    [Fact]
    public void Rtc_product_takes_its_incidence_from_the_map_beside_it_in_radians()
    {
        Sea.InAtlantic(Side, Side).Save(folder["S1A_RTC30_G_gpuned_inc_map.tif"], Flat(Math.PI / 3));
        using var read = new ReadScene(Sea.InAtlantic(Side, Side).Save(folder["S1A_RTC30_G_gpuned_VV.tif"], Flat(0.02)));

        Assert.Equal(60, read.Scene.IncidenceDegAt(read.Centre)!.Value, 1e-3);
        Assert.Equal(-20, read.Decibels(9, 9), 0.01);
    }

    [Theory]
    [InlineData("vh")]
    [InlineData("1")]
    public void Cross_polarised_band_is_read_only_when_asked_for(string band)
    {
        var path = Sea.InAtlantic(Side, Side).Save(folder["scene_VH.tif"], Flat(-27));
        using var read = new ReadScene(path, new() { Band = band });

        Assert.Contains("only cross-polarised", ReadScene.Refusal(path));
        Assert.Contains("no band HH", ReadScene.Refusal(path, new() { Band = "HH" }));
        Assert.Equal((-27, null), (read.Decibels(9, 9), read.State.WindAt(read.Centre)));
    }

    [Theory]
    [InlineData("SIM_20170103T031614.tif", null, null, "2017-01-03T03:16:14Z")]
    [InlineData("scene 2017-01-03 03.16.14.tif", null, null, "2017-01-03T03:16:14Z")]
    [InlineData("ASA_WSM_1PNPDE20040703_205338_000000182028.tif", null, null, "2004-07-03T20:53:38Z")]
    [InlineData("tile_20170103_0412.tif", null, null, "2017-01-03T00:00:00Z")]
    [InlineData("041869.000004.tif", null, null, null)]
    [InlineData("a_20171399.tif", null, null, null)]
    [InlineData("a_20170103.tif", "ACQUISITION_START_TIME", "2017-01-03T05:16:14.123456789+02:00", "2017-01-03T03:16:14.1234567Z")]
    [InlineData("a.tif", "system:time_start", "1483413374000", "2017-01-03T03:16:14Z")]
    [InlineData("a.tif", "TIFFTAG_DATETIME", "2017:01:03 03:16:14", "2017-01-03T03:16:14Z")]
    [InlineData("a_20170103T031614.tif", "TIFFTAG_DATETIME", "2023:05:05 10:00:00", "2017-01-03T03:16:14Z")]
    public void Time_comes_from_the_metadata_or_the_name(string file, string? key, string? value, string? expected)
    {
        var writer = Sea.InAtlantic(8, 8) with { Metadata = key is null ? [] : new Dictionary<string, string> { [key] = value! } };
        using var product = ProductReader.Open(writer.SaveFlat(folder[file]), new());
        using var overridden = ProductReader.Open(folder[file], new() { Time = DateTimeOffset.UnixEpoch });

        Assert.Equal(expected is null ? null : DateTimeOffset.Parse(expected), product.Info.Time);
        Assert.Equal(DateTimeOffset.UnixEpoch, overridden.Info.Time);
    }

    [Fact]
    public void Picture_is_in_source_pixels_and_at_the_working_size_unless_told()
    {
        var path = Picture("PNG", "a.png", Grey((_, _) => 100), Grey((_, _) => 100), Grey((_, _) => 100));
        using var unknown = new ReadScene(path);
        using var fine = new ReadScene(path, new() { SourcePixelSizeM = 13 });

        Assert.Equal((false, null, null), (unknown.Scene.IsLocated, unknown.Product.Info.Footprint, unknown.State.Look));
        Assert.Equal((Side, 40, 40), (unknown.Levels.Width, unknown.Scene.PixelSize.WidthM, unknown.Decibels(9, 9)));
        Assert.Equal((34, 39, new GeoPoint(30, Side)), (fine.Levels.Width, fine.Scene.PixelSize.WidthM, fine.Scene.Locate(new(10, 34))));
        Assert.DoesNotContain("--band", unknown.Notes);
    }

    [Fact]
    public void Transparent_pixels_are_no_data()
    {
        using var read = new ReadScene(Picture("PNG", "a.png", Grey((_, _) => 100), Grey((x, _) => x < 20 ? 0 : 255)));

        Assert.Equal((Level.NoData, 40), (read.Levels[10, 9], read.Decibels(50, 9)));
    }

    [Fact]
    public void Palette_gives_the_grey()
    {
        var path = new GeoTiffWriter(Side, Side).Save(folder["a.tif"], Grey((x, _) => x < 50 ? 0 : 1));
        File.WriteAllText(path + ".aux.xml", """
            <PAMDataset><PAMRasterBand band="1"><ColorTable>
              <Entry c1="100" c2="100" c3="100" c4="255"/><Entry c1="10" c2="10" c3="10" c4="255"/>
            </ColorTable></PAMRasterBand></PAMDataset>
            """);
        using var read = new ReadScene(path);

        Assert.Equal((40, 20), (read.Decibels(9, 9), read.Decibels(70, 9)));
    }

    [Fact]
    public void Black_border_is_no_data_but_a_black_slick_is_data()
    {
        using var border = new ReadScene(Picture("PNG", "a.png", Grey((x, y) => x + y < 50 ? 0 : 100)));
        using var slick = new ReadScene(Picture("PNG", "b.png", Grey((x, y) => x + y < 50 ? (x * 7 + y) % 3 : 100)));

        Assert.Equal(Level.NoData, border.Levels[3, 3]);
        Assert.False(slick.Levels.Pixels.Contains(Level.NoData));
    }

    [Theory]
    [InlineData("GTiff", "a.tif")]
    [InlineData("PNG", "a.png")]
    [InlineData("JPEG", "a.jpg")]
    public void Picture_that_is_cut_off_is_refused(string driver, string name)
    {
        var random = new Random(1);
        var path = Picture(driver, name, Grey((_, _) => random.Next(256)));
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^2_000]);

        Assert.Matches($"{name}: .*cut off", ReadScene.Refusal(path));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("<html>Please log in</html>", "not a product or an image")]
    [InlineData("II*\0 and nothing else", "cut off or damaged")]
    public void File_that_is_no_image_is_refused(string content, string cause)
    {
        File.WriteAllText(folder["a.tif"], content);

        Assert.Contains(cause, ReadScene.Refusal(folder["a.tif"]));
    }

    private static float[] Flat(double value) => Sea.Pixels(Side, Side, (_, _) => value);

    private static byte[] Grey(Func<int, int, double> value) => Array.ConvertAll(Sea.Pixels(Side, Side, value), grey => (byte)grey);

    private string Picture(string driver, string name, params byte[][] channels)
    {
        new GeoTiffWriter(Side, Side).Write(folder["channels.tiff"], Array.ConvertAll(channels, channel => ("", channel)));
        using var file = RasterFile.Open(folder["channels.tiff"], ["GTiff"]);
        file.CopyTo(folder[name], driver);
        return folder[name];
    }
}
