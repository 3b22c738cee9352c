using System.Numerics;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products.Tests;

/// <summary>Painted GeoTIFFs in the Atlantic, under a sun that is 25° from overhead.</summary>
public sealed class SunlitSeaTests : IDisposable
{
    private const int Side = 320;

    private static readonly DateTimeOffset Time = new(2021, 6, 21, 12, 30, 0, TimeSpan.Zero);
    private static readonly Vector3 Sunward = Sun.DirectionAt(new(-32.93, 36.09), Time);

    private readonly TemporaryFolder folder = new();

    [Theory]
    [InlineData(5, "brighter than", true)]
    [InlineData(17.5, "brighter or darker than", false)]
    [InlineData(28, "darker than", true)]
    [InlineData(60, "darker than", false)]
    public void Clear_pass_is_a_look_except_at_the_angles_where_contrast_vanishes(double glintDeg, string sign, bool isLook)
    {
        using var scene = Read(glintDeg, (_, _, sea) => sea);
        Assert.Contains($"so oil is {sign} the sea", scene.Notes);
        Assert.Equal((true, isLook), scene.Seen(scene.Centre));
        Assert.Equal(Sensor.Optical, scene.Survey.Look!.Sensor);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(14)]
    public void Pass_in_a_calm_or_a_gale_is_no_look(double windMs)
    {
        using var scene = Read(28, (_, _, sea) => sea, new() { WindMs = windMs });
        Assert.Equal((true, false), scene.Seen(scene.Centre));
    }

    [Theory]
    [InlineData(5, 1.5)]
    [InlineData(28, 0.5)]
    public void Cloud_and_its_shadow_are_no_sea_and_a_slick_is(double glintDeg, double contrast)
    {
        var light = Light(glintDeg);
        var shift = (light.View / light.View.Z - light.Sun / light.Sun.Z) * (glintDeg < 10 ? 75 : 150);
        PixelPoint cloud = new(200, 120), shadow = new(cloud.X + shift.X, cloud.Y - shift.Y);
        static bool IsNear(PixelPoint centre, int x, int y) => double.Hypot(x - centre.X, y - centre.Y) < 18;

        using var scene = Read(glintDeg, (x, y, sea) => IsNear(cloud, x, y) ? 0.6
            : sea * (IsNear(shadow, x, y) ? 0.4 : x is > 60 and < 260 && y is > 250 and < 258 ? contrast : 1));

        Assert.Equal([(false, false), (false, false), (true, true)], new[] { cloud, shadow, new(160, 254) }.Select(scene.Seen));
        Assert.Equal(Level.NoData, scene.Levels[(int)shadow.X, (int)shadow.Y]);
        Assert.True(Level.IsSea(scene.Levels[160, 254]));
    }

    [Fact]
    public void Flattening_levels_a_sloping_hazy_sea_and_keeps_a_slick()
    {
        using var scene = Read(28, (x, y, sea) => sea + 0.02 * x / Side + 0.004 * Math.Sin(y / 100.0) - (x is > 150 and < 158 ? 0.01 : 0));
        using var reflectances = Reflectance.Of(scene.Levels);
        using var flat = ((SunlitSea)scene.Survey).Flat.Flatten(reflectances);
        double Column(int x) => Enumerable.Range(0, Side).Average(y => flat[x, y]);

        Assert.All([80, 140, 170, 240], x => Assert.Equal(0, Column(x), tolerance: 5e-4));
        Assert.Equal(-0.01, Column(154), tolerance: 5e-4);
    }

    [Fact]
    public void Image_with_no_time_of_day_takes_both_signs_and_is_no_look()
    {
        var path = Sea.InAtlantic(64, 64).Save(folder["20210621.tif"], Sea.Pixels(64, 64, (_, _) => 0.05), "nir");
        using var scene = new ReadScene(path);
        Assert.Contains("Give that with --time", scene.Notes);
        Assert.Contains("both bright and dark", scene.Notes);
        Assert.Equal((true, false), scene.Seen(scene.Centre));
    }

    [Theory]
    [InlineData("scene.tif", "nir", null, "Optical")]
    [InlineData("S2B_32TPR.tif", "", null, "Optical")]
    [InlineData("scene.tif", "", "Reflectance", "Optical")]
    [InlineData("scene.tif", "", null, "Radar")]
    [InlineData("S1A_beside_optical.tif", "", null, "Radar")]
    [InlineData("S2B_32TPR.tif", "", "Power", "Radar")]
    public void Plain_image_is_radar_unless_something_says_that_it_is_optical(string name, string band, string? units, string sensor)
    {
        var path = Sea.InAtlantic(16, 16).Save(folder[name], Sea.Pixels(16, 16, (_, _) => 0.05), band);
        using var product = ProductReader.Open(path, new() { Units = units is null ? null : Enum.Parse<PixelUnits>(units) });
        Assert.Equal(sensor, $"{product.Info.Traits.Sensor}");
    }

    [Fact]
    public void View_tag_that_is_no_angle_is_named()
    {
        var writer = Sea.InAtlantic(16, 16) with { Metadata = new Dictionary<string, string> { ["VIEW_ZENITH"] = "steep" } };
        Assert.Contains("VIEW_ZENITH is steep", ReadScene.Refusal(writer.Save(folder["a.tif"], Sea.Pixels(16, 16, (_, _) => 0.05), "nir")));
    }

    public void Dispose() => folder.Dispose();

    private static SunView Light(double glintDeg) =>
        new(Sunward, SunView.Direction(SunView.ZenithDeg(Sunward) - glintDeg, SunView.AzimuthDeg(Sunward) + 180));

    private ReadScene Read(double glintDeg, Func<int, int, double, double> paint, ReadOptions? options = null)
    {
        var (light, random) = (Light(glintDeg), new Random(1));
        var sea = 0.01 + CoxMunk.Reflectance(light, CoxMunk.CleanSlopeVariance(6));
        var pixels = Sea.Pixels(Side, Side, (x, y) => paint(x, y, sea) * (0.98 + 0.04 * random.NextDouble()));
        var tags = new Dictionary<string, string>
        {
            ["ACQUISITION_TIME"] = $"{Time:s}Z",
            ["VIEW_ZENITH"] = $"{SunView.ZenithDeg(light.View)}",
            ["VIEW_AZIMUTH"] = $"{SunView.AzimuthDeg(light.View)}",
        };
        var path = folder["scene.tif"];
        (Sea.InAtlantic(Side, Side) with { Metadata = tags }).Write(path, ("red", pixels), ("nir", pixels));
        return new(path, options);
    }
}
