using OilSlick.Detection.Learned;
using OilSlick.Imaging;

namespace OilSlick.Detection;

/// <summary>
/// What an interpreter looks at in a slick of <see cref="ScoredPixels"/>: its size and shape, its contrast, and the sea round it.
/// </summary>
internal sealed record WholeSlick(SlickProfile Profile, Dictionary<string, double> Features)
{
    public const string Area = "area_pixels";
    public const string Elongation = "elongation";
    public const string Contrast = "contrast_db";
    public const string SeaDeviation = "sea_deviation_db";
    public const string Crowding = "crowding";

    private const int SeaMarginPixels = 10;
    private const int CrowdMarginPixels = 50;

    public static List<string> Names { get; } = [Area, Elongation, Contrast, SeaDeviation, Crowding];

    /// <summary>Null if no sea lies beside it.</summary>
    public static WholeSlick? Measure(ISceneView scene, RunMask slick)
    {
        using var levels = scene.ReadLevels(slick.Bounds.Grow(SeaMarginPixels, SeaMarginPixels));
        if (LevelStatistics.Outside(slick, levels) is not { Count: > 0 } sea)
        {
            return null;
        }

        var profile = SlickProfile.Measure(slick, scene.PixelSizeAt(slick.Bounds.Centre), levels, sea.MeanDb);
        using var scores = scene.ReadPrepared(slick.Bounds.Grow(CrowdMarginPixels, CrowdMarginPixels).Intersect(scene.Bounds));
        slick.Paint(scores, (byte)0);
        return new(LearnedMethod.OriginFirst(scene, profile), new()
        {
            [Area] = slick.Area,
            [Elongation] = profile.LengthKm * profile.LengthKm / profile.AreaKm2,
            [Contrast] = profile.ContrastDb,
            [SeaDeviation] = sea.DeviationDb,
            [Crowding] = (double)(scores.Pixels.Length - scores.Pixels.Count((byte)0)) / (scores.Pixels.Length - slick.Area),
        });
    }
}
