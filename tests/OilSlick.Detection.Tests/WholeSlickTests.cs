using OilSlick.Detection.Texture;
using OilSlick.Detection.Training;
using OilSlick.Imaging;

namespace OilSlick.Detection.Tests;

public sealed class WholeSlickTests
{
    [Fact]
    public void Features_of_a_bar_are_those_worked_out_by_hand()
    {
        // The sea's columns are 1 dB above and below −8 by turns. Another marked patch lies 30 pixels away.
        PixelRect bar = new(60, 60, 80, 4), patch = new(60, 94, 20, 10);
        using var scene = new PaintedScene(200, 130, (x, y) => bar.Contains(x, y) ? -13 : x % 2 == 0 ? -7 : -9, speckleDb: 0);
        scene.Mark(RunMask.Union([Pictures.Mask(bar), Pictures.Mask(patch)]));
        var features = WholeSlick.Measure(scene, Pictures.Mask(bar))!.Features;

        Assert.Equal(WholeSlick.Names, features.Keys);
        Assert.Equal(320, features["area_pixels"]);
        Assert.Equal(20, features["elongation"], 0.6);
        Assert.Equal(5, features["contrast_db"], 0.01);
        Assert.Equal(1, features["sea_deviation_db"], 0.01);
        Assert.Equal(200.0 / (180 * 104 - 320), features["crowding"], 1e-9);
    }

    [Fact]
    public void Check_learns_what_sets_the_oil_apart_and_gives_it_as_the_reason()
    {
        var check = SlickCheck.Fit([.. Enumerable.Range(1, 100).Select(i => new Example(Slick(elongation: i).Features, i > 50))]);
        Assert.InRange(SlickCheck.Judge(check, Slick(5)).Probability, 0, 0.1);
        Assert.InRange(SlickCheck.Judge(check, Slick(100)).Probability, 0.8, 1);
        Assert.Equal("its shape suits oil", SlickCheck.Judge(check, Slick(100)).Reasons[0]);

        static WholeSlick Slick(double elongation) => new(
            new(1, 1, 1, [], [], default, default),
            WholeSlick.Names.Append(SlickCheck.MeanOutput).ToDictionary(name => name, name => name == "elongation" ? elongation : 1));
    }
}
