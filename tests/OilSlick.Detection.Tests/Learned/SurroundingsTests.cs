using OilSlick.Detection.Learned;
using OilSlick.Imaging;

namespace OilSlick.Detection.Tests;

public sealed class SurroundingsTests
{
    private const byte Clear = Evidence.Suspect - 1;

    [Theory]
    [InlineData(Clear, true, false)]
    [InlineData(Evidence.Suspect, false, true)]
    [InlineData(Evidence.Likely, false, false)]
    public void Dark_neighbour_makes_the_sea_uneven_only_if_it_is_not_taken_for_oil(byte neighbour, bool isUneven, bool isDoubtful)
    {
        var around = BesideDarkPatch(neighbour, elsewhere: Clear);

        Assert.Equal((isUneven, isDoubtful), (around.Spread > 0, around.DoubtfulShare > 0));
    }

    [Fact]
    public void Object_with_no_clear_sea_is_measured_against_all_that_lies_round_it()
    {
        var around = BesideDarkPatch(Evidence.Suspect, elsewhere: Evidence.Suspect);

        Assert.Equal(BesideDarkPatch(Clear, elsewhere: Clear).Spread, around.Spread);
        Assert.Equal(1, around.DoubtfulShare);
    }

    private static Surroundings BesideDarkPatch(byte inPatch, byte elsewhere)
    {
        var bounds = new PixelRect(0, 0, 160, 160);
        using var levels = new Raster<ushort>(bounds, Level.FromDecibels(-15));
        using var evidence = new Raster<byte>(bounds, elsewhere);
        levels.Pixels[..(60 * bounds.Width)].Fill(Level.FromDecibels(-21));
        evidence.Pixels[..(60 * bounds.Width)].Fill(inPatch);
        return new(new([new(80, 76, 84)]), levels, evidence);
    }
}
