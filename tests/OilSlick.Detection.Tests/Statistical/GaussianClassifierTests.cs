using OilSlick.Detection.Statistical;
using OilSlick.Detection.Training;

namespace OilSlick.Detection.Tests;

public sealed class GaussianClassifierTests
{
    [Fact]
    public void Posterior_follows_Bayes_rule_in_the_subclass_of_the_spots_shape_and_wind()
    {
        var subclasses = Enumerable.Range(0, 15).Select(i => new Subclass(i == 7 ? 0.75 : 0.5, All(4), All(0), All(4)));
        var classifier = new GaussianClassifier(["curvature"], new([1, 2, 3, 4]), [.. subclasses]);
        var ratio = Math.Exp(-9.0 / 8) / Math.Exp(-1.0 / 8);

        Assert.Equal(3 * ratio / (3 * ratio + 1), classifier.Probability(Spot(Math.E - 1, moment: 2.5, windMs: 8)), 1e-9);
        Assert.Equal(ratio / (ratio + 1), classifier.Probability(Spot(Math.E - 1, moment: 2.5, windMs: 3)), 1e-9);
        Assert.Equal(ratio / (ratio + 1), classifier.Probability(Spot(Math.E - 1, moment: 3.5, windMs: 8)), 1e-9);

        static double[] All(double value) => [.. Enumerable.Repeat(value, 14)];
    }

    [Theory]
    [InlineData(null, 0.3, 12, new[] { 12 })]
    [InlineData(null, 0.1, 7, new[] { 2, 7 })]
    [InlineData(8.0, 0.3, 7, new[] { 7 })]
    [InlineData(3.0, 0.3, 2, new[] { 2 })]
    public void Evenness_of_the_sea_chooses_the_subclass_only_where_the_wind_is_unknown(
        double? windMs, double ratio, int subclass, int[] trained)
    {
        var spot = Spot(1, moment: 2.5, windMs);
        spot[SpotFeatures.PowerToMeanRatio] = ratio;
        var limits = new SubclassLimits([1, 2, 3, 4]);
        Assert.Equal(subclass, limits.SubclassOf(spot));
        Assert.Equal(trained, limits.TrainedBy(spot));
    }

    [Fact]
    public void Empty_subclass_borrows_the_pooled_statistics()
    {
        // In logarithms oil has a mean of 2 and a variance of 1, and the look-alikes, which are as many, 0.5 and 0.25.
        (double Logarithm, bool IsOil)[] spots = [(1, true), (3, true), (0, false), (1, false)];
        var classifier = StatisticalTrainer.Fit(
            Array.ConvertAll(spots, spot => new Example(Spot(Math.Exp(spot.Logarithm) - 1, 1, 8), spot.IsOil)), SpotFeatures.New);
        var empty = classifier.Subclasses[0];

        Assert.True(classifier.IsSound());
        Assert.Equal(
            [0.5, 2, 0.5, 0.625],
            new[] { empty.OilPrior, empty.OilMeans[^1], empty.LookAlikeMeans[^1], empty.Variances[^1] }.Select(x => Math.Round(x, 9)));
    }

    [Fact]
    public void Group_shares_its_weight_among_its_examples()
    {
        Example oil = new(Spot(1, 1, 1), true), lookAlike = oil with { IsOil = false };
        var spread = ExampleWeights.Spread(
            [(0, oil), (0, oil), (0, lookAlike), (1, oil)], each => (each.Set, each.Example.IsOil), group => 1 + group.Set);
        Assert.Equal([0.5, 0.5, 1, 2], spread.Select(example => example.Weight));
    }

    [Fact]
    public void Forward_selection_passes_over_a_copy_of_a_chosen_feature()
    {
        // Independent features of unit variance, whose classes lie 3 and 4 apart; the last repeats the second.
        var samples = from isOil in (bool[])[true, false]
                      from a in (double[])[-1, 1]
                      from b in (double[])[-1, 1]
                      select new Sample([a + (isOil ? 3 : 0), b + (isOil ? 4 : 0), b + (isOil ? 4 : 0)], isOil, 1);
        var ranking = ForwardSelection.Rank([.. samples]);
        Assert.Equal([(1, 4.0), (0, 5.0), (2, 5.0)], ranking.Select(step => (step.Feature, Math.Round(step.Distance, 4))));
    }

    private static Dictionary<string, double> Spot(double curvature, double moment, double? windMs)
    {
        var features = SpotFeatures.Modelled.ToDictionary(feature => feature.Name, _ => 1.0);
        (features["curvature"], features["moment"]) = (curvature, moment);
        if (windMs is { } known)
        {
            features["wind_ms"] = known;
        }

        return features;
    }
}
