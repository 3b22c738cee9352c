using System.Text.Json.Serialization;

namespace OilSlick.Detection.Glint;

/// <summary>One parameter's part of the look-up table: the score of each bin of its values.</summary>
/// <param name="Edges">Between the bins, rising.</param>
/// <param name="Scores">One more than the edges.</param>
internal sealed record ScoreTable(double[] Edges, double[] Scores)
{
    public static int BinOf(double[] edges, double value) => edges.Count(edge => edge <= value);

    public double Score(double value) => Scores[BinOf(Edges, value)];
}

/// <summary>The score look-up tables of Pisano 2011 (4.1.3). A candidate's score is a weighted mean of its parameters'.</summary>
/// <param name="Dark">By parameter, for low glint.</param>
/// <param name="Bright">For high glint.</param>
/// <param name="Weights">By parameter. The thesis leaves them open.</param>
/// <param name="RelaxedScore">The least score of a slick. The thesis leaves that to an operator.</param>
/// <param name="StrictScore">The same where false alarms cost more than misses.</param>
internal sealed record ScoreModel(
    Dictionary<string, ScoreTable> Dark,
    Dictionary<string, ScoreTable> Bright,
    Dictionary<string, double> Weights,
    double RelaxedScore,
    double StrictScore)
{
    /// <summary>
    /// The first four are the thesis's, turned so that they read alike for bright and dark slicks. They all measure contrast, which
    /// a lull has too, and the thesis leaves the list open, so two of shape and one of surroundings are added.
    /// </summary>
    public static IReadOnlyDictionary<string, (string Words, Func<Candidate, double> Of)> Parameters { get; } =
        new OrderedDictionary<string, (string, Func<Candidate, double>)>
        {
            ["dbe"] = ("distance from the water's histogram", each => Math.Abs(each.Features[Candidate.Dbe])),
            ["own_quarter"] = ("hold on its own end of the histogram", each => each.Features[each.IsBright ? Candidate.L4 : Candidate.D4]),
            ["far_quarter"] = ("absence from the other end", each => each.Features[each.IsBright ? Candidate.D4 : Candidate.L4]),
            ["dref"] = ("distance from the water's integral curve", each => Math.Abs(each.Features[Candidate.Dref])),
            ["slenderness"] = ("slenderness", each => each.Features[Candidate.Slenderness]),
            ["edge"] = ("sharpness of edge", each => each.Features[Candidate.Edge]),
            ["crowding"] = ("solitude", each => each.Features[Candidate.Crowding]),
        };

    public IEnumerable<(string Parameter, double Score)> Parts(Candidate candidate) => Parameters
        .Select(parameter => (parameter.Key, (candidate.IsBright ? Bright : Dark)[parameter.Key].Score(parameter.Value.Of(candidate))));

    public double Score(Candidate candidate) => Parts(candidate).Sum(part => Weights[part.Parameter] * part.Score) / Weights.Values.Sum();

    public bool IsSound() => RelaxedScore is >= 0 and <= 1 && StrictScore is >= 0 and <= 1
        && Weights?.Count == Parameters.Count && Parameters.Keys.All(name => Weights.GetValueOrDefault(name) is > 0 and <= 1)
        && new[] { Dark, Bright }.All(tables => Parameters.Keys.All(name =>
            tables?.GetValueOrDefault(name) is { Edges: { } edges, Scores: { } scores }
            && scores.Length == edges.Length + 1 && scores.All(score => score is >= 0 and <= 1)));
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(ScoreModel))]
internal sealed partial class ScoreModelJson : JsonSerializerContext;
