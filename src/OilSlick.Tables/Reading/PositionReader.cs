using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using OilSlick.Domain;
using OilSlick.Gdal;

namespace OilSlick.Tables;

/// <summary>Reads where each row is, on WGS 84: from its geometry, from two columns of coordinates, or from a column of WKT.</summary>
internal sealed partial class PositionReader : IDisposable
{
    private readonly Table table;
    private readonly ReferenceSystem? system;
    private readonly (AxisReader X, AxisReader Y)? axes;
    private readonly TableColumn? wkt;
    private readonly WKTReader wktReader = new();

    /// <param name="table">The table.</param>
    /// <param name="holdsShapes">Whether lines and polygons are wanted, whose rings need not be closed.</param>
    public PositionReader(Table table, bool holdsShapes = false)
    {
        wktReader.FixStructure = holdsShapes;
        var columns = table.Columns;
        var chosen = TableKind.AnyPosition.FirstOrDefault(way => way.Any(columns.IsChosen) && way.All(columns.Has));
        var hasColumns = TableKind.AnyPosition.Any(way => way.All(columns.Has));
        var usesGeometry = table.Sheet.HasGeometry && chosen is null && (!hasColumns || table.Rows.Any(row => row.Geometry is not null));
        this.table = table;
        system = OpenSystem(table, usesGeometry);
        if (usesGeometry)
        {
            return;
        }

        // A line's longitude and latitude columns can hold only one point of it.
        var inDegrees = system?.IsGeographic ?? true;
        Role[][] preferred = holdsShapes || HoldsLines(table) ? [[Role.Wkt]] : inDegrees ? [] : [[Role.Easting, Role.Northing]];
        var way = chosen ?? preferred.Concat(TableKind.AnyPosition).First(roles => roles.All(columns.Has));
        if (way is [var x, var y])
        {
            axes = (new(table, x, inDegrees), new(table, y, inDegrees));
        }
        else
        {
            wkt = table.Use(Role.Wkt);
        }
    }

    public bool IsMissing(Row row) => axes is var (x, y) ? x.IsMissing(row) || y.IsMissing(row)
        : wkt is not null ? CellText.IsMissing(row[wkt.Index])
        : row.Geometry is null or { IsEmpty: true };

    /// <summary>As written: neither converted nor checked. Null unless the table has two columns of coordinates.</summary>
    public GeoPoint? ReadRaw(Row row) => axes is var (x, y) ? new(x.Read(row), y.Read(row)) : null;

    /// <summary>The row's one point.</summary>
    public GeoPoint ReadPoint(Row row) => system is null && ReadRaw(row) is { } raw ? Check(raw, raw) : ReadParts(row) switch
    {
        [Point point] => new(point.X, point.Y),
        [var other] => throw new BadCellException($"it is a {other.GeometryType}, and a point is needed."),
        var several => throw new BadCellException($"it has {several.Count} parts, and one point is needed."),
    };

    /// <summary>The row's points, lines and polygons, each on its own.</summary>
    public List<Geometry> ReadParts(Row row)
    {
        var written = ReadRaw(row) is { } raw ? new Point(raw.ToCoordinate()) : wkt is null ? row.Geometry : ParseWkt(row, wkt);
        if (written is null or { IsEmpty: true })
        {
            throw new BadCellException("it has no position.");
        }

        var placed = system?.ToWgs84(written) ?? written.Copy();
        placed.Apply(new Checking(this, new(written.Coordinate.X, written.Coordinate.Y)));
        return [.. Flatten(placed)];
    }

    /// <summary>A point as it is; of a line or polygon, the centre.</summary>
    public GeoPoint CentreOf(Geometry part)
    {
        var (unwrapped, near) = (part.Copy(), part.Coordinate.X);
        foreach (var point in unwrapped.Coordinates)
        {
            point.X = GeoPoint.Unwrap(point.X, near);
        }

        table.Note(part is Point ? null : $"Each {part.GeometryType} was read as the point at its centre.");
        return new(GeoPoint.Unwrap(unwrapped.Centroid.X), unwrapped.Centroid.Y);
    }

