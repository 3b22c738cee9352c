using OilSlick.Imaging;

namespace OilSlick.Detection;

/// <summary>The mean width and contrast of the third of a slick that is nearest one end.</summary>
internal readonly record struct EndProfile(double WidthM, double ContrastDb);

/// <summary>A slick's size, darkness and course, measured in the same way for every method.</summary>
/// <param name="AreaKm2">True on the ground.</param>
/// <param name="LengthKm">Along the centreline.</param>
/// <param name="ContrastDb">The mean of the sea round it, less its own.</param>
/// <param name="Centreline">From the head, which is the likelier origin, to the tail.</param>
/// <param name="BranchTips">Every other free end, of a side branch or of a piece.</param>
/// <param name="Head">Near the centreline's first point.</param>
/// <param name="Tail">Near its last.</param>
internal sealed record SlickProfile(
    double AreaKm2,
    double LengthKm,
    double ContrastDb,
    IReadOnlyList<PixelPoint> Centreline,
    IReadOnlyList<PixelPoint> BranchTips,
    EndProfile Head,
    EndProfile Tail)
{
    private const double ShortestBranchM = 200;

    /// <summary>
    /// Measures a slick in a window of levels that holds it, against a sea of the given mean. Either end may be the head.
    /// </summary>
    public static SlickProfile Measure(RunMask mask, PixelSize pixel, Raster<ushort> levels, double seaDb)
    {
        var course = Imaging.Centreline.Of(mask, pixel, ShortestBranchM);
        LevelStatistics whole = LevelStatistics.Inside(mask, levels), head = new(), tail = new();
        var number = 0;
        foreach (var run in mask.Runs)
        {
            var row = levels.Row(run.Y, run.Start, run.Length);
            for (var x = 0; x < row.Length; x++)
            {
                (course.Progress[number++] switch { < 1 / 3f => head, > 2 / 3f => tail, _ => null })?.Add(row.Slice(x, 1));
            }
        }

        var contrastDb = whole.Count > 0 ? seaDb - whole.MeanDb : 0;
        return new(
            mask.Area * pixel.AreaM2 / 1e6, course.LengthM / 1000, contrastDb, course.Points, course.BranchTips, End(head), End(tail));

        EndProfile End(LevelStatistics third) =>
            new(third.Count * pixel.AreaM2 / (course.LengthM / 3), third.Count > 0 ? seaDb - third.MeanDb : contrastDb);
    }

    public SlickProfile Reversed() => this with { Centreline = [.. Centreline.Reverse()], Head = Tail, Tail = Head };
}
