using System.Numerics;
using System.Runtime.CompilerServices;

namespace OilSlick.Imaging;

/// <summary>
/// Mean-shift filtering (Comaniciu and Meer 2002): a pixel's value climbs to the nearest mode of the values round it.
/// The kernel is binomial in space, where it stays on its pixel, and flat in value. NaN is no data.
/// </summary>
internal static class MeanShift
{
    public const int Radius = 2;

    private const int MostShifts = 3;

    /// <summary>The result is smaller than the image by <see cref="Radius"/> all round, and at least a vector wide.</summary>
    /// <param name="image">The values.</param>
    /// <param name="bandwidths">For each pixel of the result, how far from its value another may lie and still count.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Raster<float> Filter(Raster<float> image, Raster<float> bandwidths)
    {
        var (window, lanes) = (image.Bounds.Grow(-Radius, -Radius), Vector<float>.Count);
        ArgumentOutOfRangeException.ThrowIfLessThan(window.Width, lanes);
        var result = new Raster<float>(window);
        ReadOnlySpan<float> pixels = image.Pixels;
        for (var y = 0; y < window.Height; y++)
        {
            Span<float> modes = result.Row(window.Top + y), widths = bandwidths.Row(window.Top + y, window.Left, window.Width);
            for (var next = 0; next < window.Width; next += lanes)
            {
                var x = Math.Min(next, window.Width - lanes);
                var corner = pixels[(y * image.Width + x)..];
                var mode = new Vector<float>(corner[(Radius * image.Width + Radius)..]);
                for (var shift = 0; shift < MostShifts && Vector.EqualsAny(mode, mode); shift++)
                {
                    mode = Shift(corner, image.Width, mode, new(widths[x..]));
                }

                mode.CopyTo(modes[x..]);
            }
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Shift(ReadOnlySpan<float> corner, int stride, Vector<float> mode, Vector<float> bandwidth)
    {
        ReadOnlySpan<float> binomial = [1, 4, 6, 4, 1];
        Vector<float> sum = default, weights = default;
        for (var row = 0; row < binomial.Length; row++)
        {
            var line = corner.Slice(row * stride, Vector<float>.Count + 2 * Radius);
            for (var column = 0; column < binomial.Length; column++)
            {
                var difference = Vector.LoadUnsafe(in line[column]) - mode;
                var isNear = Vector.AsVectorSingle(Vector.LessThanOrEqual(Vector.Abs(difference), bandwidth));
                var weight = new Vector<float>(binomial[row] * binomial[column]) & isNear;
                (sum, weights) = (sum + (difference & isNear) * weight, weights + weight);
            }
        }

        return mode + sum / weights;
    }
}
