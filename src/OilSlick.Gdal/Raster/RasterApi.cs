using System.Runtime.InteropServices;

namespace OilSlick.Gdal;

/// <summary>The raster functions of gdal.h that are used.</summary>
internal static unsafe partial class RasterApi
{
    public const uint OpenRasterVerbosely = 0x02 | 0x40;
    public const int Read = 0;
    public const int Write = 1;

    private const string Gdal = GdalLibrary.Name;

    [LibraryImport(Gdal, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALOpenEx(string path, uint flags, string?[]? drivers, string?[]? options, string?[]? siblings);

    [LibraryImport(Gdal, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetDriverByName(string name);

    [LibraryImport(Gdal, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALCreate(nint driver, string path, int width, int height, int bands, SampleType type, string?[]? options);

    [LibraryImport(Gdal, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALCreateCopy(
        nint driver, string path, nint source, int strict, string?[]? options, nint progress, nint data);

    [LibraryImport(Gdal)]
    public static partial void GDALClose(nint dataset);

    [LibraryImport(Gdal)]
    public static partial nint GDALGetDatasetDriver(nint dataset);

    [LibraryImport(Gdal)]
    public static partial int GDALGetRasterXSize(nint dataset);

    [LibraryImport(Gdal)]
    public static partial int GDALGetRasterYSize(nint dataset);

    [LibraryImport(Gdal)]
    public static partial int GDALGetRasterCount(nint dataset);

    [LibraryImport(Gdal)]
    public static partial nint GDALGetRasterBand(nint dataset, int number);

    [LibraryImport(Gdal)]
    public static partial int GDALGetGeoTransform(nint dataset, Span<double> coefficients);

    [LibraryImport(Gdal)]
    public static partial int GDALSetGeoTransform(nint dataset, ReadOnlySpan<double> coefficients);

    [LibraryImport(Gdal)]
    public static partial nint GDALGetProjectionRef(nint dataset);

    [LibraryImport(Gdal)]
    public static partial int GDALSetSpatialRef(nint dataset, nint reference);

    [LibraryImport(Gdal)]
    public static partial int GDALGetGCPCount(nint dataset);

    [LibraryImport(Gdal)]
    public static partial Gcp* GDALGetGCPs(nint dataset);

    [LibraryImport(Gdal)]
    public static partial nint GDALGetGCPProjection(nint dataset);

    [LibraryImport(Gdal)]
    public static partial int GDALSetGCPs2(nint dataset, int count, ReadOnlySpan<Gcp> points, nint reference);

    [LibraryImport(Gdal, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetMetadata(nint owner, string? domain);

    [LibraryImport(Gdal, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GDALSetMetadataItem(nint owner, string key, string value, string? domain);

    [LibraryImport(Gdal)]
    public static partial nint GDALGetDescription(nint owner);

    [LibraryImport(Gdal, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void GDALSetDescription(nint owner, string description);

    [LibraryImport(Gdal)]
    public static partial SampleType GDALGetRasterDataType(nint band);

    [LibraryImport(Gdal)]
    public static partial void GDALGetBlockSize(nint band, out int width, out int height);

    [LibraryImport(Gdal)]
    public static partial double GDALGetRasterNoDataValue(nint band, out int isSet);

    [LibraryImport(Gdal)]
    public static partial int GDALSetRasterNoDataValue(nint band, double value);

    [LibraryImport(Gdal)]
    public static partial double GDALGetRasterScale(nint band, out int isSet);

    [LibraryImport(Gdal)]
    public static partial double GDALGetRasterOffset(nint band, out int isSet);

    [LibraryImport(Gdal)]
    public static partial nint GDALGetRasterUnitType(nint band);

    [LibraryImport(Gdal)]
    public static partial BandColour GDALGetRasterColorInterpretation(nint band);

    [LibraryImport(Gdal)]
    public static partial nint GDALGetRasterColorTable(nint band);

    [LibraryImport(Gdal)]
    public static partial int GDALGetColorEntryCount(nint table);

    [LibraryImport(Gdal)]
    public static partial PaletteEntry* GDALGetColorEntry(nint table, int index);

    [LibraryImport(Gdal)]
    public static partial int GDALGetRasterBandXSize(nint band);

    [LibraryImport(Gdal)]
    public static partial int GDALGetRasterBandYSize(nint band);

    [LibraryImport(Gdal)]
    public static partial int GDALGetOverviewCount(nint band);

    [LibraryImport(Gdal)]
    public static partial nint GDALGetOverview(nint band, int index);

    [LibraryImport(Gdal)]
    public static partial int GDALRasterIO(
        nint band, int direction, int left, int top, int width, int height,
        void* buffer, int bufferWidth, int bufferHeight, SampleType type, int pixelBytes, int lineBytes);

    public static SampleType TypeOf<T>() =>
        typeof(T) == typeof(byte) ? SampleType.Byte
        : typeof(T) == typeof(ushort) ? SampleType.UInt16
        : typeof(T) == typeof(short) ? SampleType.Int16
        : typeof(T) == typeof(int) ? SampleType.Int32
        : typeof(T) == typeof(uint) ? SampleType.UInt32
        : typeof(T) == typeof(ulong) ? SampleType.UInt64
        : typeof(T) == typeof(float) ? SampleType.Float32
        : typeof(T) == typeof(double) ? SampleType.Float64
        : throw new NotSupportedException($"GDAL has no samples of type {typeof(T).Name}.");

    internal readonly record struct Gcp(nint Id, nint Info, double Pixel, double Line, double X, double Y, double Z);
}
