using OilSlick.Detection.Learned;
using static OilSlick.Detection.Tests.SpeckledSea;

namespace OilSlick.Detection.Tests;

public sealed class WideViewsTests
{
    /// <summary>The largest lies across the seam between two blocks.</summary>
    [Theory]
    [InlineData(50, 800, 600)]
    [InlineData(600, 1700, 1100)]
    public void Broad_spill_is_one_slick_with_its_true_area_and_contrast(double areaKm2, int width, int height)
    {
        var radius = Math.Sqrt(areaKm2 / 0.0016 / (2 * Math.PI));
        bool IsOil(int x, int y) => Reach(x - 0.58 * width, y - 0.5 * height) < radius;
        var image = Draw(width, height, (x, y) => IsOil(x, y) ? 6 : 0);

        var (mask, verdict) = Assert.Single(Detect(image));

        Assert.InRange(Iou(mask, image.Bounds, IsOil), 0.9, 1);
        Assert.Equal(6, verdict.Profile.ContrastDb, 0.5);
    }

    [Theory]
    [InlineData(0.4, 0)]
    [InlineData(0.6, 1)]
    public void Large_spill_must_be_more_likely_than_not(double probability, int slicks)
    {
        var model = LearnedModel.Shipped() with { Classifier = new(Math.Log(probability / (1 - probability)), []) };
        using var method = new LearnedMethod(model, default);

        Assert.Equal(slicks, Detect(Draw(800, 600, (x, y) => Reach(x - 400, y - 300) < 90 ? 6 : 0), method).Count);
    }

    [Fact]
    public void Calm_as_broad_and_as_dark_is_no_slick() =>
        Assert.Empty(Detect(Draw(1100, 900, (x, y) => 9 * Math.Exp(-Math.Pow(Reach(x - 550, y - 450) / 170, 2)))));

    [Fact]
    public void Patch_whose_edge_is_a_kilometre_wide_is_no_slick_though_it_looks_sharp_from_afar() =>
        Assert.Empty(Detect(Draw(1100, 900, (x, y) => 6 * Math.Clamp((150 - Reach(x - 550, y - 450)) / 25, 0, 1))));

    [Fact]
    public void Model_that_was_trained_at_one_size_gets_no_wide_views()
    {
        var image = Draw(1000, 800, (x, y) => Reach(x - 500, y - 400) < 190 ? 6 : 0);
        using var narrow = new LearnedMethod(LearnedModel.Shipped() with { IsMultiscale = false }, default);
        using Training.ImageView withViews = new(image), without = new(image);

        var (whole, partial) = (withViews.Candidates(Relaxed), without.Candidates(narrow));

        Assert.True(partial.Sum(mask => mask.Area) < 0.7 * whole.Sum(mask => mask.Area));
        Assert.NotEqual(Relaxed.Revision, narrow.Revision);
    }

    /// <summary>The distance from the middle of a wavy oval that is twice as long as it is wide.</summary>
    private static double Reach(double x, double y) => double.Hypot(x / 2, y) * (1 + 0.1 * Math.Sin(5 * Math.Atan2(y, x)));
}
