using OilSlick.Detection.Learned;
using OilSlick.Detection.Training;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Detection.Glint;

/// <summary>
/// The algorithm of Pisano 2011 (figure 2.6) from its step IV on: segmentation, pruning by Table 3.1, and a score for what is left.
/// The scene comes destriped, cloud-masked and with the terms of its flattening worked out.
/// </summary>
internal sealed class GlintMethod(ModelSource model, DetectionMode mode) : IDetectionMethod
{
    public const string MethodName = DetectionOptions.OpticalMethod;

    private readonly GlintRegions regions = new();
    private readonly ScoreModel scores = model.Unpack(MethodName, ScoreModelJson.Default.ScoreModel, scores => scores.IsSound());

    public static TrainableMethod Training => new(MethodName, [], (_, _) => new GlintTrainer(), model => new GlintMethod(model, default));

    public string Name => MethodName;

    public string Revision { get; } = $"2-{model.Fingerprint}";

    public IPreparation Preparation => regions.Preparation;

    public static GlintMethod Create(DetectionOptions options) => new(ModelSource.For(options, MethodName), options.Mode);

    public RunMask Segment(ISceneView scene, PixelRect tile) => regions.Segment(scene, tile);

    public IReadOnlyList<RunMask> Group(ISceneView scene, RunMask dark) => regions.Group(scene, dark);

    public Verdict? Classify(ISceneView scene, RunMask darkObject)
    {
        if (Candidate.Measure(scene, darkObject) is not { } candidate)
        {
            return null;
        }

        var score = scores.Score(candidate);
        return score >= (mode == DetectionMode.Strict ? scores.StrictScore : scores.RelaxedScore)
            ? new(score, candidate.Features, [.. Reasons(candidate)], Profile(scene, darkObject, candidate))
            : null;
    }

    /// <summary>Contrast is how much darker than the sea a slick is, so that of a bright one is negative.</summary>
    private static SlickProfile Profile(ISceneView scene, RunMask slick, Candidate candidate)
    {
        // Far from the glint the sea is almost black, and a ratio to it would mean nothing.
        const float LeastReflectance = 0.001f;
        var water = Math.Max(LeastReflectance, candidate.WaterReflectance);
        using var levels = scene.ReadLevels(slick.Bounds);
        using Raster<float> reflectances = Reflectance.Of(levels), flattened = scene.Flat!.Flatten(reflectances);
        using var darkness = new Raster<ushort>(slick.Bounds);
        foreach (var run in slick.Runs)
        {
            for (var x = run.Start; x < run.End; x++)
            {
                var ratio = Math.Max(LeastReflectance, water + flattened[x, run.Y] - candidate.WaterLevel) / water;
                darkness[x, run.Y] = Level.FromPower(candidate.IsBright ? 1 / ratio : ratio);
            }
        }

        var profile = LearnedMethod.OriginFirst(scene, SlickProfile.Measure(slick, scene.PixelSizeAt(slick.Bounds.Centre), darkness, 0));
        return candidate.IsBright
            ? profile with { ContrastDb = -profile.ContrastDb, Head = Negated(profile.Head), Tail = Negated(profile.Tail) }
            : profile;

        static EndProfile Negated(EndProfile end) => end with { ContrastDb = -end.ContrastDb };
    }

    private IEnumerable<string> Reasons(Candidate candidate)
    {
        var angle = candidate.Features.TryGetValue(Candidate.GlintAngle, out var degrees) ? $", at a glint angle of {degrees:0}°" : "";
        yield return $"{(candidate.IsBright ? "Brighter" : "Darker")} than the water round it " +
            $"by {Math.Abs(candidate.Features[Candidate.Dbe]):0.0} deviations{angle}";
        foreach (var (parameter, score) in scores.Parts(candidate).OrderByDescending(part => part.Score).Take(2))
        {
            yield return $"Its {ScoreModel.Parameters[parameter].Words} scores {score:0.00}";
        }
    }
}
