using OilSlick.Imaging;

namespace OilSlick.Detection.Learned;

/// <summary>
/// Asks the network about an object again, in pixels twice as large. One biogenic film looks like a slick, and it takes the
/// wider view to see that it is one of a crowd.
/// </summary>
internal static class SecondOpinion
{
    private const int MarginPixels = 80;

    /// <summary>The mean log odds over the object.</summary>
    /// <param name="network">One that was trained at many pixel sizes.</param>
    /// <param name="scene">It holds the object.</param>
    /// <param name="mask">The object.</param>
    /// <param name="factor">The side of the view's pixels, in working pixels.</param>
    public static double MeanLogit(SegmentationNetwork network, ISceneView scene, RunMask mask, int factor)
    {
        var window = mask.Bounds.Grow(MarginPixels * factor, MarginPixels * factor).Intersect(scene.Bounds)
            .Align(SegmentationNetwork.Stride * factor);
        using var levels = scene.ReadLevels(window);
        using var reduced = levels.Reduce(factor);
        using var evidence = new Raster<byte>(reduced.Bounds);
        network.Run(reduced, evidence);
        var (sum, count) = (0L, 0L);
        foreach (var run in mask.Runs)
        {
            for (var x = run.Start; x < run.End; x++)
            {
                if (evidence[x / factor, run.Y / factor] is var value and not Evidence.None)
                {
                    (sum, count) = (sum + value, count + 1);
                }
            }
        }

        return count > 0 ? Evidence.ToLogit((double)sum / count) : 0;
    }
}
