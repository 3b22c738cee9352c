using System.Runtime.InteropServices;

namespace OilSlick.Gdal;

/// <summary>The functions of GDAL's multidimensional interface that are used.</summary>
internal static unsafe partial class ArrayApi
{
    public const uint OpenArraysVerbosely = 0x10 | 0x40;

    private const string Gdal = GdalLibrary.Name;

    [LibraryImport(Gdal)]
    public static partial nint GDALDatasetGetRootGroup(nint dataset);

    [LibraryImport(Gdal)]
    public static partial void GDALGroupRelease(nint group);

    [LibraryImport(Gdal, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint* GDALGroupGetMDArrayNames(nint group, string?[] options);

    [LibraryImport(Gdal)]
    public static partial nint* GDALGroupGetGroupNames(nint group, nint options);

    [LibraryImport(Gdal, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGroupOpenGroup(nint group, string name, nint options);

    [LibraryImport(Gdal, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGroupGetAttribute(nint group, string name);

    [LibraryImport(Gdal, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALMDArrayGetAttribute(nint array, string name);

    [LibraryImport(Gdal)]
    public static partial nint GDALAttributeReadAsString(nint attribute);

    [LibraryImport(Gdal)]
    public static partial double* GDALAttributeReadAsDoubleArray(nint attribute, out nuint count);

    [LibraryImport(Gdal)]
    public static partial void GDALAttributeRelease(nint attribute);

    [LibraryImport(Gdal)]
    public static partial void VSIFree(void* memory);

    [LibraryImport(Gdal)]
    public static partial nint GDALMDArrayGetDataType(nint array);

    [LibraryImport(Gdal)]
    public static partial SampleType GDALExtendedDataTypeGetNumericDataType(nint type);

    [LibraryImport(Gdal)]
    public static partial void CSLDestroy(nint* list);

    [LibraryImport(Gdal, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGroupOpenMDArray(nint group, string name, nint options);

    [LibraryImport(Gdal)]
    public static partial void GDALMDArrayRelease(nint array);

    [LibraryImport(Gdal)]
    public static partial nint* GDALMDArrayGetDimensions(nint array, out nuint count);

    [LibraryImport(Gdal)]
    public static partial void GDALReleaseDimensions(nint* dimensions, nuint count);

    [LibraryImport(Gdal)]
    public static partial nint GDALDimensionGetName(nint dimension);

    [LibraryImport(Gdal)]
    public static partial long GDALDimensionGetSize(nint dimension);

    [LibraryImport(Gdal)]
    public static partial nint GDALMDArrayGetUnit(nint array);

    [LibraryImport(Gdal)]
    public static partial double GDALMDArrayGetNoDataValueAsDouble(nint array, out int isSet);

    [LibraryImport(Gdal)]
    public static partial double GDALMDArrayGetScale(nint array, out int isSet);

    [LibraryImport(Gdal)]
    public static partial double GDALMDArrayGetOffset(nint array, out int isSet);

    [LibraryImport(Gdal)]
    public static partial nint GDALExtendedDataTypeCreate(SampleType type);

    [LibraryImport(Gdal)]
    public static partial void GDALExtendedDataTypeRelease(nint type);

    [LibraryImport(Gdal)]
    public static partial int GDALMDArrayRead(
        nint array, ReadOnlySpan<long> start, ReadOnlySpan<nuint> count, nint step, nint stride,
        nint type, void* buffer, void* bufferStart, nuint bufferBytes);
}
