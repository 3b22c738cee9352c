namespace OilSlick.Imaging.Tests;

public sealed class OpticalFilterTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(30)]
    public void Running_median_is_that_of_the_rows_and_then_of_the_columns_without_their_gaps(int radius)
    {
        var random = new Random(radius);
        using var image = Image(new(3, -2, 23, 17), (_, _) => random.Next(4) == 0 ? float.NaN : random.Next(9));
        using var rows = Image(image.Bounds, (x, y) => Median(image, new PixelRect(x, y, 1, 1).Grow(radius, 0)));
        using var expected = Image(image.Bounds, (x, y) => Median(rows, new PixelRect(x, y, 1, 1).Grow(0, radius)));

        using var filtered = Medians.Filter(image, radius);

        Assert.Equal(image.Bounds, filtered.Bounds);
        Assert.Equal(expected.Pixels.ToArray(), filtered.Pixels.ToArray());
    }

    [Fact]
    public void Blocks_at_the_edge_are_smaller_and_an_empty_one_has_no_median()
    {
        using var image = Image(new(0, 0, 5, 2), (x, y) => x is 2 or 3 ? float.NaN : x + 10 * y);
        using var blocks = Medians.OfBlocks(image, 2);
        Assert.Equal([5.5f, float.NaN, 9], blocks.Pixels.ToArray());
    }

    [Fact]
    public void Mean_shift_smooths_noise_and_keeps_a_thin_line_and_a_gap()
    {
        var random = new Random(1);
        static float Truth(int x, int y) => (x, y) == (7, 7) ? float.NaN : x == 20 ? 5 : 1;
        using var image = Image(new(-2, -2, 41, 34), (x, y) => Truth(x, y) + random.NextSingle() - 0.5f);
        using var bandwidths = new Raster<float>(new(0, 0, 37, 30), 1);

        using var modes = MeanShift.Filter(image, bandwidths);

        var errors = modes.Bounds.Tiles(1, 1).Select(at => Math.Abs(modes[at.Left, at.Top] - Truth(at.Left, at.Top))).ToList();
        Assert.Equal(7 * 37 + 7, errors.FindIndex(float.IsNaN));
        Assert.Equal(1, errors.RemoveAll(float.IsNaN));
        Assert.InRange(errors.Average(), 0.03, 0.08);
        Assert.InRange(errors.Max(), 0, 0.4);
    }

    [Theory]
    [InlineData(-0.01f)]
    [InlineData(0)]
    [InlineData(0.012f)]
    [InlineData(1.4f)]
    public void Reflectance_survives_as_a_level_even_below_zero(float reflectance) => Assert.Equal(
        reflectance, Reflectance.Of(Reflectance.ToLevel(reflectance)), tolerance: 4e-4 * (reflectance + Reflectance.Pedestal));

    private static float Median(Raster<float> image, PixelRect window)
    {
        var values = window.Intersect(image.Bounds).Tiles(1, 1).Select(at => image[at.Left, at.Top]).Where(float.IsFinite).Order().ToList();
        return values.Count == 0 ? float.NaN : (values[(values.Count - 1) / 2] + values[values.Count / 2]) / 2;
    }

    private static Raster<float> Image(PixelRect bounds, Func<int, int, float> value)
    {
        var image = new Raster<float>(bounds);
        bounds.Tiles(1, 1).Select(at => value(at.Left, at.Top)).ToArray().CopyTo(image.Pixels);
        return image;
    }
}
