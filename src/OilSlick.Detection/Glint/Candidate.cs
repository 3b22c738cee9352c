using OilSlick.Imaging;

namespace OilSlick.Detection.Glint;

/// <summary>A region that the spectral rows of Table 3.1 of Pisano 2011 leave, and its measurements.</summary>
/// <param name="IsBright">Than the water round it.</param>
/// <param name="Features">By snake_case name.</param>
/// <param name="WaterReflectance">The mean of that water.</param>
/// <param name="WaterLevel">The same once flattened.</param>
internal sealed record Candidate(bool IsBright, IReadOnlyDictionary<string, double> Features, float WaterReflectance, float WaterLevel)
{
    public const string GlintAngle = "glint_angle_deg";
    public const string Dbe = "dbe";
    public const string D4 = "d4";
    public const string L4 = "l4";
    public const string Dref = "dref";
    public const string Slenderness = "slenderness";
    public const string Edge = "edge";
    public const string Crowding = "crowding";

    private const int WaterMargin = 12;
    private const int NeighbourhoodMargin = 48;
    private const int MostWaterPixels = 10_000;
    private const int LeastWaterPixels = 30;

    /// <summary>
    /// The thesis asks for one deviation beyond the mean of all the image's regions. Most of those are water, whose own deviation
    /// is taken here, so that a slick's fate does not hang on the other slicks in the scene.
    /// </summary>
    private const double LeastDbe = 1;

    /// <summary>Glint is as bright in the red as in the near infrared. Floating algae, such as Sargassum, are dark there.</summary>
    private const double LeastRedShare = 0.3;

    /// <summary>A small, round region is most often a puff of cloud too thin for the mask, or its shadow.</summary>
    private const int LargestPuffPixels = 80;
    private const double MostPuffSlenderness = 2.5;

    /// <summary>Null if the region is pruned.</summary>
    public static Candidate? Measure(ISceneView scene, RunMask region)
    {
        var (sea, window) = (scene.Flat!, region.Bounds.Grow(WaterMargin, WaterMargin));
        using var levels = scene.ReadLevels(window);
        using Raster<float> reflectances = Reflectance.Of(levels), flattened = sea.Flatten(reflectances);
        using var regions = scene.ReadPrepared(window);
        float[] own = [.. Inside(region, flattened).Order()], water = [.. Water(flattened, regions).Order()];
        if (water.Length < LeastWaterPixels || own.Length == 0)
        {
            return null;
        }

        var middle = region.Runs[region.Runs.Length / 2];
        var block = sea.BlockAt(middle.Start, middle.Y);
        var histograms = HistogramParameters.Of(own, water, block.Deviation);
        var (sign, contrast) = (Math.Sign(histograms.Dbe), Math.Abs(own.Average() - water.Average()));
        if (Math.Abs(histograms.Dbe) < LeastDbe
            || !block.Contrasts.HasFlag(sign > 0 ? Contrasts.Bright : Contrasts.Dark)
            || Banks.WeakerContrast(region, reflectances, sign) / contrast is not ({ } edge and >= Banks.LeastEdge)
            || (sign > 0 && RedShare(sea, region) < LeastRedShare))
        {
            return null;
        }

        var pixel = scene.PixelSizeAt(region.Bounds.Centre);
        var (shape, waterReflectance) = (RegionShape.Of(region, pixel), Water(reflectances, regions).Average());
        var lengthKm = Centreline.Of(region, pixel, double.PositiveInfinity).LengthM / 1000;
        var slenderness = lengthKm * lengthKm / shape.AreaKm2;
        if (region.Area <= LargestPuffPixels && slenderness < MostPuffSlenderness)
        {
            return null;
        }

        var features = new Dictionary<string, double>
        {
            [GlintAngle] = block.GlintDeg,
            ["perimeter_km"] = shape.PerimeterKm,
            ["s1"] = shape.S1,
            ["s2"] = shape.S2,
            ["s3"] = shape.S3,
            ["s4"] = shape.S4 ?? double.NaN,
            ["contrast_ratio"] = waterReflectance > 0 ? Inside(region, reflectances).Average() / waterReflectance : double.NaN,
            [Dbe] = histograms.Dbe,
            [D4] = histograms.D4,
            [L4] = histograms.L4,
            [Dref] = histograms.Dref,
            [Slenderness] = slenderness,
            [Edge] = edge,
            [Crowding] = CrowdingOf(scene, region),
        };
        return new(sign > 0, features.Where(feature => double.IsFinite(feature.Value)).ToDictionary(), waterReflectance, water.Average());
    }

    /// <summary>The share of the neighbourhood that other regions take. Natural films and internal waves come in fields.</summary>
    private static double CrowdingOf(ISceneView scene, RunMask region)
    {
        using var regions = scene.ReadPrepared(region.Bounds.Grow(NeighbourhoodMargin, NeighbourhoodMargin).Intersect(scene.Bounds));
        return (double)(regions.Pixels.Length - regions.Pixels.Count((byte)0) - region.Area) / regions.Pixels.Length;
    }

    private static List<float> Inside(RunMask region, Raster<float> image)
    {
        var values = new List<float>();
        foreach (var run in region.Runs)
        {
            values.AddRange(image.Row(run.Y, run.Start, run.Length));
        }

        return values.FindAll(float.IsFinite);
    }

    /// <summary>An even sample of the window's clear pixels that are in no region.</summary>
    private static List<float> Water(Raster<float> image, Raster<byte> regions)
    {
        var (values, step) = (new List<float>(), image.Pixels.Length / MostWaterPixels + 1);
        for (var i = 0; i < image.Pixels.Length; i += step)
        {
            if (regions.Pixels[i] == 0 && float.IsFinite(image.Pixels[i]))
            {
                values.Add(image.Pixels[i]);
            }
        }

        return values;
    }

    /// <summary>The region's excess in the red over its excess in the band, by the cells that it touches. NaN with no red.</summary>
    private static double RedShare(FlatSea sea, RunMask region)
    {
        var touched = region.Cells(sea.CellSide);
        var around = touched.Bounds.Grow(2, 2).Intersect(sea.Band.Bounds);
        double Excess(Raster<float> cells)
        {
            using var others = new Raster<float>(around);
            cells.CopyTo(others);
            touched.Paint(others, float.NaN);
            return Inside(touched, cells).DefaultIfEmpty(float.NaN).Average() - Medians.Of(others.Pixels);
        }

        return Excess(sea.Red) / Excess(sea.Band);
    }
}
