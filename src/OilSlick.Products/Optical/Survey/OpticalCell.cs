using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>What the reading of a strip learns of one cell.</summary>
/// <param name="Band">The level of its mean reflectance, or no data unless most of it is sea.</param>
/// <param name="Red">The same in the red.</param>
/// <param name="Spread">The deviation of its pixels' reflectances.</param>
/// <param name="IsFlagged">Whether the product flags cloud or ice in it.</param>
internal readonly record struct OpticalCell(ushort Band, ushort Red, Half Spread, bool IsFlagged)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] Survey(Raster<ushort> strip, Raster<float>? reds, Raster<float>? flags, CellGrid grid)
    {
        var (side, width, height) = (grid.Side, strip.Width, strip.Height);
        var cells = new OpticalCell[grid.Columns * ((height + side - 1) / side)];
        using var reflectances = Reflectance.Of(strip);
        Span<float> values = reflectances.Pixels, red = reds is null ? values : reds.Pixels, flagged = flags is null ? [] : flags.Pixels;
        for (var cell = 0; cell < cells.Length; cell++)
        {
            var (left, top) = (cell % grid.Columns * side, cell / grid.Columns * side);
            var (columns, rows) = (Math.Min(side, width - left), Math.Min(side, height - top));
            double sum = 0, squares = 0, redSum = 0;
            var (count, isFlagged) = (0, false);
            for (var y = top; y < top + rows; y++)
            {
                for (int i = y * width + left, end = i + columns; i < end; i++)
                {
                    if (!float.IsNaN(values[i]))
                    {
                        (sum, squares, redSum) = (sum + values[i], squares + (double)values[i] * values[i], redSum + red[i]);
                        isFlagged |= i < flagged.Length && flagged[i] > 0;
                        count++;
                    }
                }
            }

            if (2 * count > columns * rows)
            {
                var spread = Math.Sqrt(Math.Max(0, squares - sum * sum / count) / Math.Max(1, count - 1));
                var redLevel = reds is null ? Level.NoData : Reflectance.ToLevel((float)(redSum / count));
                cells[cell] = new(Reflectance.ToLevel((float)(sum / count)), redLevel, (Half)(float)spread, isFlagged);
            }
        }

        return MemoryMarshal.AsBytes(cells.AsSpan()).ToArray();
    }

    public static Raster<OpticalCell> Join(IReadOnlyList<byte[]> strips, CellGrid grid)
    {
        var cells = new Raster<OpticalCell>(new(0, 0, grid.Columns, grid.Rows));
        var rest = MemoryMarshal.AsBytes(cells.Pixels);
        foreach (var strip in strips)
        {
            strip.CopyTo(rest);
            rest = rest[strip.Length..];
        }

        return rest.IsEmpty ? cells : throw new ArgumentException("There must be one survey for each strip.", nameof(strips));
    }
}
