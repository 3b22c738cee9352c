using OilSlick.Detection.Learned;
using OilSlick.Detection.Training;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Detection.Statistical;

/// <summary>The algorithm of Brekke and Solberg 2005 (figure 2): dark spot detection, feature extraction, classification.</summary>
internal sealed class StatisticalMethod(ModelSource model, DetectionMode mode) : IDetectionMethod
{
    public const string MethodName = "statistical";

    // A missed slick is taken to cost half as much again as a false one.
    private const double RelaxedProbability = 0.4;
    private const double StrictProbability = 0.9;

    private readonly DarkSpotDetector detector = new();

    private readonly GaussianClassifier classifier =
        model.Unpack(MethodName, GaussianClassifierJson.Default.GaussianClassifier, classifier => classifier.IsSound());

    public static TrainableMethod Training => new(
        MethodName, StatisticalTrainer.Variants, (variant, _) => new StatisticalTrainer(variant),
        model => new StatisticalMethod(model, default));

    public string Name => MethodName;

    public string Revision { get; } = $"2-{model.Fingerprint}";

    public IPreparation Preparation => detector.Preparation;

    public static StatisticalMethod Create(DetectionOptions options) => new(ModelSource.For(options, MethodName), options.Mode);

    public RunMask Segment(ISceneView scene, PixelRect tile) => detector.Segment(scene, tile);

    public IReadOnlyList<RunMask> Group(ISceneView scene, RunMask dark) => detector.Group(scene, dark);

    public Verdict? Classify(ISceneView scene, RunMask darkObject)
    {
        if (SpotFeatures.Measure(scene, darkObject) is not { } spot)
        {
            return null;
        }

        var probability = classifier.Probability(spot.Values);
        return probability >= (mode == DetectionMode.Strict ? StrictProbability : RelaxedProbability)
            ? new(probability, spot.Values, classifier.Explain(spot.Values), LearnedMethod.OriginFirst(scene, spot.Profile))
            : null;
    }

    public IEnumerable<string> Notes(ISceneView scene) => scene.WindAt(scene.Bounds.Centre) is null
        ? ["The wind is unknown, so the threshold follows the image's texture. Give --wind if you know it."]
        : [];
}
