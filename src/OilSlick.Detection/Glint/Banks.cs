using OilSlick.Imaging;

namespace OilSlick.Detection.Glint;

/// <summary>
/// Looks at the water just beyond both sides of a region. A slick differs from both. The dim side of a front, or of a seam between
/// detectors, differs from only one, and a lull fades into both. The thesis, whose images were chosen by eye, has no such test.
/// </summary>
internal static class Banks
{
    /// <summary>In pixels beyond the region's edge.</summary>
    public const int Reach = 4;

    /// <summary>A region whose contrast with its weaker bank is less than this share of that with the sea has no edge.</summary>
    public const float LeastEdge = 0.5f;

    private const int MostCrossings = 200;
    private const double LeastSeenShare = 0.15;

    private static readonly (int X, int Y)[] Directions = [(1, 0), (0, 1), (1, 1), (1, -1)];

    /// <summary>
    /// The median, over crossings of the region, of its contrast with the less different bank. Null if cloud, land or the image's edge
    /// hides a bank of nearly all of them.
    /// </summary>
    /// <param name="region">It lies at least <see cref="Reach"/> pixels within the window.</param>
    /// <param name="reflectances">Not flattened.</param>
    /// <param name="sign">1 for a bright region and -1 for a dark one.</param>
    public static float? WeakerContrast(RunMask region, Raster<float> reflectances, int sign)
    {
        using var inside = new Raster<byte>(reflectances.Bounds, 0);
        region.Paint(inside, (byte)1);
        var (contrasts, step, number) = (new List<float>(), region.Area / MostCrossings + 1, 0L);
        foreach (var run in region.Runs)
        {
            for (var x = run.Start; x < run.End; x++)
            {
                if (number++ % step == 0)
                {
                    contrasts.Add(Across(x, run.Y, inside, reflectances, sign));
                }
            }
        }

        return contrasts.Count(float.IsFinite) >= LeastSeenShare * contrasts.Count ? Medians.Of([.. contrasts]) : null;
    }

    private static float Across(int x, int y, Raster<byte> inside, Raster<float> reflectances, int sign)
    {
        int Extent((int X, int Y) way, int sense)
        {
            var steps = 0;
            while (inside[x + sense * (steps + 1) * way.X, y + sense * (steps + 1) * way.Y] != 0)
            {
                steps++;
            }

            return steps;
        }

        var way = Directions.MinBy(way => (Extent(way, 1) + Extent(way, -1) + 1) * double.Hypot(way.X, way.Y));
        float Mean(int from, int to) => Enumerable.Range(from, to - from + 1).Average(i => reflectances[x + i * way.X, y + i * way.Y]);
        var (ahead, behind) = (Extent(way, 1), -Extent(way, -1));
        var own = Mean(behind, ahead);
        return Math.Min(sign * (own - Mean(ahead + 2, ahead + Reach)), sign * (own - Mean(behind - Reach, behind - 2)));
    }
}
