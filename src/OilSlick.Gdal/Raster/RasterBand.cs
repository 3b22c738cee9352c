using OilSlick.Domain;
using static OilSlick.Gdal.RasterApi;

namespace OilSlick.Gdal;

/// <summary>GDALDataType.</summary>
internal enum SampleType
{
    Byte = 1,
    UInt16,
    Int16,
    UInt32,
    Int32,
    Float32,
    Float64,
    ComplexInt16,
    ComplexInt32,
    ComplexFloat32,
    ComplexFloat64,
    UInt64,
    Int64,
}

/// <summary>GDALColorInterp.</summary>
internal enum BandColour
{
    Undefined,
    Grey,
    Palette,
    Red,
    Green,
    Blue,
    Alpha,
}

internal readonly record struct PaletteEntry(short Red, short Green, short Blue, short Alpha);

/// <summary>
/// One band of a <see cref="RasterFile"/>, valid while that is open. Mask bands and most overviews are left out on purpose:
/// asking for either makes GDAL open whatever other file the metadata names.
/// </summary>
internal sealed unsafe class RasterBand(RasterFile file, nint handle)
{
    public int Width => GDALGetRasterBandXSize(handle);

    public int Height => GDALGetRasterBandYSize(handle);

    /// <summary>How often a JPEG 2000 file can halve the band by itself. It is 0 for a file that names another one for that.</summary>
    public int WaveletHalvings =>
        file.Driver.StartsWith("JP2", StringComparison.Ordinal) && file.Metadata("OVERVIEWS").Count == 0 ? GDALGetOverviewCount(handle) : 0;

    public string Description => GdalLibrary.Text(GDALGetDescription(handle));

    public string Unit => GdalLibrary.Text(GDALGetRasterUnitType(handle));

    public SampleType Type => GDALGetRasterDataType(handle);

    public bool IsComplex => Type is >= SampleType.ComplexInt16 and <= SampleType.ComplexFloat64;

    public BandColour Colour => GDALGetRasterColorInterpretation(handle);

    public double? NoData => GDALGetRasterNoDataValue(handle, out var isSet) is var value && isSet != 0 ? value : null;

    /// <summary>Reading does not apply this, nor <see cref="Offset"/>.</summary>
    public double Scale => GDALGetRasterScale(handle, out _);

    public double Offset => GDALGetRasterOffset(handle, out _);

    public (int Width, int Height) BlockSize
    {
        get
        {
            GDALGetBlockSize(handle, out var width, out var height);
            return (width, height);
        }
    }

    public Dictionary<string, string> Metadata() => StringList.ToDictionary(GDALGetMetadata(handle, null));

    /// <param name="times">At most <see cref="WaveletHalvings"/>.</param>
    public RasterBand Halved(int times) => times == 0 ? this : new(file, GDALGetOverview(handle, times - 1));

    public PaletteEntry[]? Palette() => GDALGetRasterColorTable(handle) is var table and not 0
        ? [.. Enumerable.Range(0, GDALGetColorEntryCount(table)).Select(index => *GDALGetColorEntry(table, index))]
        : null;

    /// <summary>Reads a window that lies inside the raster, converting to <typeparamref name="T"/>.</summary>
    /// <exception cref="InputException">The file is cut off or damaged.</exception>
    public void Read<T>(int left, int top, int width, int height, Span<T> pixels)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(pixels.Length, (long)width * height);
        GdalLibrary.ClearError();
        fixed (T* buffer = pixels)
        {
            if (GDALRasterIO(handle, RasterApi.Read, left, top, width, height, buffer, width, height, TypeOf<T>(), 0, 0) != 0)
            {
                throw new InputException(
                    file.Name,
                    $"The pixels cannot be read from row {top} on, so the file is cut off or damaged. " +
                    $"Download or export it again.{GdalLibrary.LastErrorNote}");
            }
        }
    }

    public T[] ReadAll<T>()
        where T : unmanaged
    {
        var pixels = new T[checked(file.Width * file.Height)];
        Read<T>(0, 0, file.Width, file.Height, pixels);
        return pixels;
    }
}
