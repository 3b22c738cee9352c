using System.Text;
using System.Text.Json.Nodes;
using OilSlick.Detection.Training;
using OilSlick.Imaging;

namespace OilSlick.Detection.Fuzzy;

/// <summary>Writes a rule file in the form of the thesis's third case, where a look-alike is a dark spot that is not oil.</summary>
internal sealed class FuzzyTrainer(int seed) : ITrainer
{
    /// <summary>A dark spot lies about half a decibel below its subset or its trend.</summary>
    private const double DarkShare = 0.05;

    /// <summary>A bound is soft for this share of its feature's interquartile range in oil, on either side.</summary>
    private const double Softness = 0.1;

    // Whole slicks are far fewer than segments, so a bound on them must gain more to be believed.
    private const double LeastSegmentGain = 0.002;
    private const double LeastSlickGain = 0.01;
    private const double LeastGainInSlicks = 3;

    private static readonly SegmentationSettings Settings = new();

    private readonly List<(int Set, SampleSegment Segment)> darkSpots = [];
    private readonly Dictionary<int, (long Oil, long All)> pixelsOfSet = [];
    private readonly KeptImages images = new(seed);

    /// <summary>Each slick counts once, whatever its size. Null if keeping them all is about as good.</summary>
    public static string? LearnKeep(List<Example> slicks)
    {
        var samples = slicks.Select(slick => new SampleSegment(
            [.. WholeSlick.Names.Select(name => slick.Features[name])], slick.IsOil ? slick.Weight : 0, slick.Weight)).ToArray();
        var (oil, chance) = (samples.Sum(sample => sample.Oil), LeastGainInSlicks / samples.Count(IsOil));
        var (alternatives, overlap) = new RuleLearning(samples, oil, Math.Max(LeastSlickGain, chance)).Learn();
        return overlap > oil / samples.Sum(sample => sample.Area) + chance ? ToText(alternatives, samples, WholeSlick.Names) : null;
    }

    public void Add(int set, LabelledImage image)
    {
        using var view = new ImageView(image);
        var toScene = SegmentFeatures.Names.IndexOf(SegmentFeatures.DifferenceToScene);
        var mean = SegmentFeatures.Names.IndexOf("mean_speckle");
        var blocks = image.Bounds.Tiles(Subsets.BlockSize, Subsets.BlockSize);
        foreach (var (labels, features) in blocks.SelectMany(block => Subsets.Segment(view, block, Settings)))
        {
            darkSpots.AddRange(Label(image, labels, features)
                .Where(spot => spot.Area > 0)
                .Where(spot => Math.Min(spot.Features[toScene], spot.Features[mean] - Settings.Sea) < -DarkShare * Settings.Sea)
                .Select(spot => (set, spot)));
        }

        var (oil, all) = pixelsOfSet.GetValueOrDefault(set);
        pixelsOfSet[set] = (oil + image.Labels.AsSpan().Count(LabelledImage.Oil), all + image.Labels.Length);
        images.Add(set, image);
    }

    public Func<JsonObject, ModelSource> Fit(IReadOnlyList<double> setWeights, JsonObject record, Action<int, int> report)
    {
        var segments = darkSpots
            .Select(spot => spot.Segment with { Oil = spot.Segment.Oil * Weight(spot.Set), Area = spot.Segment.Area * Weight(spot.Set) })
            .ToArray();
        if (!segments.Any(IsOil))
        {
            throw new InvalidDataException("no dark segment lies on labelled oil, so there is no oil to learn from.");
        }

        var (alternatives, overlap) =
            new RuleLearning(segments, pixelsOfSet.Sum(set => set.Value.Oil * Weight(set.Key)), LeastSegmentGain).Learn();
        var oil = ToText(alternatives, segments, SegmentFeatures.Names) ?? "dark_spot";
        var slicks = images.SlicksOf(new FuzzyMethod(Write(oil, keep: null, record), default), setWeights, report);
        (record["dark_segments"], record["oil_segments"], record["slicks"]) = (segments.Length, segments.Count(IsOil), slicks.Count);
        record["weighted_iou"] = Math.Round(overlap, 3);
        var keep = slicks.Count > 0 ? LearnKeep(slicks) : null;
        return finished => Write(oil, keep, finished);

        // Each set's oil counts by the set's weight, so a few large spills do not decide for thin slicks.
        double Weight(int set) => setWeights[set] / Math.Max(pixelsOfSet[set].Oil, 0.01 * pixelsOfSet[set].All);
    }

