using System.Runtime.CompilerServices;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>
/// Values over the whole of an optical product, at a resolution of their own, with NaN for no data. Safe to use from many threads.
/// </summary>
internal abstract class Layer(int width, int height)
{
    public int Width => width;

    public int Height => height;

    /// <summary>Whole rows, which the caller disposes of.</summary>
    public abstract Raster<float> Read(int top, int rows);

    /// <summary>The same layer, coarser by a divisor of the factor, if that is cheaper to read.</summary>
    public virtual Layer Reduced(int factor) => this;

    /// <summary>Pixel by pixel, with a layer of the same size.</summary>
    public Layer With(Layer other, Func<float, float, float> combine) => new Combination(this, other, combine);

    private sealed class Combination(Layer first, Layer second, Func<float, float, float> combine) : Layer(first.Width, first.Height)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override Raster<float> Read(int top, int rows)
        {
            var result = first.Read(top, rows);
            using var other = second.Read(top, rows);
            Span<float> values = result.Pixels, others = other.Pixels;
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = combine(values[i], others[i]);
            }

            return result;
        }
    }
}

/// <summary>Turns a band's numbers into values.</summary>
/// <param name="Scale">A factor on the number.</param>
/// <param name="Offset">Added after that.</param>
/// <param name="NoData">The number that stands for none.</param>
internal readonly record struct Scaling(double Scale, double Offset = 0, double NoData = double.NaN)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<float> numbers)
    {
        var (scale, offset, noData) = ((float)Scale, (float)Offset, (float)NoData);
        foreach (ref var number in numbers)
        {
            number = number != noData && Math.Abs(number) < 1e30f ? number * scale + offset : float.NaN;
        }
    }
}
