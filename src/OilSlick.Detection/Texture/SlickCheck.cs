using OilSlick.Detection.Training;

namespace OilSlick.Detection.Texture;

/// <summary>Stands in for the operator who checks the network's output in the paper: a logistic regression on whole slicks.</summary>
internal static class SlickCheck
{
    public const string MeanOutput = "mean_output";

    /// <summary>Each feature counts as the logarithm of itself plus its floor.</summary>
    private static readonly Dictionary<string, (double Floor, string Words)> Terms = new()
    {
        [MeanOutput] = (0.01, "its pixels' texture"),
        [WholeSlick.Area] = (1, "its area"),
        [WholeSlick.Elongation] = (1, "its shape"),
        [WholeSlick.Contrast] = (0.1, "its contrast"),
        [WholeSlick.SeaDeviation] = (0.1, "the evenness of the sea round it"),
        [WholeSlick.Crowding] = (0.005, "the amount of oil-like texture near it"),
    };

    /// <summary>For too few examples. It trusts the network: a mean output of a half gives even odds.</summary>
    public static LogisticModel Untrained { get; } = new(0, [new(MeanOutput, Mean: Math.Log(0.5), Weight: 4)]);

    public static LogisticModel Fit(List<Example> slicks) => slicks.Count == 0
        ? Untrained
        : LogisticModel.Fit(slicks.ConvertAll(slick => slick with { Features = Logarithms(slick.Features) }), [.. Terms.Keys]);

    public static bool IsSound(LogisticModel? model) =>
        model?.Terms?.All(term => term.Feature is not null && Terms.ContainsKey(term.Feature)) == true;

    public static Verdict Judge(LogisticModel model, WholeSlick slick)
    {
        var logarithms = Logarithms(slick.Features);
        var strongest = model.Terms.OrderByDescending(term => term.LogOdds(logarithms))
            .Where((term, rank) => rank == 0 || (rank < 3 && term.LogOdds(logarithms) > 0));
        return new(
            model.Probability(logarithms), slick.Features, [.. strongest.Select(term => $"{Terms[term.Feature].Words} suits oil")],
            slick.Profile);
    }

    private static Dictionary<string, double> Logarithms(IReadOnlyDictionary<string, double> features) =>
        Terms.ToDictionary(term => term.Key, term => Math.Log(Math.Max(0, features[term.Key]) + term.Value.Floor));
}