    private static IEnumerable<SampleSegment> Label(LabelledImage image, Raster<int> labels, double[][] features)
    {
        int[] oil = new int[features.Length], labelled = new int[features.Length];
        for (var y = labels.Bounds.Top; y < labels.Bounds.Bottom; y++)
        {
            var row = labels.Row(y);
            var truth = image.Labels.AsSpan(y * image.Width + labels.Bounds.Left, row.Length);
            for (var x = 0; x < row.Length; x++)
            {
                if (row[x] >= 0 && truth[x] != LabelledImage.Unlabelled)
                {
                    labelled[row[x]]++;
                    oil[row[x]] += truth[x] == LabelledImage.Oil ? 1 : 0;
                }
            }
        }

        return features.Select((values, segment) => new SampleSegment(values, oil[segment], labelled[segment]));
    }

    private static bool IsOil(SampleSegment segment) => 2 * segment.Oil > segment.Area;

    /// <summary>Null for a condition that admits everything.</summary>
    private static string? ToText(List<List<Bound>> alternatives, SampleSegment[] samples, List<string> features)
    {
        var oily = Array.FindAll(samples, IsOil);
        var conditions = alternatives.Select(bounds => string.Join("\n    and ", bounds.Select(b => Soften(b, oily, features[b.Feature]))));
        return alternatives.Exists(bounds => bounds.Count == 0) ? null : string.Join("\n  or\n    ", conditions);
    }

    private static string Soften(Bound bound, SampleSegment[] oily, string feature)
    {
        var values = oily.Select(segment => segment.Features[bound.Feature]).Order().ToList();
        var half = Math.Max(Softness * (values[3 * values.Count / 4] - values[values.Count / 4]), 0.01 * Math.Abs(bound.Limit) + 1e-3);
        return $"{(bound.IsLower ? "larger_than" : "smaller_than")}({feature}, {bound.Limit - half:G4}, {bound.Limit + half:G4})";
    }

    private static ModelSource Write(string oil, string? keep, JsonObject record)
    {
        var (dark, sea) = (DarkShare * Settings.Sea, Settings.Sea);
        var lines = record.Where(entry => entry.Value is not null)
            .SelectMany(entry => (entry.Value as JsonArray ?? (IEnumerable<JsonNode?>)[entry.Value]).Select(item => (entry.Key, item)))
            .Select(entry => $"# {entry.Key}: {entry.item!.ToJsonString()}");
        var keeping = keep is null ? "" : $"\n# Which whole slicks are reported.\nkeep =\n    {keep}\n";
        var text = $"""
            # Rules for `--method fuzzy`, written by `oilslick train`. They may be edited.
            version = {RuleParser.Version}

            scale = {Settings.Scale}
            shape = {Settings.Shape}
            compactness = {Settings.Compactness}
            sea = {sea}
            black = {Settings.Black}
            white = {Settings.White}

            class dark_spot =
                smaller_than({SegmentFeatures.DifferenceToScene}, {-1.2 * dark}, {-0.8 * dark})
                or smaller_than(mean_speckle, {sea - 1.2 * dark}, {sea - 0.8 * dark})

            class clear_sea = not dark_spot

            class {RuleSet.OilClass} in dark_spot =
                {oil}

            class look_alike in dark_spot = not {RuleSet.OilClass}
            {keeping}
            # The record of training, which holds for the rules as they were written.
            {string.Join('\n', lines)}

            """;
        return new("the trained rules", Encoding.UTF8.GetBytes(text));
    }
}
