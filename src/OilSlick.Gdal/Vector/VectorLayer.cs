using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using OilSlick.Domain;
using static OilSlick.Gdal.VectorApi;

namespace OilSlick.Gdal;

/// <summary>A feature as its file has it.</summary>
/// <param name="Id">GDAL's id for it: in a workbook, the row's number.</param>
/// <param name="Geometry">Flat, without curves, and in the layer's own reference system.</param>
/// <param name="Values">Each field as text; empty for null.</param>
internal sealed record VectorFeature(long Id, Geometry? Geometry, string[] Values);

/// <summary>A layer of an open <see cref="VectorFile"/>. It has one cursor, so one reading at a time.</summary>
internal sealed class VectorLayer(VectorFile file, nint layer)
{
    private const int NoGeometry = 100;
    private const int LittleEndian = 1;

    private readonly WKBReader wkb = new();

    public string Name => GdalLibrary.Text(OGR_L_GetName(Handle));

    public bool HasGeometry => OGR_L_GetGeomType(Handle) != NoGeometry;

    /// <summary>The WKT of the reference system, or null where the file states none.</summary>
    public string? Crs => ReferenceSystem.ToWkt(OGR_L_GetSpatialRef(Handle));

    public string[] FieldNames
    {
        get
        {
            var definition = OGR_L_GetLayerDefn(Handle);
            return [.. Enumerable.Range(0, FieldCount).Select(i => Decode(OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(definition, i))))];
        }
    }

    private int FieldCount => OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(Handle));

    private nint Handle => file.Handle != 0 ? layer : 0;

    /// <param name="within">If given, only features that touch this box, which is in the layer's own reference system.</param>
    /// <exception cref="InputException">The file is damaged.</exception>
    public IEnumerable<VectorFeature> Read(Envelope? within = null)
    {
        if (within is null)
        {
            OGR_L_SetSpatialFilter(Handle, 0);
        }
        else
        {
            OGR_L_SetSpatialFilterRect(Handle, within.MinX, within.MinY, within.MaxX, within.MaxY);
        }

        OGR_L_ResetReading(Handle);
        for (var number = 1L; Next(number) is { } feature; number++)
        {
            yield return feature;
        }
    }

    private VectorFeature? Next(long number)
    {
        using var offline = new OfflineScope();
        GdalLibrary.ClearError();
        var feature = OGR_L_GetNextFeature(Handle);
        try
        {
            if (GdalLibrary.HasFailed)
            {
                throw Damaged(number, GdalLibrary.LastError);
            }

            if (feature == 0)
            {
                return null;
            }

            var values = new string[FieldCount];
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = Decode(OGR_F_GetFieldAsString(feature, i));
            }

            return new(OGR_F_GetFID(feature), ToGeometry(OGR_F_GetGeometryRef(feature), wkb), values);
        }
        catch (Exception failure) when (failure is ArgumentException or ParseException)
        {
            throw Damaged(number, failure.Message);
        }
        finally
        {
            OGR_F_Destroy(feature);
        }
    }

    internal static Geometry? ToGeometry(nint geometry, WKBReader wkb)
    {
        if (geometry == 0)
        {
            return null;
        }

        var linear = OGR_G_GetLinearGeometry(geometry, 0, 0);
        try
        {
            OGR_G_FlattenTo2D(linear);
            OGR_G_CloseRings(linear);
            var bytes = new byte[OGR_G_WkbSize(linear)];
            return OGR_G_ExportToWkb(linear, LittleEndian, bytes) == 0 ? wkb.Read(bytes) : throw new ParseException(GdalLibrary.LastError);
        }
        finally
        {
            OGR_G_DestroyGeometry(linear);
        }
    }

    private unsafe string Decode(nint text) => file.Encoding.GetString(MemoryMarshal.CreateReadOnlySpanFromNullTerminated((byte*)text));

    private InputException Damaged(long number, string cause) =>
        new(file.Name, $"It is malformed or cut off, at feature {number} or soon after: {cause.TrimEnd('.')}. Mend it or export it again.");
}
