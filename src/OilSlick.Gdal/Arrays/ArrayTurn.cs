namespace OilSlick.Gdal;

/// <summary>The netCDF and HDF libraries keep state of their own, and GDAL does not guard all of it, so threads take turns.</summary>
internal static unsafe class ArrayTurn
{
    private static readonly Lock Turn = new();

    [ThreadStatic]
    private static bool isQuiet;

    public static Lock.Scope Take()
    {
        var turn = Turn.EnterScope();

        // HDF5 prints pages about each optional attribute that is missing. netCDF stops that only on the first thread that uses it.
        if (!isQuiet && GdalLibrary.Export("H5Eset_auto2") is var setPrinter and not 0)
        {
            _ = ((delegate* unmanaged<long, nint, nint, int>)setPrinter)(0, 0, 0);
        }

        isQuiet = true;
        return turn;
    }
}
