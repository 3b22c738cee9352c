using OilSlick.Detection.Scoring;
using OilSlick.Detection.Training;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Detection.Fuzzy;

/// <summary>The object-based fuzzy classification of Akar 2007. A slick is made of the oil segments that adjoin.</summary>
internal sealed class FuzzyMethod : IDetectionMethod, IPaperMeasures
{
    public const string MethodName = "fuzzy";

    private const double StrictStability = 0.95;
    private const double LeastDegreeToKeep = 0.5;

    private readonly RuleSet rules;

    public FuzzyMethod(ModelSource model, DetectionMode mode)
    {
        rules = RuleParser.Parse(model);
        Preparation = new SegmentClassification(rules, mode == DetectionMode.Strict ? StrictStability : 0);
        Revision = $"2-{model.Fingerprint}";
    }

    public static TrainableMethod Training =>
        new(MethodName, [], (_, seed) => new FuzzyTrainer(seed), model => new FuzzyMethod(model, default));

    public string Name => MethodName;

    public string Revision { get; }

    public IPreparation Preparation { get; }

    public static FuzzyMethod Create(DetectionOptions options) => new(ModelSource.For(options, MethodName), options.Mode);

    public RunMask Segment(ISceneView scene, PixelRect tile) => ScoredPixels.Segment(scene, tile);

    public IReadOnlyList<RunMask> Group(ISceneView scene, RunMask dark) => ScoredPixels.Group(scene, dark);

    public Verdict? Classify(ISceneView scene, RunMask darkObject)
    {
        if (WholeSlick.Measure(scene, darkObject) is not { } slick)
        {
            return null;
        }

        var degreeToKeep = rules.Judge(slick);
        if (degreeToKeep < LeastDegreeToKeep)
        {
            return null;
        }

        var membership = slick.Features["best_membership"] = ScoredPixels.Mean(scene, darkObject, SegmentClassification.Membership);
        var stability = slick.Features["stability"] = ScoredPixels.Mean(scene, darkObject, SegmentClassification.Stability);
        return new(
            Math.Min(membership, degreeToKeep), slick.Features,
            [$"its segments meet the rules for oil (stability {stability:0.00})"], slick.Profile);
    }

    public IEnumerable<string> Notes(ISceneView scene) => new ClassReport(rules, scene.PreparedSums).Lines();

    public IEnumerable<Measure> MeasureAsInPaper(LabelledImage image)
    {
        using var view = new ImageView(image);
        view.Candidates(this);
        return new ClassReport(rules, view.PreparedSums).Measures();
    }
}
