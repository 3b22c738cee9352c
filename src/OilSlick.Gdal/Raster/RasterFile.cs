using OilSlick.Domain;
using static OilSlick.Gdal.RasterApi;

namespace OilSlick.Gdal;

/// <summary>An open GDAL dataset. Two threads on one dataset crash the process, so each reader opens its own.</summary>
internal sealed unsafe class RasterFile : IDisposable
{
    private nint handle;

    private RasterFile(nint handle, string name) => (this.handle, Name) = (handle, name);

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    public string Driver => GdalLibrary.Text(GDALGetDescription(GDALGetDatasetDriver(Handle)));

    public int Width => GDALGetRasterXSize(Handle);

    public int Height => GDALGetRasterYSize(Handle);

    public int BandCount => GDALGetRasterCount(Handle);

    public IEnumerable<RasterBand> Bands => Enumerable.Range(1, BandCount).Select(Band);

    public GeoTransform? Transform
    {
        get
        {
            Span<double> c = stackalloc double[6];
            return GDALGetGeoTransform(Handle, c) == 0 ? new(c[0], c[1], c[2], c[3], c[4], c[5]) : null;
        }
    }

    /// <summary>The WKT of the system that <see cref="Transform"/> maps to; empty if there is none.</summary>
    public string Crs => GdalLibrary.Text(GDALGetProjectionRef(Handle));

    public string ControlPointCrs => GdalLibrary.Text(GDALGetGCPProjection(Handle));

    internal nint Handle => handle != 0 ? handle : throw new ObjectDisposedException(Name);

    /// <param name="path">A file, or one of GDAL's virtual paths.</param>
    /// <param name="drivers">The only formats that it may be, whatever it holds: some, such as VRT, can point anywhere.</param>
    /// <param name="name">What messages call it, if not by its path.</param>
    /// <param name="siblings">The names of the only files beside it that GDAL may look at; null for all.</param>
    /// <exception cref="InputException">None of the drivers can read it.</exception>
    public static RasterFile Open(string path, IReadOnlyList<string> drivers, string? name = null, IEnumerable<string>? siblings = null) =>
        TryOpen(path, drivers, name, siblings) ?? throw new InputException(
            name ?? path,
            $"It cannot be read as {string.Join(" or ", drivers)}: it is another kind of file, or cut off or damaged. " +
            $"Download or export it again.{GdalLibrary.LastErrorNote}");

    /// <summary>As <see cref="Open"/>, but null on failure, with the reason in <see cref="GdalLibrary.LastError"/>.</summary>
    public static RasterFile? TryOpen(string path, IReadOnlyList<string> drivers, string? name = null, IEnumerable<string>? siblings = null)
    {
        GdalLibrary.EnsureLoaded();
        GdalLibrary.ClearError();
        var handle = GDALOpenEx(
            HollowFiles.Redirect(path), OpenRasterVerbosely, StringList.Terminated(drivers), null, StringList.Terminated(siblings));
        return handle == 0 ? null : new(handle, name ?? path);
    }

    /// <summary>The first band is number 1.</summary>
    public RasterBand Band(int number) =>
        GDALGetRasterBand(Handle, number) is var band and not 0 ? new(this, band) : throw new ArgumentOutOfRangeException(nameof(number));

    public ControlPoint[] ControlPoints()
    {
        var points = new ReadOnlySpan<Gcp>(GDALGetGCPs(Handle), GDALGetGCPCount(Handle)).ToArray();
        return Array.ConvertAll(points, point => new ControlPoint(point.Pixel, point.Line, point.X, point.Y, point.Z));
    }

    public Dictionary<string, string> Metadata(string? domain = null) => StringList.ToDictionary(GDALGetMetadata(Handle, domain));

    /// <summary>Writes the whole dataset again, in the format of a driver such as COG or PNG.</summary>
    public void CopyTo(string path, string driver, params string[] creationOptions)
    {
        var copy = GDALCreateCopy(GDALGetDriverByName(driver), path, Handle, 0, StringList.Terminated(creationOptions), 0, 0);
        GDALClose(copy != 0 ? copy : throw new IOException($"{path} cannot be written: {GdalLibrary.LastError}"));
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref handle, 0) is var open and not 0)
        {
            GDALClose(open);
        }
    }
}
