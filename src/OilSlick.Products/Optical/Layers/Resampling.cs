using System.Runtime.CompilerServices;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>Brings a layer to the working pixels: the mean of what a finer one has there, or the nearest of a coarser one.</summary>
internal static class Resampling
{
    private const int MostPixelsAtOnce = 4 << 20;

    /// <param name="layer">It covers the same ground as the grid.</param>
    /// <param name="grid">The working pixels.</param>
    /// <param name="strip">Whole rows of them.</param>
    public static Raster<float> Read(this Layer layer, WorkingGrid grid, PixelRect strip)
    {
        if ((layer.Width, layer.Height) == (grid.Width, grid.Height))
        {
            return layer.Read(strip.Top, strip.Height);
        }

        var columns = Enumerable.Range(0, grid.Width).Select(x => Within(x, grid.FactorX, grid.SourceWidth, layer.Width)).ToArray();
        (int Start, int End) Lines(int y) => Within(y, grid.FactorY, grid.SourceHeight, layer.Height);

        var result = new Raster<float>(strip);
        var batch = Math.Max(1, MostPixelsAtOnce / layer.Width / (Lines(0).End - Lines(0).Start));
        foreach (var part in strip.Tiles(strip.Width, batch))
        {
            using var values = layer.Read(Lines(part.Top).Start, Lines(part.Bottom - 1).End - Lines(part.Top).Start);
            for (var y = part.Top; y < part.Bottom; y++)
            {
                Average(values, Lines(y), columns, result.Row(y));
            }
        }

        return result;
    }

    private static (int Start, int End) Within(long index, int factor, int sourceSize, int layerSize)
    {
        var start = (int)(index * factor * layerSize / sourceSize);
        return (start, (int)Math.Clamp((index + 1) * factor * layerSize / sourceSize, start + 1, layerSize));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Average(Raster<float> values, (int Start, int End) lines, (int Start, int End)[] columns, Span<float> row)
    {
        var width = values.Width;
        var pixels = values.Pixels.Slice((lines.Start - values.Bounds.Top) * width, (lines.End - lines.Start) * width);
        for (var x = 0; x < row.Length; x++)
        {
            var (sum, count) = (0f, 0);
            for (var line = 0; line < pixels.Length; line += width)
            {
                foreach (var value in pixels[(line + columns[x].Start)..(line + columns[x].End)])
                {
                    (sum, count) = float.IsNaN(value) ? (sum, count) : (sum + value, count + 1);
                }
            }

            row[x] = sum / count;
        }
    }
}
