using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>
/// Where an image's source pixels lie: Earth-fixed vectors at evenly spaced nodes, interpolated in space,
/// so that neither the antimeridian nor a pole is special.
/// </summary>
internal sealed class GeoGrid
{
    /// <summary>Between nodes this far apart, a straight line is within a metre of any map projection's.</summary>
    private const double NodeSpacingM = 2_500;
    private const int MostCells = 256;
    private const int FootprintPointsPerSide = 8;

    private readonly EarthVector[] nodes;
    private readonly int columns;
    private readonly int rows;

    // The mean step along a row and down a column, and the vectors that measure a displacement in such steps.
    private readonly EarthVector right;
    private readonly EarthVector down;
    private readonly EarthVector perRight;
    private readonly EarthVector perDown;

    private GeoGrid(int width, int height, int columns, int rows, Func<PixelPoint[], EarthVector[]> locate)
    {
        (Width, Height, this.columns, this.rows) = (width, height, columns, rows);
        var points = new PixelPoint[(columns + 1) * (rows + 1)];
        for (var i = 0; i < points.Length; i++)
        {
            points[i] = new((double)width * (i % (columns + 1)) / columns, (double)height * (i / (columns + 1)) / rows);
        }

        nodes = locate(points);
        right = (Within(width, height / 2.0) - Within(0, height / 2.0)) / width;
        down = (Within(width / 2.0, height) - Within(width / 2.0, 0)) / height;
        var normal = right.Cross(down);
        perRight = down.Cross(normal) / normal.Dot(normal);
        perDown = normal.Cross(right) / normal.Dot(normal);
    }

    public int Width { get; }

    public int Height { get; }

    public PixelPoint Centre => new(Width / 2.0, Height / 2.0);

    /// <param name="source">The product, for messages.</param>
    /// <param name="width">In pixels.</param>
    /// <param name="height">In pixels.</param>
    /// <param name="locate">Gives the positions of points, which come row by row; NaN where there is none.</param>
    public static GeoGrid Sample(string source, int width, int height, Func<PixelPoint[], EarthVector[]> locate)
    {
        Limits.CheckRaster(source, width, height);
        var rough = new GeoGrid(width, height, 2, 2, locate).Checked(source);
        var size = rough.PixelSizeAt(rough.Centre);
        return new GeoGrid(width, height, Cells(width * size.WidthM), Cells(height * size.HeightM), locate).Checked(source);

        static int Cells(double lengthM) => (int)Math.Clamp(Math.Ceiling(lengthM / NodeSpacingM), 2, MostCells);
    }

    public GeoPoint Locate(PixelPoint point) => Wgs84.ToSurface(ToEarth(point));

    /// <summary>Beyond the image's edges the grid runs straight on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EarthVector ToEarth(PixelPoint point)
    {
        var (x, y) = (Math.Clamp(point.X, 0, Width), Math.Clamp(point.Y, 0, Height));
        return Within(x, y) + right * (point.X - x) + down * (point.Y - y);
    }

    /// <summary>The inverse of <see cref="ToEarth"/>, to a hundredth of a pixel. It is quickest from a guess close by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PixelPoint Find(EarthVector target, PixelPoint guess)
    {
        double gain = 1, lastX = 0;
        for (var step = 0; step < 50; step++)
        {
            var miss = target - ToEarth(guess);
            var (x, y) = (miss.Dot(perRight), miss.Dot(perDown));

            // At the edge of a scanner's swath pixels are several times the mean width, so whole steps overshoot.
            gain /= x * lastX < 0 && 2 * Math.Abs(x) > Math.Abs(lastX) && Math.Abs(x) > Math.Abs(y) ? 2 : 1;
            (guess, lastX) = (new(guess.X + gain * x, guess.Y + gain * y), x);
            if (Math.Abs(x) + Math.Abs(y) < 0.01)
            {
                break;
            }
        }

        return guess;
    }

    /// <summary>Its area is true on the ellipsoid even where rows and columns do not cross at right angles.</summary>
    public PixelSize PixelSizeAt(PixelPoint point)
    {
        var (x, y) = (Math.Clamp(point.X, 0.5, Width - 0.5), Math.Clamp(point.Y, 0.5, Height - 0.5));
        var along = Within(x + 0.5, y) - Within(x - 0.5, y);
        var across = Within(x, y + 0.5) - Within(x, y - 0.5);
        return new(along.Length, along.Cross(across).Length / along.Length);
    }

    /// <summary>Points round the image's edge, with the first not repeated.</summary>
    public IEnumerable<PixelPoint> Perimeter(int pointsPerSide)
    {
        PixelPoint[] corners = [new(0, 0), new(0, Height), new(Width, Height), new(Width, 0), new(0, 0)];
        for (var i = 0; i < 4 * pointsPerSide; i++)
        {
            var (from, to, share) =
                (corners[i / pointsPerSide], corners[i / pointsPerSide + 1], (double)(i % pointsPerSide) / pointsPerSide);
            yield return new(from.X + (to.X - from.X) * share, from.Y + (to.Y - from.Y) * share);
        }
    }

    public Geometry Footprint()
    {
        var ring = Perimeter(FootprintPointsPerSide).Select(point => Locate(point).ToCoordinate()).ToList();
        ring.Add(ring[0].Copy());
        if (down.Cross(right).Dot(nodes[0]) < 0)
        {
            ring.Reverse();
        }

        return Antimeridian.Split(new Polygon(new LinearRing([.. ring])));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private EarthVector Within(double x, double y)
    {
        var (u, v) = (x * columns / Width, y * rows / Height);
        var (column, row) = (Math.Min((int)u, columns - 1), Math.Min((int)v, rows - 1));
        var (above, below) = (row * (columns + 1) + column, (row + 1) * (columns + 1) + column);
        var top = nodes[above] + (nodes[above + 1] - nodes[above]) * (u - column);
        var bottom = nodes[below] + (nodes[below + 1] - nodes[below]) * (u - column);
        return top + (bottom - top) * (v - row);
    }

    private GeoGrid Checked(string source)
    {
        const double SmallestPixelM = 0.01;
        var size = PixelSizeAt(Centre);
        var isSound = size is { WidthM: > SmallestPixelM, HeightM: > SmallestPixelM }
            && Array.TrueForAll(nodes, node => Math.Abs(node.Length / Wgs84.MeanRadiusM - 1) < 0.1)
            && double.IsFinite(perRight.Length + perDown.Length);
        return isSound ? this : throw new InputException(
            source,
            "Its georeferencing does not put it on the Earth. Check its reference system and control points, or download it again.");
    }
}
