using OilSlick.Detection.Learned;
using OilSlick.Imaging;

namespace OilSlick.Detection;

/// <summary>From pixels to slicks, for the methods that decide while they prepare. Their layer is zero where they see no oil.</summary>
internal static class ScoredPixels
{
    private const int SmallestPiecePixels = 20;
    private const int SmallestSlickPixels = 150;

    public static RunMask Segment(ISceneView scene, PixelRect tile)
    {
        using var scores = scene.ReadPrepared(tile);
        return RunMask.FromNonZero(scores, tile);
    }

    public static IReadOnlyList<RunMask> Group(ISceneView scene, RunMask oil) =>
        DirectionalJoining.Join(Components.Of(oil, SmallestPiecePixels), scene.PixelSize)
            .FindAll(slick => slick.Area >= SmallestSlickPixels);

    /// <summary>The mean, over a slick, of something that the layer's values stand for.</summary>
    public static double Mean(ISceneView scene, RunMask slick, Func<byte, double> decode)
    {
        using var scores = scene.ReadPrepared(slick.Bounds);
        var sum = 0.0;
        foreach (var run in slick.Runs)
        {
            foreach (var score in scores.Row(run.Y, run.Start, run.Length))
            {
                sum += decode(score);
            }
        }

        return sum / slick.Area;
    }
}
