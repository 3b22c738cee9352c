using OilSlick.Detection.Scoring;
using OilSlick.Detection.Training;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Detection.Texture;

/// <summary>The texture-classifying neural network algorithm of Garcia-Pineda et al. 2009, which decides pixel by pixel.</summary>
internal sealed class TextureMethod : IDetectionMethod, IPaperMeasures
{
    public const string MethodName = "texture";

    private const double RelaxedProbability = 0.4;
    private const double StrictProbability = 0.8;
    private const int ValidationPixelsOfEachClass = 50;

    private readonly TextureNetwork network;
    private readonly double leastProbability;

    public TextureMethod(ModelSource model, DetectionMode mode)
        : this(
            model.Unpack(MethodName, TextureNetworkJson.Default.TextureNetwork, network => network.IsSound()),
            mode == DetectionMode.Strict ? StrictProbability : RelaxedProbability) => Revision = $"2-{model.Fingerprint}";

    public TextureMethod(TextureNetwork network, double leastProbability) =>
        (this.network, this.leastProbability, Preparation) = (network, leastProbability, new PixelClassification(network));

    public static TrainableMethod Training => new(
        MethodName, TextureTrainer.Variants, (variant, seed) => new TextureTrainer(variant, seed),
        model => new TextureMethod(model, default));

    public string Name => MethodName;

    public string Revision { get; } = "unsaved";

    public IPreparation Preparation { get; }

    public static TextureMethod Create(DetectionOptions options) => new(ModelSource.For(options, MethodName), options.Mode);

    public RunMask Segment(ISceneView scene, PixelRect tile) => ScoredPixels.Segment(scene, tile);

    public IReadOnlyList<RunMask> Group(ISceneView scene, RunMask dark) => ScoredPixels.Group(scene, dark);

    public Verdict? Classify(ISceneView scene, RunMask darkObject)
    {
        if (WholeSlick.Measure(scene, darkObject) is not { } slick)
        {
            return null;
        }

        slick.Features[SlickCheck.MeanOutput] = ScoredPixels.Mean(scene, darkObject, score => score / 255.0);
        return SlickCheck.Judge(network.Check, slick) is var verdict && verdict.Probability >= leastProbability ? verdict : null;
    }

    public IEnumerable<string> Notes(ISceneView scene)
    {
        if (scene.IncidenceDegAt(scene.Bounds.Centre) is null)
        {
            yield return $"The incidence angle is unknown, so the network is given {WindInputs.AssumedIncidenceDeg}°.";
        }

        if (scene.WindAt(scene.Bounds.Centre) is null)
        {
            yield return $"The wind is unknown, so the sea is taken to have {WindInputs.AssumedWindMs} m/s. Give --wind if you know it.";
        }
    }

    /// <summary>The columns of Table 1. Images count by the pixels drawn from them, and each class is drawn equally.</summary>
    public IEnumerable<Measure> MeasureAsInPaper(LabelledImage image)
    {
        var pixels = PixelSampling.Draw(image, network.RetrievesWind, ValidationPixelsOfEachClass, new(1))
            .ToLookup(pixel => pixel.Class, pixel => network.Respond(pixel.Inputs) >= 0.5 == (pixel.Class == PixelClass.Oil));
        return
        [
            Accuracy("oil_pixel_accuracy", pixels[PixelClass.Oil]),
            Accuracy("sea_pixel_accuracy", pixels[PixelClass.CleanSea]),
            Accuracy("low_wind_pixel_accuracy", pixels[PixelClass.LowWind]),
            Accuracy("pixel_accuracy", pixels.SelectMany(kind => kind)),
        ];

        static Measure Accuracy(string name, IEnumerable<bool> isRight) => new(name, isRight.Count(right => right), isRight.Count());
    }
}
