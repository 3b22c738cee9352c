using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using static OilSlick.Gdal.VectorApi;

namespace OilSlick.Gdal;

/// <summary>Reads one geometry from GML text. Unlike GDAL's GML driver, this opens no schema and follows no link.</summary>
internal static class GmlGeometry
{
    /// <summary>Flat, without curves, and with its axes in the order written.</summary>
    /// <exception cref="ParseException">It is no geometry.</exception>
    public static Geometry Parse(string gml)
    {
        GdalLibrary.EnsureLoaded();
        GdalLibrary.ClearError();
        using var offline = new OfflineScope();
        var geometry = OGR_G_CreateFromGML(gml);
        try
        {
            return VectorLayer.ToGeometry(geometry, new()) ?? throw new ParseException(GdalLibrary.LastError);
        }
        finally
        {
            OGR_G_DestroyGeometry(geometry);
        }
    }

    /// <summary>Whether EPSG defines a system with its latitude or northing first.</summary>
    /// <exception cref="NotSupportedException">The code is unknown.</exception>
    public static bool IsNorthFirst(string code)
    {
        var reference = CoordinateTransform.NewReference(code);
        var isNorthFirst = OSREPSGTreatsAsLatLong(reference) != 0 || OSREPSGTreatsAsNorthingEasting(reference) != 0;
        CoordinateTransform.OSRDestroySpatialReference(reference);
        return isNorthFirst;
    }
}