    public void Dispose() => system?.Dispose();

    private static IEnumerable<Geometry> Flatten(Geometry geometry) =>
        geometry is GeometryCollection parts ? parts.Geometries.SelectMany(Flatten) : geometry.IsEmpty ? [] : [geometry];

    private static bool HoldsLines(Table table) => table.Columns.Candidates(Role.Wkt) is [var column]
        && table.Rows.Take(Header.MaxRowsAbove).Any(row => row[column].Contains("LINESTRING", StringComparison.OrdinalIgnoreCase));

    private static ReferenceSystem? OpenSystem(Table table, bool usesGeometry)
    {
        // Only codes: GDAL would take other text for the name of a file or an address.
        var code = table.Options.Crs?.Trim();
        if (code is not null && !CrsCode().IsMatch(code))
        {
            throw new InputException($"--crs {code}", "Give the system's code, as in --crs EPSG:32637.");
        }

        var crs = code is null ? usesGeometry ? table.Sheet.Crs : null : code.Contains(':') ? code : $"EPSG:{code}";
        if (crs is null)
        {
            table.Note(usesGeometry ? "It states no reference system, and was read as WGS 84. If it is in another, give --crs." : null);
            return null;
        }

        try
        {
            var system = new ReferenceSystem(crs);
            table.Note(system.Name == "WGS 84" ? null : $"Converting from {system.Name} to WGS 84.");
            table.Note(system.HasDatumShift ? null : "No shift from its datum is known, so positions may be hundreds of metres out.");
            return system;
        }
        catch (NotSupportedException failure)
        {
            throw new InputException(
                code is null ? table.Sheet.Input : $"--crs {code}",
                $"The reference system cannot be converted to WGS 84. Give another with --crs, as in EPSG:32637. ({failure.Message})",
                failure);
        }
    }

    private Geometry ParseWkt(Row row, TableColumn column)
    {
        try
        {
            var geometry = wktReader.Read(row[column.Index]);
            return geometry.SRID is <= 0 or 4326 || system is not null
                ? geometry
                : throw table.Fault(row, $"its geometry is not in WGS 84. Add --crs EPSG:{geometry.SRID}.");
        }
        catch (Exception failure) when (failure is ParseException or ArgumentException)
        {
            throw column.Fault(row, "is not a geometry in WKT, such as POINT (41.25 42.125).");
        }
    }

    /// <summary>Brings longitudes of 180 to 360 into range. The rounding takes off what that subtraction adds.</summary>
    private GeoPoint Check(GeoPoint point, GeoPoint written)
    {
        if (point is { Longitude: >= -360 and <= 360, Latitude: >= -90 and <= 90 })
        {
            return Math.Abs(point.Longitude) <= 180 ? point : point with { Longitude = Math.Round(GeoPoint.Unwrap(point.Longitude), 12) };
        }

        var (x, y) = (written.Longitude, written.Latitude);
        if (x == y && FillValue().IsMatch($"{x}"))
        {
            throw new BadCellException($"{x} {y} stands for an unknown position.") { IsDeliberate = true };
        }

        throw new BadCellException(
            system is { IsGeographic: false } ? $"{x} {y} is no place in {system.Name}."
            : Math.Abs(x) <= 90 && Math.Abs(y) <= 360 ? $"the latitude {y} is beyond 90 degrees. Is it swapped with the longitude, {x}?"
            : $"{x} {y} is not a longitude and latitude. If it is in metres or feet, name the system, as in --crs EPSG:32637.");
    }

    [GeneratedRegex("^((EPSG|ESRI):)?[0-9]{4,6}$", RegexOptions.IgnoreCase)]
    private static partial Regex CrsCode();

    [GeneratedRegex(@"^-?9{2,}(\.9+)?$")]
    private static partial Regex FillValue();

    private sealed class Checking(PositionReader reader, GeoPoint written) : ICoordinateSequenceFilter
    {
        public bool Done => false;

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence points, int i) =>
            points.SetX(i, reader.Check(new(points.GetX(i), points.GetY(i)), written).Longitude);
    }
}
