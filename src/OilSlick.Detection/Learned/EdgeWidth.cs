using OilSlick.Imaging;

namespace OilSlick.Detection.Learned;

/// <summary>Measures over what distance a broad dark patch gives way to the sea. Oil ends abruptly, and wind does not.</summary>
internal static class EdgeWidth
{
    /// <summary>A step seems 1.5 pixels wide, and the edge of a calm over 3.</summary>
    public const double MaxOfOilPixels = 2.9;

    /// <summary>What the network took for oil at the working size is dropped only if its edge is wider than this.</summary>
    private const double MinOfCalmPixels = 3.6;

    /// <summary>Edges are judged in pixels of about this size.</summary>
    private const double PixelM = 160;

    /// <summary>The patch's own level, and the sea's, are taken this far from its edge.</summary>
    private const int ClearPixels = 3;

    /// <summary>By how much to reduce an image before its edges are measured.</summary>
    public static int FactorFor(double pixelM) => 1 << (int)Math.Max(0, Math.Round(Math.Log2(PixelM / pixelM)));

    /// <summary>Whether most of an object is broad enough for its edge to be measured, and that edge is too wide for oil.</summary>
    public static bool IsGradual(ISceneView scene, RunMask mask)
    {
        const int Slack = 2;
        var factor = FactorFor(scene.PixelSize.MeanM);
        var patch = mask.Reduce(factor);
        if (2 * patch.Open(ClearPixels + 1).Area <= patch.Area)
        {
            return false;
        }

        using var levels = scene.ReadLevels(patch.Bounds.Grow(Slack + 2 * ClearPixels, Slack + 2 * ClearPixels).Enlarge(factor));
        using var reduced = levels.Reduce(factor);
        return InPixels(patch, Slack, reduced) is > MinOfCalmPixels and < double.PositiveInfinity;
    }

    /// <summary>The patch's depth over the step between the pixels on either side of its edge. Infinite if it has no depth.</summary>
    /// <param name="patch">A rough outline.</param>
    /// <param name="slack">How far the true edge may lie from that outline.</param>
    /// <param name="levels">The whole image.</param>
    public static double InPixels(RunMask patch, int slack, Raster<ushort> levels)
    {
        var (core, reach) = (patch.Erode(slack), patch.Dilate(slack));
        var middleDb = (MeanDb(core) + MeanDb(reach.Dilate(ClearPixels).Except(reach))) / 2;

        // The edge is placed by each pixel's neighbours, or speckle would sharpen it.
        var dark = RunMask.Union(
            from run in reach.Except(core).Enlarge(1, levels.Bounds).Runs.ToArray()
            from x in Enumerable.Range(run.Start, run.Length)
            where NeighboursDb(levels, x, run.Y) < middleDb
            select new Run(run.Y, x, x + 1));
        var inside = RunMask.Union([core, dark]).Open(1).Dilate(1).Erode(1);
        var stepDb = MeanDb(inside.Dilate(1).Except(inside)) - MeanDb(inside.Except(inside.Erode(1)));
        var around = inside.Dilate(ClearPixels);
        var depthDb = MeanDb(around.Dilate(ClearPixels).Except(around)) - MeanDb(inside.Erode(ClearPixels));
        return stepDb > 0 && depthDb > 0 ? depthDb / stepDb : double.PositiveInfinity;

        double MeanDb(RunMask mask) => LevelStatistics.Inside(mask.Enlarge(1, levels.Bounds), levels).MeanDb;
    }

    private static double NeighboursDb(Raster<ushort> levels, int x, int y)
    {
        var (window, sea) = (new PixelRect(x, y, 1, 1).Grow(1, 1).Intersect(levels.Bounds), new LevelStatistics());
        for (var row = window.Top; row < window.Bottom; row++)
        {
            sea.Add(levels.Row(row, window.Left, window.Width));
        }

        return sea.MeanDb;
    }
}
