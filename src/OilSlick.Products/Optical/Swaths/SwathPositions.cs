using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>The position of every pixel of a swath, as its file gives them.</summary>
/// <param name="source">The product, for messages.</param>
/// <param name="longitudes">Degrees.</param>
/// <param name="latitudes">Of the same size.</param>
/// <param name="width">Of the image.</param>
/// <param name="controlPixels">The pixel of each of their columns, from zero; null if they have every one.</param>
internal sealed class SwathPositions(string source, Layer longitudes, Layer latitudes, int width, double[]? controlPixels = null)
{
    private const int MostColumns = 512;
    private const int CoarseRows = 5;
    private const int FineRows = 256;

    /// <summary>Less is within the error of the positions.</summary>
    private const float LeastOverlap = 1.03f;

    public int Width => width;

    public int Height => latitudes.Height;

    /// <summary>The mean step from line to line, down the middle of the swath.</summary>
    public double LineSpacingM => Rows(null, CoarseRows) is var rows
        ? (rows[^1].Line.At(width / 2.0) - rows[0].Line.At(width / 2.0)).Length / (rows[^1].Y - rows[0].Y)
        : double.NaN;

    /// <summary>Null where the navigation failed.</summary>
    public GeoPoint? At(int line, int pixel) =>
        Line(line, everyColumn: true) is { } positions ? Wgs84.ToSurface(positions.At(pixel + 0.5)) : null;

    /// <summary>Through the middle of each scan. A coarse grid reads only a few lines, and serves for the footprint.</summary>
    public GeoGrid Grid(Scans? scans, bool isCoarse)
    {
        var rows = Rows(scans, isCoarse ? CoarseRows : FineRows);
        double[] ys = [.. rows.Select(row => row.Y)];
        return GeoGrid.Sample(source, width, Height, points => Array.ConvertAll(points, point =>
        {
            var (above, below, share) = Between(ys, point.Y);
            var (from, to) = (rows[above].Line.At(point.X), rows[below].Line.At(point.X));
            return Wgs84.ToEarth(Wgs84.ToSurface(from + (to - from) * share));
        }));
    }

    /// <summary>As <see cref="Scans.Overlap"/>, measured on the scan in the middle of the image.</summary>
    public float[]? Overlap(Scans scans)
    {
        // The outermost detectors of VIIRS are deleted where they overlap.
        var (near, far) = (scans.Detectors / 4, scans.Detectors * 3 / 4);
        var start = scans.StartOf(Math.Max(0, Height / 2 - scans.Detectors / 2));
        if (Line(start + near) is not { } first || Line(start + far) is not { } last
            || Line(start + near + scans.Detectors) is not { } next)
        {
            return null;
        }

        float[] overlap =
        [
            .. from x in Enumerable.Range(0, width)
               let detectorM = (last.At(x + 0.5) - first.At(x + 0.5)).Length / (far - near)
               let advanceM = (next.At(x + 0.5) - first.At(x + 0.5)).Length / scans.Detectors
               select advanceM > 0 ? (float)Math.Clamp(detectorM / advanceM, 1, 4) : 1,
        ];
        return overlap.Max() >= LeastOverlap ? overlap : null;
    }

    /// <summary>As <see cref="Curve.Bracket"/>, but it runs on beyond the ends.</summary>
    private static (int Before, int After, double Share) Between(double[] positions, double position)
    {
        var (before, after, _) = Curve.Bracket(positions, position);
        return (before, after, (position - positions[before]) / (positions[after] - positions[before]));
    }

    private List<(double Y, LinePositions Line)> Rows(Scans? scans, int most)
    {
        var (detectors, firstLine) = scans is not null && Height - scans.FirstLine >= 2 * scans.Detectors ? scans : new(1);
        var count = (Height - firstLine) / detectors;
        var rows = new List<(double, LinePositions)>();
        foreach (var scan in Enumerable.Range(0, most).Select(i => (int)((long)i * (count - 1) / (most - 1))).Distinct())
        {
            var start = firstLine + scan * detectors;
            if (Line(start + (detectors - 1) / 2, lines: 2 - detectors % 2) is { } line)
            {
                rows.Add((start + detectors / 2.0, line));
            }
        }

        return rows.Count >= 2 ? rows
            : most < FineRows ? Rows(scans, FineRows)
            : throw new InputException(source, "Fewer than two of its lines have positions, so it cannot be placed. Use another granule.");
    }

    /// <summary>The mean of one line or two. Null unless most of its pixels have a position.</summary>
    private LinePositions? Line(int top, int lines = 1, bool everyColumn = false)
    {
        if (top < 0 || top + lines > Height)
        {
            return null;
        }

        using Raster<float> east = longitudes.Read(top, lines), north = latitudes.Read(top, lines);
        EarthVector ToEarth(int x, int y) => Wgs84.ToEarth(new(Within(360, east[x, y]), Within(90, north[x, y])));
        static double Within(double most, double degrees) => Math.Abs(degrees) <= most ? degrees : double.NaN;

        var count = everyColumn ? east.Width : Math.Min(east.Width, MostColumns);
        var known = (
            from i in Enumerable.Range(0, count)
            let x = (int)((long)i * (east.Width - 1) / Math.Max(1, count - 1))
            let position = (ToEarth(x, top) + ToEarth(x, top + lines - 1)) / 2
            where double.IsFinite(position.Length)
            select (X: (controlPixels?[x] ?? x) + 0.5, Position: position)).ToList();
        return known.Count >= Math.Max(2, count / 2)
            ? new([.. known.Select(each => each.X)], [.. known.Select(each => each.Position)])
            : null;
    }

    private sealed record LinePositions(double[] Xs, EarthVector[] Positions)
    {
        public EarthVector At(double x)
        {
            var (before, after, share) = Between(Xs, x);
            return Positions[before] + (Positions[after] - Positions[before]) * share;
        }
    }
}
