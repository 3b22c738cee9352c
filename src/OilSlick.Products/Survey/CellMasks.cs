using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>Sets of a survey's cells.</summary>
internal static class CellMasks
{
    /// <summary>A straight edge in the image is a curve in degrees.</summary>
    private const double LongestEdgeM = 5_000;

    /// <summary>The sea cells that pass a test, which is given each one's column, row and level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RunMask Where(CellGrid grid, ushort[] cellLevels, Func<int, int, ushort, bool>? test = null)
    {
        var runs = new List<Run>();
        var chosen = new byte[grid.Columns];
        for (var y = 0; y < grid.Rows; y++)
        {
            for (var x = 0; x < chosen.Length; x++)
            {
                var level = cellLevels[y * chosen.Length + x];
                chosen[x] = Level.IsSea(level) && (test is null || test(x, y, level)) ? (byte)1 : (byte)0;
            }

            RunMask.AddNonZero(chosen, 0, y, runs);
        }

        return new([.. runs]);
    }

    /// <summary>As a (multi)polygon in degrees, split at the antimeridian, or in pixels for a picture.</summary>
    public static Geometry Outline(RunMask cells, CellGrid grid, WorkingScene scene)
    {
        var polygons = Contours.Of(cells).ConvertAll(contour => new Polygon(Ring(contour.Shell), [.. contour.Holes.Select(Ring)]));
        if (polygons.Count == 0)
        {
            return Polygon.Empty;
        }

        Geometry outline = polygons.Count == 1 ? polygons[0] : new MultiPolygon([.. polygons]);
        return scene.IsLocated ? Antimeridian.Split(outline) : outline;

        LinearRing Ring(PixelPoint[] corners)
        {
            var points = new List<Coordinate>(corners.Length);
            for (var i = 1; i < corners.Length; i++)
            {
                var (from, to) = (corners[i - 1], corners[i]);
                var steps = (int)Math.Ceiling(double.Hypot(to.X - from.X, to.Y - from.Y) * grid.SideM / LongestEdgeM);
                for (var step = 0; step < steps; step++)
                {
                    var (x, y) = (from.X + (to.X - from.X) * step / steps, from.Y + (to.Y - from.Y) * step / steps);
                    points.Add(scene.Locate(grid.ToPixels(x, y)).ToCoordinate());
                }
            }

            return new([.. points, points[0].Copy()]);
        }
    }
}
