using static OilSlick.Gdal.ArrayApi;

namespace OilSlick.Gdal;

/// <summary>Reads the attribute that a function opens, which gives zero if there is none.</summary>
internal static unsafe class ArrayAttribute
{
    public static string? Text(Func<nint> open) => Read(open, attribute => GdalLibrary.Text(GDALAttributeReadAsString(attribute)).Trim());

    public static double[] Numbers(Func<nint> open) => Read(open, attribute =>
    {
        var numbers = GDALAttributeReadAsDoubleArray(attribute, out var count);
        var copy = numbers is null ? [] : new ReadOnlySpan<double>(numbers, (int)count).ToArray();
        VSIFree(numbers);
        return copy;
    }) ?? [];

    private static T? Read<T>(Func<nint> open, Func<nint, T> read)
        where T : class
    {
        using var turn = ArrayTurn.Take();
        var attribute = open();
        var value = attribute == 0 ? null : read(attribute);
        GDALAttributeRelease(attribute);
        return value;
    }
}
