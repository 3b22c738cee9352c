namespace OilSlick.Imaging.Tests;

public sealed class MaskMorphologyTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Erosion_keeps_the_pixels_whose_whole_square_is_inside(int radius)
    {
        var mask = Drawing.Where(40, 30, (x, y) => (7 * x + 3 * y) % 83 != 0);
        var inside = mask.Pixels().ToHashSet();

        var expected = mask.Pixels().FindAll(at => new PixelRect(at.X, at.Y, 1, 1).Grow(radius, radius).Pixels().All(inside.Contains));

        Assert.NotEmpty(expected);
        Assert.Equal(expected, mask.Erode(radius).Pixels());
    }

    [Fact]
    public void Difference_and_intersection_are_those_of_the_pixels()
    {
        var (a, b) = (Drawing.Where(40, 9, (x, y) => (x + y) % 11 < 8), Drawing.Where(50, 7, (x, y) => x * y % 7 < 3));

        Assert.Equal(a.Pixels().Except(b.Pixels()), a.Except(b).Pixels());
        Assert.Equal(a.Pixels().Intersect(b.Pixels()), a.Intersect(b).Pixels());
    }

    [Fact]
    public void Reduction_undoes_enlargement()
    {
        var cells = Drawing.Scatter(seed: 1, density: 0.5);

        Assert.Equal(cells.Pixels(), cells.Enlarge(4, cells.Bounds.Enlarge(4)).Reduce(4).Pixels());
    }
}
