namespace OilSlick.Imaging.Tests;

public sealed class LevelReductionTests
{
    [Fact]
    public void Block_has_the_mean_power_of_its_sea_unless_most_of_it_is_masked()
    {
        ushort one = Level.FromPower(1), four = Level.FromPower(4);
        using var levels = new Raster<ushort>(new(4, 2, 5, 2));
        new[] { one, one, Level.Land, Level.NoData, four, four, Level.Land, one, one, four }.CopyTo(levels.Pixels);

        using var reduced = levels.Reduce(2);

        Assert.Equal(new PixelRect(2, 1, 3, 1), reduced.Bounds);
        Assert.Equal(2, Level.ToPower(reduced[2, 1]), 0.01);
        Assert.Equal(Level.NoData, reduced[3, 1]);
        Assert.Equal(4, Level.ToPower(reduced[4, 1]), 0.01);
    }
}
