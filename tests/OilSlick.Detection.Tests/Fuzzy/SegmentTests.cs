using OilSlick.Detection.Fuzzy;
using OilSlick.Detection.Training;
using OilSlick.Imaging;

namespace OilSlick.Detection.Tests;

public sealed class SegmentTests
{
    [Fact]
    public void Features_of_a_striped_bar_are_those_worked_out_by_hand()
    {
        // A bar of 8 × 2 pixels, with another segment above it and a third on its other sides.
        PixelRect window = new(10, 20, 10, 4), bar = new(11, 21, 8, 2);
        using var layers = new InputLayers(new(window), new(window), new(window));
        using var labels = new Raster<int>(window);
        foreach (var (x, y, _, _) in window.Tiles(1, 1))
        {
            labels[x, y] = bar.Contains(x, y) ? 0 : y == 20 ? 1 : 2;
            layers.Speckle[x, y] = bar.Contains(x, y) ? (y == 21 ? 290 : 310) : y == 20 ? 400 : 500;
            (layers.Morphology[x, y], layers.Greys[x, y]) = ((byte)(10 * x - 100), (byte)(y == 21 ? 50 : 53));
        }

        // Of 36 pairs, the 14 along rows are equal, and the 8 upright and 14 slanting ones differ by 3.
        double[] expected =
        [
            45, 300, 172.5, 10, 80, 10,
            (8 * -100 + 12 * -200) / 20.0, 300 - (16 * 300 + 10 * 400 + 14 * 500) / 40.0,
            16, 4, 1, 20 / 16.0,
            (14 + 22 / 10.0) / 36, 22 * 9 / 36.0, 22 * 3 / 36.0,
            -95 / Math.Sqrt((8 * 105 * 105 + 8 * 85 * 85 + 10 * 5 * 5 + 14 * 105 * 105) / 40.0), (8 * -100 + 12 * -200) / 20.0,
        ];
        Assert.Equal(SegmentFeatures.Names.Count, expected.Length);
        Assert.All(SegmentFeatures.Of(layers, labels, 3)[0], (value, i) => Assert.Equal(expected[i], value, 1e-6));

        // The upper segment has the darker bar below it, and two pixels of the brighter third.
        Assert.Equal(-100, SegmentFeatures.Of(layers, labels, 3)[1][^1], 1e-6);
    }

    [Fact]
    public void Detrending_removes_a_curved_surface_and_keeps_a_large_spill()
    {
        var spill = new PixelRect(64, 64, 96, 96);
        var image = Pictures.OfAmplitudes(256, 256, (x, y) =>
            Math.Exp(-x / 400.0 + x * y / 2e5 + y * y / 3e5) * (spill.Contains(x, y) ? 0.5 : 1));
        using var view = new ImageView(image);
        using var layers = InputLayers.Of(view, image.Bounds, new())!;
        Assert.All([(10, 10), (240, 20), (30, 230), (240, 240)], p => Assert.Equal(500, layers.Speckle[p.Item1, p.Item2], 3.0));
        Assert.Equal(250, layers.Speckle[100, 100], 3.0);
        Assert.Equal(64, layers.Greys[100, 100], 1.0);
    }

    [Fact]
    public void Opening_removes_a_bright_speck_and_keeps_a_dark_one()
    {
        var image = Pictures.OfAmplitudes(64, 64, (x, y) => (x, y) switch { (10, 10) => 1.5, (30, 30) => 0.5, _ => 1 });
        using var view = new ImageView(image);
        using var layers = InputLayers.Of(view, image.Bounds, new(Black: 100, White: 610))!;
        Assert.Equal((255, 200, 75), (layers.Greys[10, 10], layers.Morphology[10, 10], layers.Morphology[30, 30]));
    }

    // The ratios are those of Tables 4.2 and 4.6. The speckle is coarser than the pixels, as at 12.5 m.
    [Theory]
    [InlineData("case-1", 340 / 470.0)]
    [InlineData("case-3", 360 / 525.0)]
    public void Case_of_the_thesis_finds_oil_like_that_of_its_table(string name, double ratio)
    {
        var random = new Random(1);
        var speckleDb = Enumerable.Range(0, 86 * 86).Select(_ => 1.5 * (2 * random.NextDouble() - 1)).ToArray();
        using var scene = new PaintedScene(
            256, 240, (x, y) => speckleDb[y / 3 * 86 + x / 3] + (IsOil(y) ? 20 * Math.Log10(ratio) : 0), speckleDb: 0);
        var oil = scene.Segment(MethodCatalog.Create(new() { Method = "fuzzy", ModelFile = name }));
        var found = oil.Runs.ToArray().Where(run => IsOil(run.Y)).Sum(run => run.Length);

        Assert.InRange(found / (256.0 * Enumerable.Range(0, 240).Count(IsOil)), 0.3, 1);
        Assert.InRange(oil.Area, found, 1.2 * found);

        static bool IsOil(int y) => y is >= 16 and < 32;
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(1, false)]
    public void Rule_on_whole_slicks_is_learnt_only_if_it_gains_more_than_a_few(int round, bool isLearnt)
    {
        var slicks = Enumerable.Range(0, 40).Select(i => new Example(
            WholeSlick.Names.ToDictionary(name => name, name => name == "elongation" ? i : 1.0), IsOil: i >= round));
        Assert.Equal(isLearnt ? "larger_than(elongation, 8, 11)" : null, FuzzyTrainer.LearnKeep([.. slicks]));
    }

    [Fact]
    public void Learning_finds_both_ranges_that_hold_the_oil()
    {
        var segments = (from a in Enumerable.Range(0, 10)
                        from b in Enumerable.Range(0, 10)
                        select new SampleSegment([a, b], (a < 4 && b > 4) || (a > 7 && b < 2) ? 1 : 0, 1)).ToArray();
        var (alternatives, overlap) = new RuleLearning(segments, allOil: 24, leastGain: 0.002).Learn();
        Assert.Equal(1, overlap);
        Assert.All(segments, segment =>
            Assert.Equal(segment.Oil > 0, alternatives.Any(bounds => bounds.All(bound => bound.Admits(segment)))));
    }
}
