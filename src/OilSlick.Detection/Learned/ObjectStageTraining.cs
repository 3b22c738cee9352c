using OilSlick.Detection.Training;
using OilSlick.Domain;

namespace OilSlick.Detection.Learned;

/// <summary>Images that the network was not trained on, and how much their set counts.</summary>
internal sealed record HeldOutSet(string Name, double Weight, IReadOnlyList<LabelledImage> Images);

/// <summary>How the relaxed mode does on held-out images. Oil IoU is null where no oil is outlined.</summary>
internal sealed record ValidationScore(
    string Set, double? OilIou, int OilImages, int OilImagesFlagged, int CleanImages, int CleanImagesFlagged);

/// <summary>Fits and scores the object classifier on what a network outlines in held-out images.</summary>
internal sealed class ObjectStageTraining
{
    /// <summary>An object is oil if this share of its labelled pixels is.</summary>
    private const double OilShare = 0.3;
    private const int FewestOfAClass = 20;

    /// <summary>Labelled images were mostly chosen for their oil. In whole scenes, sea without any is far more common.</summary>
    private const double CleanImageWeight = 4;

    /// <summary>Trusts the network alone: for when there are too few objects to learn more from.</summary>
    private static readonly LogisticModel NetworkOnly = new(0, [new("mean_logit", Mean: 1, Weight: 1)]);

    /// <summary>Real sets seldom give the wind, so its weight is set and not fitted: 2 m/s too little divides the odds by e.</summary>
    private static readonly LogisticTerm LightWind = new("wind_shortfall_ms", Mean: 0, Weight: -0.5);

    private readonly List<(HeldOutSet Set, List<Outcome> Outcomes)> sets;
    private readonly double relaxedProbability;

    public ObjectStageTraining(byte[] onnx, bool isMultiscale, IEnumerable<HeldOutSet> heldOut)
    {
        var model = new LearnedModel("the trained network", onnx, NetworkOnly) { IsMultiscale = isMultiscale };
        relaxedProbability = model.RelaxedProbability;
        using var method = new LearnedMethod(model, DetectionMode.Relaxed);
        var filled = heldOut.Where(set => set.Images.Count > 0);
        sets = [.. filled.Select(set => (set, set.Images.Select(image => Detect(method, image)).ToList()))];
    }

    public LogisticModel Fit()
    {
        var all = sets.SelectMany(entry => entry.Outcomes).SelectMany(Examples).ToList();
        if (all.Count(example => example.IsOil) < FewestOfAClass || all.Count(example => !example.IsOil) < FewestOfAClass)
        {
            return NetworkOnly;
        }

        // Each set counts as it did for the network, and the weights add up to the number of examples before oil is made rarer.
        var examplesPerWeight = all.Count / sets.Sum(entry => entry.Set.Weight);
        var weighted = sets.SelectMany(entry =>
        {
            var scale = entry.Set.Weight * examplesPerWeight / entry.Outcomes.SelectMany(Examples).Sum(example => example.Weight);
            return entry.Outcomes.SelectMany(outcome => Examples(outcome).Select(example =>
                example with { Weight = example.Weight * scale * (outcome.HasOil ? 1 : CleanImageWeight) }));
        });
        return FitSensibly([.. weighted]);
    }

    public List<ValidationScore> Score(LogisticModel classifier) => sets.ConvertAll(entry =>
    {
        var images = entry.Outcomes.ConvertAll(outcome => (
            outcome.HasOil,
            Slicks: outcome.Objects.FindAll(found => classifier.Probability(found.Features) >= relaxedProbability)));
        var slicks = images.SelectMany(image => image.Slicks).ToList();
        var oilPixels = entry.Outcomes.Sum(outcome => outcome.OilPixels);
        return new ValidationScore(
            entry.Set.Name,
            oilPixels > 0 ? slicks.Sum(slick => slick.Oil) / (double)(oilPixels + slicks.Sum(slick => slick.Labelled - slick.Oil)) : null,
            images.Count(image => image.HasOil),
            images.Count(image => image.HasOil && image.Slicks.Count > 0),
            images.Count(image => !image.HasOil),
            images.Count(image => !image.HasOil && image.Slicks.Count > 0));
    });

    /// <summary>Features overlap, so a free fit may count length or contrast against oil. Such features are left out.</summary>
    private static LogisticModel FitSensibly(List<Example> examples)
    {
        var features = Trait.All.Select(trait => trait.Name).Except([LightWind.Feature]).ToList();
        while (true)
        {
            var model = LogisticModel.Fit(examples, features);
            var senseless = model.Terms.Where(term => !Trait.Named(term.Feature).Allows(term.Weight)).ToList();
            if (senseless.Count == 0)
            {
                return model with { Terms = [.. model.Terms, LightWind] };
            }

            features.Remove(senseless.MaxBy(term => examples.Sum(example => Math.Abs(term.LogOdds(example.Features)))).Feature);
        }
    }

    private static Outcome Detect(LearnedMethod method, LabelledImage image)
    {
        using var view = new ImageView(image);
        var objects = new List<Found>();
        foreach (var mask in view.Candidates(method))
        {
            if (method.Measure(view, mask) is { } traits)
            {
                var (labelled, oil) = image.Overlap(mask);
                objects.Add(new(traits.Features, mask.Area, labelled, oil));
            }
        }

        return new(image.IsOutlined, image.Labels.AsSpan().Count(LabelledImage.Oil), objects);
    }

    /// <summary>Large objects count for more, and those of a crowded image for less, since they err together.</summary>
    private static IEnumerable<Example> Examples(Outcome outcome) => outcome.IsOutlined
        ? outcome.Objects.Where(found => 2 * found.Labelled > found.Area).Select(found =>
            new Example(found.Features, found.Oil >= OilShare * found.Labelled, Math.Cbrt(found.Area) / Math.Sqrt(outcome.Objects.Count)))

        // All that is known of an image with no outline is that something in it is oil: most likely its strongest object.
        : outcome.Objects.OrderByDescending(found => found.Features["peak_logit"]).Take(1)
            .Select(found => new Example(found.Features, IsOil: true, Math.Cbrt(found.Area)));

    private sealed record Found(IReadOnlyDictionary<string, double> Features, long Area, long Labelled, long Oil);

    private sealed record Outcome(bool IsOutlined, long OilPixels, List<Found> Objects)
    {
        public bool HasOil => OilPixels > 0 || !IsOutlined;
    }
}
