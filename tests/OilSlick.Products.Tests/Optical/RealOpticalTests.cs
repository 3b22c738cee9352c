using OilSlick.Domain;

namespace OilSlick.Products.Tests;

/// <summary>The expected values were read from the samples with GDAL, netCDF4 and an XML parser.</summary>
public sealed class RealOpticalTests
{
    private const string Modis = "A2013121120000.L2_sub";
    private const string Landsat = "LC09_L2SP_010065_20220129_20220131_02_T1_MTL";
    private const string Level1C = "S2A_MSIL1C_20210908T042701_N0301_R133_T46RER_20210908T070248.SAFE";
    private const string Level2A = "S2A_MSIL2A_20230821T221941_N0509_R029_T01KAB_20230822T021825.SAFE";
    private const string OlciLevel1 =
        "S3B_OL_1_EFR____20230311T214926_20230311T214926_20230312T085631_0000_077_100_4320_PS2_O_NT_003.SEN3.zip";
    private const string OlciLevel2 = "S3A_OL_2_WFR____20210604T001016_20210604T001316_20210604T021918_0179_072_273_1440_MAR_O_NR_003.SEN3";

    [Theory]
    [InlineData(Modis, "AQUA", "2013-05-01T12:03:25", 111, 220)]
    [InlineData(Landsat + ".txt", "LANDSAT-9", "2022-01-29T15:28:34", 7611, 7741)]
    [InlineData(Landsat + ".xml", "LANDSAT-9", "2022-01-29T15:28:34", 7611, 7741)]
    [InlineData(Level1C, "S2A", "2021-09-08T04:40:48", 10_980, 10_980)]
    [InlineData(Level2A, "S2A", "2023-08-21T22:20:45", 10_980, 10_980)]
    [InlineData(OlciLevel1, "S3B", "2023-03-11T21:49:26", 4865, 3)]
    [InlineData(OlciLevel2, "S3A", "2021-06-04T00:10:15", 4865, 4091)]
    public void Sample_has_its_mission_time_and_size(string name, string mission, string time, int width, int height)
    {
        using var product = Open(name);
        var info = product.Info;
        Assert.Equal(
            (Sensor.Optical, mission, time, width, height), (info.Traits.Sensor, info.Mission, $"{info.Time:s}", info.Width, info.Height));
        Assert.True(info.Footprint is { IsValid: true, IsEmpty: false });
    }

    [Theory]
    [InlineData(Modis, 100, 40, 65.55332, -69.93516, 3)]
    [InlineData(Landsat + ".txt", 0, 0, -81.07231, -6.18540, 3)]
    [InlineData(Landsat + ".xml", 7740, 7610, -78.99989, -8.28085, 3)]
    [InlineData(Level1C, 1000, 1000, 93.101493, 27.935080, 3)]
    [InlineData(Level2A, 1000, 1000, 179.350386, -16.339656, 3)]
    [InlineData(OlciLevel1, 1, 1280, 135.956161, -70.639767, 10)]
    public void Pixel_is_in_its_place(string name, int line, int pixel, double longitude, double latitude, double toleranceM)
    {
        using var product = Open(name);
        Assert.InRange(Wgs84.DistanceM(new(longitude, latitude), product.Sample(line, pixel).Position!.Value), 0, toleranceM);
    }

    /// <summary>MODIS's is by PyEphem, and Landsat's is the one that its metadata gives for the scene's centre.</summary>
    [Theory]
    [InlineData(Modis, 100, 40, 96.790, 296.374, 0.05)]
    [InlineData(Landsat + ".txt", 3870, 3805, 32.156, 112.201, 0.1)]
    [InlineData(Level1C, 1000, 1000, 27.0717, 142.587, 0.002)]
    [InlineData(Level2A, 1000, 1000, 38.4075, 44.167, 0.002)]
    [InlineData(OlciLevel1, 1, 1280, 83.0929, 80.974, 0.02)]
    public void Sun_is_where_the_sample_has_it(string name, int line, int pixel, double zenithDeg, double azimuthDeg, double tolerance)
    {
        using var product = Open(name);
        var sun = product.Sample(line, pixel).Sun!.Value;
        Assert.Equal(zenithDeg, SunView.ZenithDeg(sun), tolerance);
        Assert.Equal(azimuthDeg, SunView.AzimuthDeg(sun), tolerance);
    }

    [Theory]
    [InlineData(Level1C, 1000, 1000, 9.4892, 280.14)]
    [InlineData(Level2A, 1000, 1000, 4.3495, 91.027)]
    [InlineData(OlciLevel1, 1, 1280, 41.7925, 138.191)]
    public void View_is_that_of_the_band(string name, int line, int pixel, double zenithDeg, double azimuthDeg)
    {
        using var product = Open(name);
        var view = product.Sample(line, pixel).View!.Value;
        Assert.Equal(zenithDeg, SunView.ZenithDeg(view), tolerance: 0.03);
        Assert.Equal(azimuthDeg, SunView.AzimuthDeg(view), tolerance: 0.1);
    }

    [Theory]
    [InlineData(1280, 0.74626, 105.579)]
    [InlineData(3200, 0.70907, 85.195)]
    public void Radiance_of_OLCI_becomes_reflectance(int pixel, double reflectance, double glintDeg)
    {
        using var product = Open(OlciLevel1);
        var sample = product.Sample(1, pixel);
        Assert.Equal(reflectance, sample.Reflectance!.Value, tolerance: 0.004);
        Assert.Equal(glintDeg, sample.GlintDeg!.Value, tolerance: 0.03);
    }

    [Fact]
    public void Fill_of_the_MODIS_night_pass_is_no_reflectance_and_the_pass_is_no_look()
    {
        using var scene = new ReadScene(SharedData.Find($"formats/optical/{Modis}"));
        Assert.Equal(double.NaN, scene.Product.Sample(100, 40).Reflectance);
        Assert.Contains("night pass", scene.Notes);
        Assert.True(scene.Survey.Look!.Sea.IsEmpty);
    }

    [Theory]
    [InlineData(Landsat + ".txt", "T1_SR_B5.TIF, is missing")]
    [InlineData(Level1C, "band B08 is missing")]
    [InlineData(Level2A, "band B08 is missing")]
    [InlineData(OlciLevel2, "Oa17_reflectance.nc is missing")]
    public void Metadata_alone_names_the_band_that_it_lacks(string name, string message) =>
        Assert.Contains(message, ReadScene.Refusal(SharedData.Find($"formats/optical/{name}")));

    private static Product Open(string name) => ProductReader.Open(SharedData.Find($"formats/optical/{name}"), new());
}
