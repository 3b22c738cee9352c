using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using OilSlick.Domain;
using static OilSlick.Gdal.ArrayApi;

namespace OilSlick.Gdal;

/// <summary>One variable of an <see cref="ArrayFile"/>, valid while that is open.</summary>
internal sealed unsafe class ArrayVariable
{
    private const long MostValuesRead = 50_000_000;

    private readonly SampleType storedType;

    public ArrayVariable(string fileName, string name, nint handle)
    {
        (FileName, Name, Handle) = (fileName, name, handle);
        var dimensions = GDALMDArrayGetDimensions(handle, out var count);
        Dimensions = new (string, long)[count];
        for (var i = 0; i < Dimensions.Length; i++)
        {
            Dimensions[i] = (GdalLibrary.Text(GDALDimensionGetName(dimensions[i])), GDALDimensionGetSize(dimensions[i]));
        }

        GDALReleaseDimensions(dimensions, count);
        var type = GDALMDArrayGetDataType(handle);
        storedType = GDALExtendedDataTypeGetNumericDataType(type);
        GDALExtendedDataTypeRelease(type);
        Unit = GdalLibrary.Text(GDALMDArrayGetUnit(handle));
        NoData = GDALMDArrayGetNoDataValueAsDouble(handle, out var isSet) is var fill && isSet != 0 ? fill : null;
        Scale = GDALMDArrayGetScale(handle, out isSet) is var scale && isSet != 0 ? scale : null;
        Offset = GDALMDArrayGetOffset(handle, out isSet) is var offset && isSet != 0 ? offset : null;
    }

    /// <summary>What messages call its file.</summary>
    public string FileName { get; }

    public string Name { get; }

    /// <summary>The last one varies fastest.</summary>
    public (string Name, long Size)[] Dimensions { get; }

    public string Unit { get; }

    public double? NoData { get; }

    public double? Scale { get; }

    public double? Offset { get; }

    internal nint Handle { get; }

    /// <summary>Null if the attribute is missing.</summary>
    public string? Text(string attribute) => ArrayAttribute.Text(() => GDALMDArrayGetAttribute(Handle, attribute));

    public double[] Numbers(string attribute) => ArrayAttribute.Numbers(() => GDALMDArrayGetAttribute(Handle, attribute));

    public double? Number(string attribute) => Numbers(attribute) is [var number, ..] ? number : null;

    /// <summary>All the numbers as they are stored.</summary>
    public T[] ReadAll<T>()
        where T : unmanaged => Read<T>(new long[Dimensions.Length], Array.ConvertAll(Dimensions, dimension => dimension.Size));

    /// <summary>A box of values, with the scale and offset applied and NaN for the fill value.</summary>
    public double[] ReadUnpacked(long[] start, long[] count)
    {
        var values = Read<double>(start, count);
        foreach (ref var value in values.AsSpan())
        {
            value = value == NoData ? double.NaN : value * (Scale ?? 1) + (Offset ?? 0);
        }

        return values;
    }

    /// <summary>A box of numbers as they are stored. They are converted here, because GDAL would convert them one at a time.</summary>
    public void Read<T>(long[] start, long[] count, Span<T> values)
        where T : unmanaged, INumberBase<T>
    {
        Converter<T> read = storedType switch
        {
            SampleType.Byte => Convert<byte, T>,
            SampleType.UInt16 => Convert<ushort, T>,
            SampleType.Int16 => Convert<short, T>,
            SampleType.UInt32 => Convert<uint, T>,
            SampleType.Int32 => Convert<int, T>,
            SampleType.UInt64 => Convert<ulong, T>,
            SampleType.Float32 => Convert<float, T>,
            _ => Convert<double, T>,
        };
        read(start, count, values[..Length(count)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Convert<TStored, T>(long[] start, long[] count, Span<T> values)
        where TStored : unmanaged, INumberBase<TStored>
        where T : unmanaged, INumberBase<T>
    {
        var stored = ArrayPool<TStored>.Shared.Rent(values.Length);
        Fill(start, count, stored);
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = T.CreateTruncating(stored[i]);
        }

        ArrayPool<TStored>.Shared.Return(stored);
    }

    private T[] Read<T>(long[] start, long[] count)
        where T : unmanaged
    {
        var values = new T[Length(count)];
        Fill(start, count, values);
        return values;
    }

    private int Length(long[] count) => count.Aggregate(1.0, (product, size) => product * size) is var length and >= 1 and <= MostValuesRead
        ? (int)length
        : throw new InputException(FileName, $"Its variable {Name} is empty, or over the limit of {MostValuesRead:N0} values at one time.");

    private void Fill<T>(long[] start, long[] count, T[] values)
        where T : unmanaged
    {
        using var turn = ArrayTurn.Take();
        var type = GDALExtendedDataTypeCreate(RasterApi.TypeOf<T>());
        GdalLibrary.ClearError();
        fixed (T* buffer = values)
        {
            var isRead = GDALMDArrayRead(Handle, start, Array.ConvertAll(count, size => (nuint)size), 0, 0, type, buffer, null, 0) != 0;
            GDALExtendedDataTypeRelease(type);
            if (!isRead)
            {
                throw new InputException(
                    FileName,
                    $"Its variable {Name} cannot be read, so it is cut off or damaged. Download it again.{GdalLibrary.LastErrorNote}");
            }
        }
    }

    private delegate void Converter<T>(long[] start, long[] count, Span<T> values);
}
