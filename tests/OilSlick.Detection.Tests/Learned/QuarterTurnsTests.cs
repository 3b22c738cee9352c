using OilSlick.Detection.Learned;
using OilSlick.Imaging;

namespace OilSlick.Detection.Tests;

public sealed class QuarterTurnsTests
{
    [Theory]
    [InlineData(1, 2, new byte[] { 4, 1, 5, 2, 6, 3 })]
    [InlineData(2, 3, new byte[] { 6, 5, 4, 3, 2, 1 })]
    [InlineData(3, 2, new byte[] { 3, 6, 2, 5, 1, 4 })]
    public void Raster_turns_clockwise_and_comes_back_to_its_place(int quarters, int width, byte[] expected)
    {
        using var source = new Raster<byte>(new(10, 20, 3, 2));
        new byte[] { 1, 2, 3, 4, 5, 6 }.CopyTo(source.Pixels);

        using var turned = QuarterTurns.Turn(source, quarters);
        using var back = QuarterTurns.Turn(turned, 4 - quarters);

        Assert.Equal(width, turned.Width);
        Assert.Equal(expected, turned.Pixels.ToArray());
        Assert.Equal(source.Bounds, back.Bounds);
        Assert.Equal(source.Pixels.ToArray(), back.Pixels.ToArray());
    }
}
