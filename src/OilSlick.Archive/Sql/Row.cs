using System.Data.Common;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>Reads a row's columns from left to right, undoing what <see cref="Statement"/> does to values.</summary>
internal sealed class Row(DbDataReader reader)
{
    private int column;

    public string Text() => reader.GetString(column++);

    public long Integer() => reader.GetInt64(column++);

    public double Real() => reader.GetDouble(column++);

    public byte[] Bytes() => reader.GetFieldValue<byte[]>(column++);

    public DateTimeOffset Time() => DateTimeOffset.FromUnixTimeMilliseconds(Integer());

    public Geometry Geometry() => new WKBReader().Read(Bytes());

    /// <summary>Two columns: longitude, then latitude.</summary>
    public GeoPoint Point() => new(Real(), Real());

    public T Name<T>()
        where T : struct, Enum => Enum.Parse<T>(Text(), ignoreCase: true);

    public T? NameOrNull<T>()
        where T : struct, Enum => SkipNull() ? null : Name<T>();

    public string? TextOrNull() => SkipNull() ? null : Text();

    public long? IntegerOrNull() => SkipNull() ? null : Integer();

    public double? RealOrNull() => SkipNull() ? null : Real();

    public DateTimeOffset? TimeOrNull() => SkipNull() ? null : Time();

    public Geometry? GeometryOrNull() => SkipNull() ? null : Geometry();

    /// <summary>Every column, as the database gives it.</summary>
    public object[] Values()
    {
        var values = new object[reader.FieldCount];
        reader.GetValues(values);
        return values;
    }

    private bool SkipNull()
    {
        var isNull = reader.IsDBNull(column);
        column += isNull ? 1 : 0;
        return isNull;
    }
}
