using System.Runtime.CompilerServices;

namespace OilSlick.Imaging;

/// <summary>
/// The course of a long shape. Its ends are the two pixels farthest apart along paths inside it (the geodesic diameter of
/// Lantuéjoul and Maisonneuve 1984), so a curve or a hook is followed to its tip. Gaps between parts are bridged.
/// </summary>
/// <param name="Points">From one end to the other; at least two.</param>
/// <param name="LengthM">Along the points.</param>
/// <param name="Progress">For each pixel in run order, how far along it lies, from 0 to 1.</param>
/// <param name="BranchTips">Every other free end, of a side branch or of a piece, the longest first.</param>
internal sealed record Centreline(IReadOnlyList<PixelPoint> Points, double LengthM, float[] Progress, IReadOnlyList<PixelPoint> BranchTips)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Centreline Of(RunMask mask, PixelSize pixel, double shortestBranchM)
    {
        using var graph = new PixelGraph(mask, pixel);
        var fromFirst = graph.DistancesM(PixelGraph.Farthest(graph.DistancesM(0)));
        var last = PixelGraph.Farthest(fromFirst);
        var fromLast = graph.DistancesM(last);
        var diameterM = Math.Max(fromFirst[last], (float)pixel.MeanM);

        // The two distances say where a pixel's side path leaves the main one, and how long that side path is.
        var (progress, asideM) = (new float[graph.Count], new float[graph.Count]);
        for (var i = 0; i < graph.Count; i++)
        {
            progress[i] = Math.Clamp((fromFirst[i] - fromLast[i] + diameterM) / (2 * diameterM), 0, 1);
            asideM[i] = (fromFirst[i] + fromLast[i] - diameterM) / 2;
        }

        var widthM = Math.Max(mask.Area * pixel.AreaM2 / diameterM, 3 * pixel.MeanM);
        var sections = Sections(graph, progress, asideM, widthM, count: Math.Max(2, (int)(diameterM / (1.5 * widthM))));
        var points = sections.Select(Centroid).ToList();
        if (points.Count == 1)
        {
            points.Add(points[0]);
        }

        (points[0], points[^1]) = (Tip(sections[0], points[1], points[0], pixel), Tip(sections[^1], points[^2], points[^1], pixel));
        var lengthM = Math.Max(pixel.MeanM, points.Zip(points.Skip(1), pixel.DistanceM).Sum());
        return new(points, lengthM, progress, OtherTips(mask, pixel, shortestBranchM, points, widthM));
    }

    private static List<PixelPoint> OtherTips(RunMask mask, PixelSize pixel, double shortestBranchM, List<PixelPoint> points, double widthM)
    {
        if (double.IsInfinity(shortestBranchM))
        {
            return [];
        }

        // The two ends are found again, at a corner and not in the middle.
        var tips = FreeTips.Of(mask, pixel, shortestBranchM);
        foreach (var end in new[] { points[0], points[^1] })
        {
            var same = tips.FindAll(tip => pixel.DistanceM(tip, end) <= Math.Max(shortestBranchM, widthM));
            if (same.Count > 0)
            {
                tips.Remove(same.MinBy(tip => pixel.DistanceM(tip, end)));
            }
        }

        return tips;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<List<PixelPoint>> Sections(PixelGraph graph, float[] progress, float[] asideM, double widthM, int count)
    {
        var sections = new List<PixelPoint>?[count];
        for (var i = 0; i < graph.Count; i++)
        {
            if (asideM[i] <= widthM)
            {
                (sections[Math.Min(count - 1, (int)(progress[i] * count))] ??= []).Add(graph.CentreOf(i));
            }
        }

        return [.. sections.OfType<List<PixelPoint>>()];
    }

    private static PixelPoint Centroid(List<PixelPoint> points)
    {
        double x = 0, y = 0;
        foreach (var point in points)
        {
            (x, y) = (x + point.X, y + point.Y);
        }

        return new(x / points.Count, y / points.Count);
    }

    // The middle of the end's outermost pixels: the farthest pixel of all would be a corner of a blunt end.
    private static PixelPoint Tip(List<PixelPoint> section, PixelPoint before, PixelPoint centre, PixelSize pixel)
    {
        var stepM = Math.Max(pixel.DistanceM(before, centre), 1e-9);
        var (x, y) =
            ((centre.X - before.X) * pixel.WidthM * pixel.WidthM / stepM, (centre.Y - before.Y) * pixel.HeightM * pixel.HeightM / stepM);
        var farthestM = section.Max(point => point.X * x + point.Y * y);
        return Centroid(section.FindAll(point => point.X * x + point.Y * y > farthestM - 0.99 * pixel.MeanM));
    }
}
