using System.Runtime.CompilerServices;

namespace OilSlick.Imaging;

/// <summary>Medians that pass over NaN, and are NaN where there is nothing else.</summary>
internal static class Medians
{
    /// <summary>It reorders the values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Of(Span<float> values)
    {
        var count = 0;
        foreach (var value in values)
        {
            values[count] = value;
            count += float.IsNaN(value) ? 0 : 1;
        }

        values[..count].Sort();
        return OfSorted(values[..count]);
    }

    /// <summary>Along the rows and then down the columns. It removes lines and spots, and leaves a step where it is.</summary>
    public static Raster<float> Filter(Raster<float> image, int radius)
    {
        using var turned = AlongRowsTransposed(image, radius);
        return AlongRowsTransposed(turned, radius);
    }

    /// <summary>One for each square of pixels. The image starts at the origin.</summary>
    public static Raster<float> OfBlocks(Raster<float> image, int side)
    {
        var result = new Raster<float>(new(0, 0, (image.Width + side - 1) / side, (image.Height + side - 1) / side));
        var (values, index) = (new float[side * side], 0);
        foreach (var block in image.Bounds.Tiles(side, side))
        {
            for (var y = 0; y < block.Height; y++)
            {
                image.Row(block.Top + y, block.Left, block.Width).CopyTo(values.AsSpan(y * block.Width));
            }

            result.Pixels[index++] = Of(values.AsSpan(0, block.Width * block.Height));
        }

        return result;
    }

    private static float OfSorted(ReadOnlySpan<float> values) =>
        values.IsEmpty ? float.NaN : (values[(values.Length - 1) / 2] + values[values.Length / 2]) / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Raster<float> AlongRowsTransposed(Raster<float> image, int radius)
    {
        var (left, top, width, height) = image.Bounds;
        var result = new Raster<float>(new(top, left, height, width));
        var target = result.Pixels;
        var sorted = new float[2 * radius + 1];
        for (var y = 0; y < height; y++)
        {
            var row = image.Row(top + y);
            for (int x = -radius, count = 0; x < width; x++)
            {
                if (x > radius && row[x - radius - 1] is var leaving and not float.NaN)
                {
                    var kept = 0;
                    for (var i = 0; i < count - 1; i++)
                    {
                        kept |= sorted[i] >= leaving ? 1 : 0;
                        sorted[i] = sorted[i + kept];
                    }

                    count--;
                }

                if (x + radius < width && row[x + radius] is var entering and not float.NaN)
                {
                    // Each place takes the middle of its own value, the one before and the new one, which needs no branch.
                    sorted[count] = float.PositiveInfinity;
                    for (var i = count++; i > 0; i--)
                    {
                        sorted[i] = float.MaxNative(sorted[i - 1], float.MinNative(sorted[i], entering));
                    }

                    sorted[0] = float.MinNative(sorted[0], entering);
                }

                if (x >= 0)
                {
                    target[x * height + y] = OfSorted(sorted.AsSpan(0, count));
                }
            }
        }

        return result;
    }
}
