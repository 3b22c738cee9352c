using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using OilSlick.Imaging;

namespace OilSlick.Pipeline;

/// <summary>Polygons or lines in metres as a mask, with pixels that are fine enough for their width and bounded in number.</summary>
internal sealed class ShapeRaster
{
    private const double PixelsAcross = 4;
    private const double MinPixelM = 1;

    /// <summary>A broad slick may have thin arms, so its pixels are no coarser than those of a radar image.</summary>
    private const double MaxPixelM = 20;

    // Finding a centreline takes 4 bytes for each pixel of the box, and about 50 for each of the mask.
    private const double MaxBoxPixels = 4e6;
    private const double MaxMaskPixels = 250_000;

    private readonly Envelope box;

    public ShapeRaster(Geometry shape)
    {
        box = shape.EnvelopeInternal;
        var wantedM = shape.Area > 0 ? Math.Clamp(2 * shape.Area / shape.Length / PixelsAcross, MinPixelM, MaxPixelM) : MaxPixelM / 2;
        double[] boundsM =
            [wantedM, Math.Sqrt(box.Area / MaxBoxPixels), Math.Sqrt(shape.Area / MaxMaskPixels), shape.Length / MaxMaskPixels];
        PixelM = boundsM.Max();
        var scale = 1 / PixelM;
        var pixels = new AffineTransformation(scale, 0, -box.MinX * scale, 0, scale, -box.MinY * scale).Transform(shape);
        Mask = RunMask.Union([.. Interior(pixels), .. Edges(pixels)]);
    }

    public double PixelM { get; }

    public RunMask Mask { get; }

    public Coordinate ToMetres(PixelPoint point) => new(box.MinX + point.X * PixelM, box.MinY + point.Y * PixelM);

    private static List<Run> Interior(Geometry pixels)
    {
        var runs = new List<Run>();
        var scanlines = new Scanlines((int)pixels.EnvelopeInternal.MaxX + 1, (int)pixels.EnvelopeInternal.MaxY + 1);
        foreach (var polygon in PolygonExtracter.GetPolygons(pixels).Cast<Polygon>())
        {
            scanlines.Add(polygon);
        }

        scanlines.Fill((y, start, end) => runs.Add(new(y, start, end)));
        return runs.FindAll(run => run.Length > 0);
    }

    /// <summary>These keep a stretch that is thinner than a pixel in one piece.</summary>
    private static IEnumerable<Run> Edges(Geometry pixels)
    {
        foreach (var points in LinearComponentExtracter.GetLines(pixels).Select(line => line.Coordinates))
        {
            foreach (var (from, to) in points.Zip(points.Skip(1)))
            {
                var steps = (int)from.Distance(to) + 1;
                for (var step = 0; step <= steps; step++)
                {
                    var share = (double)step / steps;
                    var (x, y) = ((int)double.Lerp(from.X, to.X, share), (int)double.Lerp(from.Y, to.Y, share));
                    yield return new(y, x, x + 1);
                }
            }
        }
    }
}
