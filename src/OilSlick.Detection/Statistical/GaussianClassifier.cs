using System.Text.Json.Serialization;

namespace OilSlick.Detection.Statistical;

/// <summary>
/// The normal densities of oil and of look-alikes, over the logarithms of all of <see cref="SpotFeatures.Modelled"/>,
/// with one diagonal covariance.
/// </summary>
internal sealed record Subclass(double OilPrior, double[] OilMeans, double[] LookAlikeMeans, double[] Variances)
{
    /// <summary>The logarithm of the ratio of the two densities of one feature.</summary>
    public double LogOdds(int feature, double value) =>
        (Math.Pow(value - LookAlikeMeans[feature], 2) - Math.Pow(value - OilMeans[feature], 2)) / (2 * Variances[feature]);

    public bool IsSound() => OilPrior is > 0 and < 1
        && new[] { OilMeans, LookAlikeMeans, Variances }.All(values => values?.Length == SpotFeatures.Modelled.Count)
        && Variances.All(variance => variance > 0);
}

/// <summary>The paper's two subclasses by wind, one more for an uneven sea of unknown wind, and five by shape in each.</summary>
/// <param name="Moments">Between the shapes, rising.</param>
internal sealed record SubclassLimits(double[] Moments)
{
    public const int Shapes = 5;
    public const int Subclasses = 3 * Shapes;

    private const double StrongWindMs = 5;

    /// <summary>About the ratio of speckle of four looks. A more uneven sea has look-alikes in it, or has been stretched.</summary>
    private const double UnevenRatio = 0.25;

    private enum Sea
    {
        LightWind,
        StrongWind,
        Uneven,
    }

    public int SubclassOf(IReadOnlyDictionary<string, double> features)
    {
        var sea = features.TryGetValue(SpotFeatures.Wind, out var windMs)
            ? windMs < StrongWindMs ? Sea.LightWind : Sea.StrongWind
            : features[SpotFeatures.PowerToMeanRatio] > UnevenRatio ? Sea.Uneven : Sea.StrongWind;
        return (int)sea * Shapes + Moments.Count(limit => features[SpotFeatures.Moment] > limit);
    }

    /// <summary>A spot on an even sea of unknown wind trains both winds, or light wind would be known from simulated seas alone.</summary>
    public int[] TrainedBy(IReadOnlyDictionary<string, double> features)
    {
        var own = SubclassOf(features);
        return (Sea)(own / Shapes) == Sea.StrongWind && !features.ContainsKey(SpotFeatures.Wind)
            ? [(int)Sea.LightWind * Shapes + own % Shapes, own]
            : [own];
    }
}

/// <summary>The classifier of Brekke and Solberg 2005, section 2.3. Its features are the vector that it uses.</summary>
internal sealed record GaussianClassifier(string[] Features, SubclassLimits Limits, Subclass[] Subclasses)
{
    public bool IsSound() =>
        Features?.Length > 0 && Features.All(name => IndexOf(name) >= 0)
        && Limits?.Moments?.Length == SubclassLimits.Shapes - 1
        && Subclasses?.Length == SubclassLimits.Subclasses && Subclasses.All(subclass => subclass?.IsSound() == true);

    /// <summary>The posterior probability of oil, by Bayes' rule.</summary>
    public double Probability(IReadOnlyDictionary<string, double> features)
    {
        var prior = Subclasses[Limits.SubclassOf(features)].OilPrior;
        return 1 / (1 + (1 - prior) / prior * Math.Exp(-Evidence(features).Sum(each => each.LogOdds)));
    }

    /// <summary>The features that speak most for oil.</summary>
    public List<string> Explain(IReadOnlyDictionary<string, double> features) =>
    [
        .. Evidence(features).Where(each => each.LogOdds > 0).OrderByDescending(each => each.LogOdds).Take(3)
            .Select(each => each.Words).DefaultIfEmpty("shape").Select(what => $"its {what} suits oil"),
    ];

    private static int IndexOf(string name) => SpotFeatures.Modelled.Select(feature => feature.Name).ToList().IndexOf(name);

    private IEnumerable<(string Words, double LogOdds)> Evidence(IReadOnlyDictionary<string, double> features)
    {
        var (values, subclass) = (SpotFeatures.ToLogarithms(features), Subclasses[Limits.SubclassOf(features)]);
        return Features.Select(IndexOf).Select(i => (SpotFeatures.Modelled[i].Words, subclass.LogOdds(i, values[i])));
    }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(GaussianClassifier))]
internal sealed partial class GaussianClassifierJson : JsonSerializerContext;
