using OilSlick.Imaging;

namespace OilSlick.Products.Tests;

public sealed class BorderFringeTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Wedge_of_very_small_numbers_is_no_data_but_a_dark_slick_at_the_edge_is_sea()
    {
        const int Side = 300;
        var power = Sea.Speckled(Side, Side, 4, (x, y) => x < y / 10 ? 3 * 3 : y < 20 ? 20 * 20 : 97 * 97);
        var numbers = Array.ConvertAll(power, value => (ushort)Math.Max(1, Math.Round(Math.Sqrt(value))));
        using var read = new ReadScene(Sea.InAtlantic(Side, Side).Save(folder["a.tif"], numbers));

        var pixels = new PixelRect(0, 0, Side, Side).Tiles(1, 1).ToList();
        Assert.InRange(pixels.Count(at => at.Left < at.Top / 10 && Level.IsSea(read.Levels[at.Left, at.Top])), 0, 40);
        Assert.All(pixels.Where(at => at.Left > 5 + at.Top / 10), at => Assert.True(Level.IsSea(read.Levels[at.Left, at.Top])));
    }

    /// <summary>The border is straight, at a distance from the origin along a direction. Row 256 is where two strips meet.</summary>
    [Theory]
    [InlineData(0, 40)]
    [InlineData(12, 90)]
    [InlineData(90, 100)]
    [InlineData(90, 250)]
    [InlineData(88, 255)]
    [InlineData(180, -160)]
    [InlineData(270, -262)]
    public void Fringe_on_any_side_is_masked_and_the_sea_beyond_it_is_kept(double inwardDeg, double borderAt)
    {
        const int Width = 200, Height = 400, FringePixels = 12;
        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(inwardDeg));
        double Depth(int x, int y) => x * cosine + y * sine - borderAt;
        var power = Sea.Speckled(Width, Height, 30, (x, y) => Depth(x, y) < 0 ? double.NaN : Depth(x, y) < FringePixels ? 0.001 : 0.02);
        using var read = new ReadScene(Sea.InAtlantic(Width, Height).Save(folder["a.tif"], power));

        // Where the border leaves the image, a corner of the fringe has no border beside it.
        Assert.All(
            new PixelRect(0, 5, Width, Height - 10).Tiles(1, 1).Where(pixel =>
                Depth(pixel.Left, pixel.Top) is < FringePixels or > FringePixels + 5),
            pixel =>
            Assert.Equal(Depth(pixel.Left, pixel.Top) > FringePixels, Level.IsSea(read.Levels[pixel.Left, pixel.Top])));
    }

    [Fact]
    public void Slick_that_runs_into_the_border_or_off_the_image_is_kept()
    {
        var power = Sea.Speckled(300, 100, 30, (x, y) => x < 20 ? double.NaN : y is > 40 and < 50 ? 0.002 : 0.02);
        using var read = new ReadScene(Sea.InAtlantic(300, 100).Save(folder["a.tif"], power));

        Assert.All([22, 299], x => Assert.InRange(read.Decibels(x, 45), -30, -24));
    }
}
