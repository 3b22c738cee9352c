using System.Text.Json.Nodes;
using OilSlick.Detection.Scoring;
using OilSlick.Detection.Training;

namespace OilSlick.Detection.Statistical;

/// <summary>Estimates the classifier's densities and priors from the dark spots of labelled images.</summary>
internal sealed class StatisticalTrainer(string? variant) : ITrainer
{
    private const string Basic = "basic";
    private const string Selected = "selected";
    private const int SelectedFeatures = 8;

    /// <summary>A subclass starts with this many samples' worth of its class's pooled statistics: all that an empty one has.</summary>
    private const double BorrowedSamples = 5;
    private const double LeastVariance = 1e-3;

    private readonly List<(int Set, Example Example)> spots = [];

    public static IReadOnlyList<string> Variants => ["new", Basic, Selected];

    public static GaussianClassifier Fit(IReadOnlyList<Example> examples, string[] features)
    {
        var moments = examples.Where(example => example.IsOil).Select(example => example.Features[SpotFeatures.Moment]).Order().ToList();
        var limits = new SubclassLimits(
            [.. Enumerable.Range(1, SubclassLimits.Shapes - 1).Select(shape => moments[shape * moments.Count / SubclassLimits.Shapes])]);
        var bySubclass = examples
            .SelectMany(example => limits.TrainedBy(example.Features), (example, subclass) => (Subclass: subclass, Example: example))
            .ToLookup(each => (each.Subclass, each.Example.IsOil), each => ToSample(each.Example));
        var total = examples.Sum(example => example.Weight);
        Moments oil = Pooled(isOil: true), lookAlike = Pooled(isOil: false);
        var subclasses = Enumerable.Range(0, SubclassLimits.Subclasses).Select(i => Combine(Of(i, true, oil), Of(i, false, lookAlike)));
        return new(features, limits, [.. subclasses]);

        Moments Pooled(bool isOil) =>
            Estimate([.. examples.Where(example => example.IsOil == isOil).Select(ToSample)], total, pooled: null);

        Moments Of(int subclass, bool isOil, Moments pooled) => Estimate([.. bySubclass[(subclass, isOil)]], total, pooled);
    }

    public void Add(int set, LabelledImage image)
    {
        using var view = new ImageView(image);
        foreach (var (spot, isOil) in LabelledSpots.Of(image, view).All)
        {
            if (SpotFeatures.Measure(view, spot) is { } features)
            {
                spots.Add((set, new(features.Values, isOil)));
            }
        }
    }

    public Func<JsonObject, ModelSource> Fit(IReadOnlyList<double> setWeights, JsonObject record, Action<int, int> report)
    {
        var oil = spots.Count(spot => spot.Example.IsOil);
        if (oil == 0 || oil == spots.Count)
        {
            throw new InvalidDataException(oil == 0
                ? "no dark spot lies on labelled oil, so there is no oil to learn from."
                : "every dark spot is oil, so there is no look-alike to learn from. Add images with some, or --simulated seas.");
        }

        // Both classes of a set count alike. Otherwise the look of a set that is mostly oil would itself speak for oil.
        var examples = ExampleWeights.Spread(spots, spot => (spot.Set, spot.Example.IsOil), group => setWeights[group.Set]);
        var ranking = ForwardSelection.Rank(examples.ConvertAll(ToSample))
            .ConvertAll(step => (SpotFeatures.Modelled[step.Feature].Name, step.Distance));
        (record["oil_spots"], record["look_alikes"]) = (oil, spots.Count - oil);
        record["forward_selection"] = new JsonObject(
            ranking.Select(step => KeyValuePair.Create<string, JsonNode?>(step.Name, Math.Round(step.Distance, 3))));
        var classifier = Fit(examples, variant switch
        {
            Basic => SpotFeatures.Basic,
            Selected => [.. ranking.Take(SelectedFeatures).Select(step => step.Name)],
            _ => SpotFeatures.New,
        });
        report(1, 1);
        return finished =>
            ModelSource.Pack(StatisticalMethod.MethodName, classifier, GaussianClassifierJson.Default.GaussianClassifier, finished);
    }

    private static Sample ToSample(Example example) => new(SpotFeatures.ToLogarithms(example.Features), example.IsOil, example.Weight);

    /// <summary>The classes share their variances, or a spot far from both would go to the one that happens to be wider.</summary>
    private static Subclass Combine(Moments oil, Moments lookAlike)
    {
        var oilShare = oil.Prior / (oil.Prior + lookAlike.Prior);
        var variances = lookAlike.Variances.Zip(oil.Variances, (a, b) => double.Lerp(a, b, oilShare));
        return new(oilShare, oil.Means, lookAlike.Means, [.. variances]);
    }

    private static Moments Estimate(List<Sample> samples, double total, Moments? pooled)
    {
        var (own, borrowed) = (samples.Sum(sample => sample.Weight), pooled is null ? 0 : BorrowedSamples);
        var means = Each(i => samples.Sum(sample => sample.Weight * sample.Values[i]) + borrowed * (pooled?.Means[i] ?? 0));
        var variances = Each(i =>
            samples.Sum(sample => sample.Weight * Math.Pow(sample.Values[i] - means[i], 2)) + borrowed * (pooled?.Variances[i] ?? 0));
        var prior = (own + borrowed * (pooled?.Prior ?? 0)) / total;
        return new(prior, means, Array.ConvertAll(variances, variance => Math.Max(variance, LeastVariance)));

        double[] Each(Func<int, double> sum) =>
            [.. Enumerable.Range(0, SpotFeatures.Modelled.Count).Select(i => sum(i) / (own + borrowed))];
    }

    /// <summary>Of one class, in one subclass or in all. The prior is its share of all spots.</summary>
    private sealed record Moments(double Prior, double[] Means, double[] Variances);
}
