using NetTopologySuite.Geometries;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products.Tests;

public sealed class DarkAreaTests : IDisposable
{
    /// <summary>In pixels of 160 m, so the scene is 64 km wide.</summary>
    private const int Side = 400;

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Spill_that_was_missed_is_listed_with_its_size_and_is_no_look()
    {
        using var read = Read((x, y) => IsSpill(x, y) ? 5 : 0);

        var findings = read.Survey.Findings(oil: RunMask.Empty);

        var area = Assert.Single(findings.DarkAreas!);
        Assert.Equal(120 * 60 * 0.0256, area.AreaKm2, 5.0);
        Assert.Equal(5, area.ContrastDb, 0.5);
        Assert.Contains("may be oil", area.Reason);
        Assert.True(area.Outline.Contains(At(read, 160, 130)));
        Assert.Equal((true, false), (findings.Look!.Sea.Contains(At(read, 160, 130)), findings.Look.Usable.Contains(At(read, 160, 130))));
        Assert.True(findings.Look.Usable.Contains(At(read, 300, 300)));
        Assert.Contains("184 km²", Assert.Single(findings.Notes));
    }

    [Fact]
    public void Spill_that_was_taken_for_oil_is_no_dark_area_and_stays_a_look()
    {
        using var read = Read((x, y) => IsSpill(x, y) ? 5 : 0);

        var findings = read.Survey.Findings(RunMask.Union(Enumerable.Range(100, 60).Select(y => new Run(y, 100, 220))));

        Assert.Empty(findings.DarkAreas!);
        Assert.True(findings.Look!.Usable.Contains(At(read, 160, 130)));
    }

    [Fact]
    public void Fall_across_the_swath_and_a_narrow_slick_are_no_dark_areas()
    {
        using var read = Read((x, y) => 6.0 * x / Side + (Math.Abs(y - 200) < 3 ? 8 : 0));

        Assert.Empty(read.Survey.Findings(RunMask.Empty).DarkAreas!);
    }

    [Fact]
    public void Calm_too_wide_to_have_rough_sea_near_its_middle_is_one_whole_area()
    {
        using var read = Read((x, y) => 16 * Math.Clamp((110 - double.Hypot(x - 200, y - 200)) / 30, 0, 1), pixelM: 640);

        var area = Assert.Single(read.Survey.Findings(RunMask.Empty).DarkAreas!);

        Assert.True(area.Outline.Contains(At(read, 200, 200)));
    }

    private static bool IsSpill(int x, int y) => x is >= 100 and < 220 && y is >= 100 and < 160;

    private static Point At(ReadScene read, double x, double y) => new(read.Scene.Locate(new(x, y)).ToCoordinate());

    private ReadScene Read(Func<int, int, double> dampingDb, double pixelM = 160)
    {
        var power = Sea.Speckled(Side, Side, 16, (x, y) => Math.Pow(10, -1.5 - dampingDb(x, y) / 10));
        return new(Sea.InAtlantic(Side, Side, pixelM).Save(folder["a.tif"], power), new() { Units = PixelUnits.Power });
    }
}
