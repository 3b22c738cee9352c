using System.Runtime.CompilerServices;
using OilSlick.Domain;
using OilSlick.Gdal;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>A variable of lines and pixels in a netCDF or HDF4 file, unpacked and multiplied by a factor.</summary>
internal sealed class ArrayLayer(ArrayVariable variable, double factor = 1) : Layer(SizeOf(variable, 1), SizeOf(variable, 0))
{
    // NASA's HDF4 files name these in their own way.
    private readonly Scaling scaling = new(
        factor * (variable.Scale ?? variable.Number("slope") ?? 1),
        factor * (variable.Offset ?? variable.Number("intercept") ?? 0),
        variable.NoData ?? variable.Number("bad_value_scaled") ?? double.NaN);

    public static int SizeOf(ArrayVariable variable, int dimension) => variable.Dimensions is { Length: 2 } dimensions
        ? (int)Math.Min(int.MaxValue, dimensions[dimension].Size)
        : throw new InputException(variable.FileName, $"Its variable {variable.Name} is not an image of lines and pixels.");

    public override Raster<float> Read(int top, int rows)
    {
        var values = new Raster<float>(new(0, top, Width, rows));
        variable.Read([top, 0], [rows, Width], values.Pixels);
        scaling.Apply(values.Pixels);
        return values;
    }
}

/// <summary>A variable of named bits, as <see cref="OpticalSource.Cloud"/>.</summary>
internal sealed class FlagLayer(ArrayVariable variable, string[] cloud, string[] invalid)
    : Layer(ArrayLayer.SizeOf(variable, 1), ArrayLayer.SizeOf(variable, 0))
{
    /// <summary>NASA's, from the lowest bit, for a file that does not name them.</summary>
    private const string StandardMeanings =
        "ATMFAIL LAND PRODWARN HIGLINT HILT HISATZEN COASTZ SPARE STRAYLIGHT CLDICE COCCOLITH TURBIDW HISOLZEN SPARE LOWLW CHLFAIL " +
        "NAVWARN ABSAER SPARE MAXAERITER MODGLINT CHLWARN ATMWARN SPARE SEAICE NAVFAIL";

    private readonly long cloudBits = Bits(variable, cloud);
    private readonly long invalidBits = Bits(variable, invalid);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Raster<float> Read(int top, int rows)
    {
        using var flags = new Raster<long>(new(0, top, Width, rows));
        variable.Read([top, 0], [rows, Width], flags.Pixels);
        var result = new Raster<float>(flags.Bounds);
        var bits = flags.Pixels;
        var values = result.Pixels;
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = (bits[i] & invalidBits) != 0 ? float.NaN : (bits[i] & cloudBits) != 0 ? 1 : 0;
        }

        return result;
    }

    private static long Bits(ArrayVariable variable, string[] wanted)
    {
        var names = (variable.Text("flag_meanings") ?? StandardMeanings).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var masks = variable.Numbers("flag_masks");
        return names.Index()
            .Where(flag => wanted.Contains(flag.Item, StringComparer.OrdinalIgnoreCase))
            .Aggregate(0L, (bits, flag) => bits | (masks.Length == names.Length ? (long)Math.Abs(masks[flag.Index]) : 1L << flag.Index));
    }
}
