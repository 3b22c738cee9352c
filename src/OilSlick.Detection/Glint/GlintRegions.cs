using OilSlick.Detection.Learned;
using OilSlick.Imaging;

namespace OilSlick.Detection.Glint;

/// <summary>The steps that need no model: regions, pruned by their area and shape (Pisano 2011, Table 3.1).</summary>
internal sealed class GlintRegions : IDetectionMethod
{
    public const int SmallestPiecePixels = 5;

    private const double SmallestKm2 = 1;
    private const double LargestKm2 = 125;

    // The thesis's least area follows from its pixels of 250 m. Finer images may show less, and coarser ones must show more.
    private const int AlwaysEnoughPixels = 40;
    private const int NeverEnoughPixels = 7;

    /// <summary>A slick that shows in coarser pixels is larger, so the limits on area and width grow with them.</summary>
    private const double CoarsestThesisPixelM = 500;

    public string Name => GlintMethod.MethodName;

    public string Revision => "";

    public IPreparation Preparation { get; } = new ModeSegmentation();

    public RunMask Segment(ISceneView scene, PixelRect tile)
    {
        using var regions = scene.ReadPrepared(tile);
        return RunMask.FromNonZero(regions, tile);
    }

    /// <summary>Slicks are patchy. The thesis leaves their pieces apart, but a seep needs the ends of the whole.</summary>
    public IReadOnlyList<RunMask> Group(ISceneView scene, RunMask dark)
    {
        double AreaKm2(RunMask region) => region.Area * scene.PixelSizeAt(region.Bounds.Centre).AreaM2 / 1e6;
        var coarseness = Math.Max(1, scene.PixelSize.MeanM / CoarsestThesisPixelM);
        var pieces = Components.Of(dark, SmallestPiecePixels).FindAll(piece => AreaKm2(piece) < LargestKm2 * coarseness * coarseness);
        return DirectionalJoining.Join(pieces, scene.PixelSize).FindAll(region =>
            (region.Area >= AlwaysEnoughPixels || (region.Area > NeverEnoughPixels && AreaKm2(region) > SmallestKm2))
            && !RegionShape.Of(region, scene.PixelSizeAt(region.Bounds.Centre)).IsTooRound(coarseness));
    }

    public Verdict? Classify(ISceneView scene, RunMask darkObject) => null;
}

/// <summary>The shape parameters of Pisano 2011 (3.2.2), with lengths in kilometres.</summary>
internal readonly record struct RegionShape(double AreaKm2, double PerimeterKm)
{
    public double S1 => PerimeterKm / AreaKm2;

    public double S2 => PerimeterKm / (2 * Math.Sqrt(Math.PI * AreaKm2));

    public double S3 => PerimeterKm / (4 * Math.Sqrt(AreaKm2));

    /// <summary>The fractal dimension. Its denominator is a logarithm of the area, so it means nothing at 1 km² and below.</summary>
    public double? S4 => AreaKm2 > 1 ? 2 * Math.Log(0.25 * PerimeterKm) / Math.Log(AreaKm2) : null;

    /// <summary>Table 3.1's row is garbled. Its text eliminates only low values, so the first figure of each is a lower bound.</summary>
    public bool IsTooRound(double coarseness) => S1 * coarseness <= 0.6 || S2 <= 0.9 || S3 <= 0.8 || S4 <= 0.4;

    public static RegionShape Of(RunMask region, PixelSize pixel) => new(
        region.Area * pixel.AreaM2 / 1e6,
        Contours.Of(region).SelectMany(part => part.Holes.Append(part.Shell))
            .Sum(ring => ring.Zip(ring.Skip(1), pixel.DistanceM).Sum()) / 1000);
}
