using System.Text.Json.Nodes;
using OilSlick.Detection.Training;

namespace OilSlick.Detection.Glint;

/// <summary>Fits the look-up tables: in each bin, S = H(oil) / (H(oil) + H(look-alikes)) (Pisano 2011, 4.1.3).</summary>
internal sealed class GlintTrainer : ITrainer
{
    private const int Bins = 8;

    /// <summary>A candidate is oil if this share of it is. One with less oil is in doubt, and left out.</summary>
    private const double LeastOilShare = 0.25;

    /// <summary>Added to each bin of both histograms, which sum to one, so that a rare value decides nothing.</summary>
    private const double Smoothing = 0.01;

    /// <summary>How much the candidates of one sign count in the other's tables, which may have few of their own.</summary>
    private const double OtherSignWeight = 0.1;

    /// <summary>The share of the training's slicks that each mode's least score keeps.</summary>
    private const double RelaxedKept = 0.96, StrictKept = 0.6;

    private readonly List<(int Set, Candidate Candidate, bool IsOil)> found = [];

    public void Add(int set, LabelledImage image)
    {
        using var view = new ImageView(image);
        foreach (var region in view.Candidates(new GlintRegions()))
        {
            var (labelled, oil) = image.Overlap(region);
            if (2 * labelled > region.Area && (oil == 0 || oil >= LeastOilShare * labelled)
                && Candidate.Measure(view, region) is { } candidate)
            {
                found.Add((set, candidate, oil > 0));
            }
        }
    }

    public Func<JsonObject, ModelSource> Fit(IReadOnlyList<double> setWeights, JsonObject record, Action<int, int> report)
    {
        var (oil, lookAlikes) = (found.Count(each => each.IsOil), found.Count(each => !each.IsOil));
        if (oil == 0 || lookAlikes == 0)
        {
            throw new InvalidDataException(
                $"the images give {oil} slicks and {lookAlikes} look-alikes, and both are needed. Add images, or give --simulated.");
        }

        var sizes = found.CountBy(each => each.Set).ToDictionary();
        var examples = found.ConvertAll(each => new Weighted(each.Candidate, each.IsOil, setWeights[each.Set] / sizes[each.Set]));
        var tables = new ScoreModel(Tables(examples, isBright: false), Tables(examples, isBright: true), [], 0, 0);
        var model = tables with { Weights = Weights(tables, examples) };
        model = model with { RelaxedScore = Keeping(RelaxedKept, model, examples), StrictScore = Keeping(StrictKept, model, examples) };
        (record["slicks"], record["look_alikes"]) = (oil, lookAlikes);
        report(1, 1);
        return finished => ModelSource.Pack(GlintMethod.MethodName, model, ScoreModelJson.Default.ScoreModel, finished);
    }

    private static Dictionary<string, ScoreTable> Tables(List<Weighted> examples, bool isBright)
    {
        var weighted = examples.ConvertAll(
            each => each.Candidate.IsBright == isBright ? each : each with { Weight = OtherSignWeight * each.Weight });
        return ScoreModel.Parameters.ToDictionary(parameter => parameter.Key, parameter => Table(weighted, parameter.Value.Of));
    }

    private static ScoreTable Table(List<Weighted> examples, Func<Candidate, double> parameter)
    {
        var sorted = examples.Select(each => parameter(each.Candidate)).Order().ToList();
        double[] edges = [.. Enumerable.Range(1, Bins - 1).Select(bin => Math.Round(sorted[bin * sorted.Count / Bins], 4)).Distinct()];
        double[] Histogram(bool isOil)
        {
            var (counts, ofClass) = (new double[edges.Length + 1], examples.FindAll(each => each.IsOil == isOil));
            ofClass.ForEach(each => counts[ScoreTable.BinOf(edges, parameter(each.Candidate))] += each.Weight);
            return Array.ConvertAll(counts, count => count / counts.Sum() + Smoothing);
        }

        return new(edges, [.. Histogram(isOil: true).Zip(Histogram(isOil: false), (oil, other) => Math.Round(oil / (oil + other), 3))]);
    }

    /// <summary>By logistic regression on the scores, with oil and look-alikes weighing alike. None falls to nothing.</summary>
    private static Dictionary<string, double> Weights(ScoreModel tables, List<Weighted> examples)
    {
        const int Steps = 400;
        const double Rate = 4, LeastWeight = 1;
        var totals = examples.AggregateBy(each => each.IsOil, 0.0, (sum, each) => sum + each.Weight).ToDictionary();
        var rows = examples.ConvertAll(each => (
            Scores: tables.Parts(each.Candidate).Select(part => part.Score - 0.5).ToArray(),
            each.IsOil,
            Share: each.Weight / totals[each.IsOil]));
        var weights = Enumerable.Repeat(LeastWeight, ScoreModel.Parameters.Count).ToArray();
        for (var step = 0; step < Steps; step++)
        {
            var next = weights.ToArray();
            foreach (var (scores, isOil, share) in rows)
            {
                var error = (isOil ? 1 : 0) - 1 / (1 + Math.Exp(-scores.Select((score, i) => score * weights[i]).Sum()));
                for (var i = 0; i < next.Length; i++)
                {
                    next[i] += Rate * share * error * scores[i];
                }
            }

            weights = Array.ConvertAll(next, weight => Math.Max(LeastWeight, weight));
        }

        return ScoreModel.Parameters.Keys.Zip(weights, (name, weight) => (name, Math.Round(weight / weights.Sum(), 3))).ToDictionary();
    }

    private static double Keeping(double share, ScoreModel model, List<Weighted> examples)
    {
        var oil = examples.Where(each => each.IsOil).Select(each => (Score: model.Score(each.Candidate), each.Weight)).ToList();
        return Enumerable.Range(0, 100).Select(percent => percent / 100.0).Last(
            least => oil.Sum(each => each.Score >= least ? each.Weight : 0) >= share * oil.Sum(each => each.Weight));
    }

    private sealed record Weighted(Candidate Candidate, bool IsOil, double Weight);
}
