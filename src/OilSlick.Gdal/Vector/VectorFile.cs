using System.Text;
using OilSlick.Domain;
using static OilSlick.Gdal.VectorApi;

namespace OilSlick.Gdal;

/// <summary>An open vector dataset or workbook, for one thread at a time.</summary>
internal sealed class VectorFile : IDisposable
{
    public const string GeoJson = "GeoJSON";
    public const string GeoJsonLines = "GeoJSONSeq";
    public const string EsriJson = "ESRIJSON";
    public const string GeoPackage = "GPKG";
    public const string Shapefile = "ESRI Shapefile";
    public const string FlatGeobuf = "FlatGeobuf";
    public const string Kml = "KML";
    public const string Excel = "XLSX";
    public const string OpenDocument = "ODS";

    private const uint OpenVectorVerbosely = 0x04 | 0x40;

    private nint handle;

    private VectorFile(nint handle, string name, Encoding encoding) => (this.handle, Name, Encoding) = (handle, name, encoding);

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    public Encoding Encoding { get; }

    public IEnumerable<VectorLayer> Layers => Enumerable.Range(0, GDALDatasetGetLayerCount(Handle)).Select(Layer);

    internal nint Handle => handle != 0 ? handle : throw new ObjectDisposedException(Name);

    /// <param name="path">The full path of a local file.</param>
    /// <param name="drivers">The only formats that it may be, whatever it holds: some, such as VRT and GML, can point anywhere.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="encoding">UTF-8, or the code page of a shapefile's text, whatever the file declares.</param>
    /// <exception cref="InputException">None of the drivers can read it.</exception>
    public static VectorFile Open(string path, IReadOnlyList<string> drivers, string name, Encoding? encoding = null)
    {
        encoding ??= Encoding.UTF8;
        foreach (var workbook in drivers.Where(driver => driver is Excel or OpenDocument))
        {
            // Cells as they stand: the caller finds the header.
            GdalLibrary.Configure($"OGR_{workbook}_HEADERS", "DISABLE");
            GdalLibrary.Configure($"OGR_{workbook}_FIELD_TYPES", "STRING");
        }

        // These SQLite extensions give a GeoPackage virtual tables that read other files.
        GdalLibrary.Configure("SPATIALITE_LOAD", "NO");
        GdalLibrary.Configure("OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO");

        // A country's coast is one feature, far beyond the default limit.
        GdalLibrary.Configure("OGR_GEOJSON_MAX_OBJ_SIZE", "0");
        GdalLibrary.ClearError();

        // '@' marks an option that only some drivers know. An empty encoding leaves the bytes as they are.
        string[] options = encoding is UTF8Encoding ? ["@DATE_AS_STRING=YES"] : ["@ENCODING="];
        using var offline = new OfflineScope();
        var refusals = OfflineScope.Refusals;
        var file = new VectorFile(
            GDALOpenEx(path, OpenVectorVerbosely, StringList.Terminated(drivers), StringList.Terminated(options), null), name, encoding);
        if (OfflineScope.Refusals != refusals)
        {
            file.Dispose();
            throw new InputException(
                name, "It gives its reference system as a link, and links are not followed. Export it again in WGS 84 (EPSG:4326).");
        }

        return file.handle != 0 ? file : throw new InputException(
            name,
            $"It cannot be read as {string.Join(" or ", drivers)}: it is another kind of file, or cut off or damaged. " +
            $"Download or export it again.{GdalLibrary.LastErrorNote.Replace(path, name, StringComparison.Ordinal)}");
    }

    public VectorLayer Layer(int index) => new(this, GDALDatasetGetLayer(Handle, index));

    public void Dispose()
    {
        if (Interlocked.Exchange(ref handle, 0) is var open and not 0)
        {
            GDALClose(open);
        }
    }
}
