using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Linemerge;
using OilSlick.Imaging;

namespace OilSlick.Pipeline;

/// <summary>The centreline and tips of a mapped slick, in metres.</summary>
/// <param name="Points">From the head to the tail; at least two.</param>
/// <param name="BranchTips">Its other free ends.</param>
/// <param name="HeadWidthM">The mean width of the third that is nearest the head. Null for a line.</param>
/// <param name="TailWidthM">The same at the tail.</param>
internal sealed record SlickCourse(Coordinate[] Points, Coordinate[] BranchTips, double? HeadWidthM = null, double? TailWidthM = null)
{
    private const double MinBranchM = 200;

    /// <summary>Lines that were drawn to meet often miss by about a pixel of their image.</summary>
    private const double MeetingM = 30;

    public double LengthM => Points.Zip(Points.Skip(1), (from, to) => from.Distance(to)).Sum();

    /// <summary>Found as for a detected slick. Oil spreads as it drifts, so the narrower end is the head.</summary>
    public static SlickCourse OfOutline(Geometry outline)
    {
        var raster = new ShapeRaster(outline);
        var centreline = Centreline.Of(raster.Mask, new(raster.PixelM, raster.PixelM), MinBranchM);
        double WidthM(Func<float, bool> isInThird) =>
            outline.Area * centreline.Progress.Count(isInThird) / centreline.Progress.Length / (centreline.LengthM / 3);
        var (firstM, lastM) = (WidthM(progress => progress < 1 / 3f), WidthM(progress => progress > 2 / 3f));
        var points = firstM <= lastM ? centreline.Points : centreline.Points.Reverse();
        return new(
            [.. points.Select(raster.ToMetres)],
            [.. centreline.BranchTips.Select(raster.ToMetres)],
            Math.Min(firstM, lastM),
            Math.Max(firstM, lastM));
    }

    /// <summary>A single line is its own course. That of several is the longest way through them, and every free end is a tip.</summary>
    public static SlickCourse OfLines(Geometry lines)
    {
        var merger = new LineMerger();
        merger.Add(lines);
        var merged = merger.GetMergedLineStrings().Cast<LineString>().ToList();
        if (merged is [var only])
        {
            return new(lines is LineString ? lines.Coordinates : only.Coordinates, []);
        }

        var freeEnds = merged
            .SelectMany(line => new[] { line.StartPoint, line.EndPoint }.Where(end => !line.IsClosed && IsFree(end, line)))
            .Select(end => end.Coordinate)
            .ToList();
        var raster = new ShapeRaster(lines);
        var centreline = Centreline.Of(raster.Mask, new(raster.PixelM, raster.PixelM), double.PositiveInfinity);
        Coordinate[] points = [.. centreline.Points.Select(raster.ToMetres)];
        (points[0], points[^1]) = (TakeEndAt(points[0]), TakeEndAt(points[^1]));
        return new(points, [.. freeEnds]);

        bool IsFree(Point end, LineString own) =>
            !merged.Exists(other => !ReferenceEquals(other, own) && other.IsWithinDistance(end, MeetingM));

        Coordinate TakeEndAt(Coordinate pixel)
        {
            var end = freeEnds.Where(end => end.Distance(pixel) <= MeetingM + 3 * raster.PixelM).MinBy(pixel.Distance);
            freeEnds.RemoveAll(other => ReferenceEquals(other, end));
            return end ?? pixel;
        }
    }
}
