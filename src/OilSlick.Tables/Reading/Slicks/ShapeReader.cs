using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using OilSlick.Domain;

namespace OilSlick.Tables;

/// <summary>Reads each row's polygons, made valid, or else its lines. Longitudes run on across the antimeridian.</summary>
internal sealed class ShapeReader(Table table, PositionReader positions)
{
    /// <exception cref="BadCellException">The row has only points, or nothing with an area or a length.</exception>
    public (Geometry Shape, bool WasRepaired) Read(Row row)
    {
        var parts = positions.ReadParts(row);
        var near = parts[0].Coordinate.X;
        parts.ForEach(part => part.Apply(new Unwrapping(near)));
        var lines = parts.OfType<LineString>().Where(line => line.Length > 0).ToList();
        var polygons = parts.OfType<Polygon>().ToList();
        if (polygons.Count == 0 && lines.Count > 0 && lines.TrueForAll(line => line is { IsClosed: true, NumPoints: >= 4 }))
        {
            table.Note("Closed lines were read as outlines.");
            polygons = lines.ConvertAll(line => line.Factory.CreatePolygon(line.Coordinates));
        }

        if (polygons.Count == 0 && lines.Count == 0)
        {
            throw new BadCellException(parts.TrueForAll(part => part is Point)
                ? "it is a point, and an outline or a line is needed. Points go in with `oilslick import origins`."
                : "its line has no length.");
        }

        if ((polygons.Count > 0 ? polygons.Count : lines.Count) < parts.Count)
        {
            table.Note("Where a row has shapes of several kinds, its polygons were read, or else its lines, and the rest passed over.");
        }

        return polygons.Count > 0 ? Repair(polygons) : (lines[0].Factory.BuildGeometry(lines), false);
    }

    private static (Geometry Shape, bool WasRepaired) Repair(List<Polygon> polygons)
    {
        var wasRepaired = !polygons.TrueForAll(polygon => polygon.IsValid);
        var valid = polygons.Select(polygon => wasRepaired ? GeometryFixer.Fix(polygon) : polygon)
            .SelectMany(PolygonExtracter.GetPolygons)
            .Where(part => !part.IsEmpty)
            .ToList();
        if (valid.Count == 0)
        {
            throw new BadCellException("its outline encloses no area.");
        }

        // Parts may overlap, or meet where they were cut at the antimeridian.
        var whole = valid[0].Factory.BuildGeometry(valid);
        return (valid.Count == 1 || whole.IsValid ? whole : OverlayNGRobust.Union(valid), wasRepaired);
    }

    private sealed class Unwrapping(double near) : ICoordinateSequenceFilter
    {
        public bool Done => false;

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence points, int i) => points.SetX(i, GeoPoint.Unwrap(points.GetX(i), near));
    }
}
