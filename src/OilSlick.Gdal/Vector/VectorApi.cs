using System.Runtime.InteropServices;

namespace OilSlick.Gdal;

/// <summary>The C functions of GDAL's vector side, OGR, under their own names.</summary>
internal static partial class VectorApi
{
    [LibraryImport(GdalLibrary.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALOpenEx(string path, uint flags, string?[]? drivers, string?[]? options, string?[]? siblings);

    [LibraryImport(GdalLibrary.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetDriverByName(string name);

    [LibraryImport(GdalLibrary.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALCreate(nint driver, string path, int width, int height, int bands, int type, string?[]? options);

    [LibraryImport(GdalLibrary.Name)]
    public static partial void GDALClose(nint dataset);

    [LibraryImport(GdalLibrary.Name)]
    public static partial int GDALDatasetGetLayerCount(nint dataset);

    [LibraryImport(GdalLibrary.Name)]
    public static partial nint GDALDatasetGetLayer(nint dataset, int index);

    [LibraryImport(GdalLibrary.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALDatasetCreateLayer(nint dataset, string name, nint reference, int shape, string?[]? options);

    [LibraryImport(GdalLibrary.Name)]
    public static partial int OGR_L_StartTransaction(nint layer);

    [LibraryImport(GdalLibrary.Name)]
    public static partial int OGR_L_CommitTransaction(nint layer);

    [LibraryImport(GdalLibrary.Name)]
    public static partial nint OGR_L_GetName(nint layer);

    [LibraryImport(GdalLibrary.Name)]
    public static partial int OGR_L_GetGeomType(nint layer);

    [LibraryImport(GdalLibrary.Name)]
    public static partial nint OGR_L_GetSpatialRef(nint layer);

    [LibraryImport(GdalLibrary.Name)]
    public static partial nint OGR_L_GetLayerDefn(nint layer);

    [LibraryImport(GdalLibrary.Name)]
    public static partial void OGR_L_SetSpatialFilterRect(nint layer, double minX, double minY, double maxX, double maxY);

    [LibraryImport(GdalLibrary.Name)]
    public static partial void OGR_L_SetSpatialFilter(nint layer, nint geometry);

    [LibraryImport(GdalLibrary.Name)]
    public static partial void OGR_L_ResetReading(nint layer);

    [LibraryImport(GdalLibrary.Name)]
    public static partial nint OGR_L_GetNextFeature(nint layer);

    [LibraryImport(GdalLibrary.Name)]
    public static partial int OGR_L_CreateField(nint layer, nint field, int approximate);

    [LibraryImport(GdalLibrary.Name)]
    public static partial int OGR_L_CreateFeature(nint layer, nint feature);

    [LibraryImport(GdalLibrary.Name)]
    public static partial int OGR_FD_GetFieldCount(nint definition);

    [LibraryImport(GdalLibrary.Name)]
    public static partial nint OGR_FD_GetFieldDefn(nint definition, int index);

    [LibraryImport(GdalLibrary.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OGR_Fld_Create(string name, int type);

    [LibraryImport(GdalLibrary.Name)]
    public static partial void OGR_Fld_SetSubType(nint field, int subtype);

    [LibraryImport(GdalLibrary.Name)]
    public static partial nint OGR_Fld_GetNameRef(nint field);

    [LibraryImport(GdalLibrary.Name)]
    public static partial void OGR_Fld_Destroy(nint field);

    [LibraryImport(GdalLibrary.Name)]
    public static partial nint OGR_F_Create(nint definition);

    [LibraryImport(GdalLibrary.Name)]
    public static partial void OGR_F_Destroy(nint feature);

    [LibraryImport(GdalLibrary.Name)]
    public static partial long OGR_F_GetFID(nint feature);

    [LibraryImport(GdalLibrary.Name)]
    public static partial nint OGR_F_GetFieldAsString(nint feature, int index);

    [LibraryImport(GdalLibrary.Name)]
    public static partial nint OGR_F_GetGeometryRef(nint feature);

    [LibraryImport(GdalLibrary.Name)]
    public static partial int OGR_F_SetGeometryDirectly(nint feature, nint geometry);

    [LibraryImport(GdalLibrary.Name)]
    public static partial void OGR_F_SetFieldNull(nint feature, int index);

    [LibraryImport(GdalLibrary.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void OGR_F_SetFieldString(nint feature, int index, string value);

    [LibraryImport(GdalLibrary.Name)]
    public static partial void OGR_F_SetFieldInteger64(nint feature, int index, long value);

    [LibraryImport(GdalLibrary.Name)]
    public static partial void OGR_F_SetFieldDouble(nint feature, int index, double value);

    [LibraryImport(GdalLibrary.Name)]
    public static partial void OGR_F_SetFieldDateTimeEx(
        nint feature, int index, int year, int month, int day, int hour, int minute, float second, int zone);

    [LibraryImport(GdalLibrary.Name)]
    public static partial int OGR_G_CreateFromWkb(ReadOnlySpan<byte> wkb, nint reference, out nint geometry, int length);

    [LibraryImport(GdalLibrary.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OGR_G_CreateFromGML(string gml);

    [LibraryImport(GdalLibrary.Name)]
    public static partial nint OGR_G_GetLinearGeometry(nint geometry, double maxStepDegrees, nint options);

    [LibraryImport(GdalLibrary.Name)]
    public static partial void OGR_G_FlattenTo2D(nint geometry);

    [LibraryImport(GdalLibrary.Name)]
    public static partial void OGR_G_CloseRings(nint geometry);

    [LibraryImport(GdalLibrary.Name)]
    public static partial int OGR_G_WkbSize(nint geometry);

    [LibraryImport(GdalLibrary.Name)]
    public static partial int OGR_G_ExportToWkb(nint geometry, int byteOrder, Span<byte> wkb);

    [LibraryImport(GdalLibrary.Name)]
    public static partial void OGR_G_DestroyGeometry(nint geometry);

    [LibraryImport(GdalLibrary.Name)]
    public static partial nint OSRGetName(nint reference);

    [LibraryImport(GdalLibrary.Name)]
    public static partial void OSRRelease(nint reference);

    [LibraryImport(GdalLibrary.Name)]
    public static partial int OSRIsGeographic(nint reference);

    [LibraryImport(GdalLibrary.Name)]
    public static partial int OSREPSGTreatsAsLatLong(nint reference);

    [LibraryImport(GdalLibrary.Name)]
    public static partial int OSREPSGTreatsAsNorthingEasting(nint reference);

    [LibraryImport(GdalLibrary.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRExportToWktEx(nint reference, out nint wkt, string?[]? options);

    [LibraryImport(GdalLibrary.Name)]
    public static partial nint OCTNewCoordinateTransformationOptions();

    [LibraryImport(GdalLibrary.Name)]
    public static partial int OCTCoordinateTransformationOptionsSetBallparkAllowed(nint options, int allowed);

    [LibraryImport(GdalLibrary.Name)]
    public static partial void OCTDestroyCoordinateTransformationOptions(nint options);

    [LibraryImport(GdalLibrary.Name)]
    public static partial nint OCTNewCoordinateTransformationEx(nint from, nint to, nint options);

    [LibraryImport(GdalLibrary.Name)]
    public static partial void OCTDestroyCoordinateTransformation(nint transform);

    [LibraryImport(GdalLibrary.Name)]
    public static partial int CPLHTTPPushFetchCallback(nint callback, nint userData);

    [LibraryImport(GdalLibrary.Name)]
    public static partial int CPLHTTPPopFetchCallback();

    [LibraryImport(GdalLibrary.Name)]
    public static partial nint CPLCalloc(nuint count, nuint size);

    [LibraryImport(GdalLibrary.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint CPLStrdup(string text);

    [LibraryImport(GdalLibrary.Name)]
    public static partial void VSIFree(nint memory);
}
