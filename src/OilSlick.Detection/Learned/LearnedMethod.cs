using Microsoft.ML.OnnxRuntime;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Detection.Learned;

/// <summary>A small network outlines what looks like oil; its pieces are joined, and a classifier weighs each object.</summary>
internal sealed class LearnedMethod : IDetectionMethod, IDisposable
{
    public const string MethodName = "learned";
    public const double StrictProbability = 0.8;

    /// <summary>Objects with this share of the least probability are no slicks, but may show that their neighbours form an eddy.</summary>
    private const double WitnessShare = 0.375;

    /// <summary>To report so large a spill is a grave claim, so it must be more likely than not.</summary>
    private const double LargeSpillKm2 = 50;
    private const double LargeSpillProbability = 0.5;

    private const int SmallestPiecePixels = 5;
    private const int SmallestObjectPixels = 24;

    /// <summary>A ship or platform this near an end is taken for the source.</summary>
    private const double SourceReachM = 600;

    private readonly LearnedModel model;
    private readonly double leastProbability;
    private readonly Lazy<SegmentationNetwork> network;

    public LearnedMethod(LearnedModel model, DetectionMode mode)
    {
        this.model = model;
        leastProbability = mode == DetectionMode.Strict ? StrictProbability : model.RelaxedProbability;
        network = new(() => Load(model));
        Preparation = new NetworkPass(new(network), model.IsMultiscale);
        Revision = $"2-{model.Fingerprint()}";
    }

    public string Name => MethodName;

    public string Revision { get; }

    public bool KeepsFinePixels => model.IsMultiscale;

    public IPreparation Preparation { get; }

    /// <summary>A user's model is tried at once, so that a bad one is refused before any scene is read.</summary>
    public static LearnedMethod Create(DetectionOptions options)
    {
        if (options.ModelFile is not { } path)
        {
            return new(LearnedModel.Shipped(), options.Mode);
        }

        var method = new LearnedMethod(LearnedModel.Parse(path, Training.ModelFile.ReadBytes(path)), options.Mode);
        _ = method.network.Value;
        return method;
    }

    public RunMask Segment(ISceneView scene, PixelRect tile)
    {
        using var evidence = scene.ReadPrepared(tile);
        return RunMask.InRange(evidence, Evidence.Even, byte.MaxValue);
    }

    public IReadOnlyList<RunMask> Group(ISceneView scene, RunMask dark) =>
        DirectionalJoining.Join(Components.Of(dark, SmallestPiecePixels), scene.PixelSize)
            .FindAll(mask => mask.Area >= SmallestObjectPixels);

    /// <summary>Null for an object that cannot be judged, or that fades into the sea as a calm does.</summary>
    public ObjectTraits? Measure(ISceneView scene, RunMask darkObject)
    {
        if (!model.IsMultiscale)
        {
            return ObjectTraits.Measure(scene, darkObject, multiscale: null);
        }

        return EdgeWidth.IsGradual(scene, darkObject) ? null : ObjectTraits.Measure(scene, darkObject, network.Value);
    }

    public Verdict? Classify(ISceneView scene, RunMask darkObject)
    {
        if (Measure(scene, darkObject) is not { } traits)
        {
            return null;
        }

        var probability = model.Classifier.Probability(traits.Features);
        return probability >= WitnessShare * model.RelaxedProbability
            ? new(probability, traits.Features, Reasons(traits.Features), OriginFirst(scene, traits.Profile))
            : null;
    }

    public IReadOnlyList<DetectedObject> Select(ISceneView scene, IReadOnlyList<DetectedObject> passed)
    {
        var films = EddyFilms.Among([.. passed.Select(found => found.Verdict.Profile)], scene.PixelSize);
        return [.. passed.Where((found, index) => IsLikelyEnough(found.Verdict) && !films.Contains(index))];
    }

    public void Dispose()
    {
        if (network.IsValueCreated)
        {
            network.Value.Dispose();
        }
    }

    private static SegmentationNetwork Load(LearnedModel model)
    {
        SegmentationNetwork? network = null;
        try
        {
            network = new(model.Onnx, model.LogitBias);
            var trial = new PixelRect(0, 0, SegmentationNetwork.Stride, 2 * SegmentationNetwork.Stride);
            using var levels = new Raster<ushort>(trial, Level.FromDecibels(0));
            using var evidence = new Raster<byte>(trial);
            network.Run(levels, evidence);
            return network;
        }
        catch (OnnxRuntimeException error)
        {
            network?.Dispose();
            throw new InputException(
                model.Name, "its network is not one that this OilSlick can run. Make one with `oilslick train`.", error);
        }
    }

    /// <summary>Oil is freshest at its source, where it has neither thinned nor spread.</summary>
    public static SlickProfile OriginFirst(ISceneView scene, SlickProfile profile)
    {
        var (atHead, atTail) = (HasSource(profile.Centreline[0]), HasSource(profile.Centreline[^1]));
        var headIsOrigin = atHead != atTail ? atHead : Freshness(profile.Head) >= Freshness(profile.Tail);
        return headIsOrigin ? profile : profile.Reversed();

        bool HasSource(PixelPoint end) => scene.BrightTargets.Any(target => scene.PixelSize.DistanceM(target, end) <= SourceReachM);

        static double Freshness(EndProfile end) => end.ContrastDb / Math.Sqrt(Math.Max(end.WidthM, 1));
    }

    private bool IsLikelyEnough(Verdict verdict)
    {
        var isLargeSpill = model.IsMultiscale && verdict.Profile.AreaKm2 >= LargeSpillKm2;
        return verdict.Probability >= Math.Max(leastProbability, isLargeSpill ? LargeSpillProbability : 0);
    }

    /// <summary>The features that raise the odds most, and the one that lowers them most. None that defies sense is named.</summary>
    private List<string> Reasons(IReadOnlyDictionary<string, double> features)
    {
        const double Matters = 0.3;

        // Where no wider view was taken, that feature only repeats another.
        var terms = model.Classifier.Terms.Where(term => Trait.Named(term.Feature).Allows(term.Weight))
            .Where(term => term.Feature != Trait.WiderLogit || features[term.Feature] != features["mean_logit"])
            .OrderByDescending(term => term.LogOdds(features)).ToList();
        return
        [
            .. terms.Take(3).Where((term, rank) => term.LogOdds(features) > (rank == 0 ? 0 : Matters)).Select(Describe),
            .. terms.TakeLast(1).Where(term => term.LogOdds(features) < -Matters).Select(term => $"although {Describe(term)}"),
        ];

        string Describe(Training.LogisticTerm term)
        {
            var trait = Trait.Named(term.Feature);
            return features[term.Feature] > term.Mean ? trait.High : trait.Low;
        }
    }
}
