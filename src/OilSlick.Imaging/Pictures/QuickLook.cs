using System.Runtime.CompilerServices;

namespace OilSlick.Imaging;

/// <summary>A grey picture of a scene, with land in olive, no data in dark blue, slicks outlined in red and dark areas in amber.</summary>
internal static class QuickLook
{
    public const byte DarkAreaColour = Greys + 3;

    private const int LongestSide = 2048;
    private const int Greys = 64;
    private const byte NoDataColour = Greys, LandColour = Greys + 1, OutlineColour = Greys + 2;

    /// <summary>The power of two by which an image is reduced to fit.</summary>
    public static int ReductionFor(PixelRect image)
    {
        var factor = 1;
        while (Math.Max(image.Width, image.Height) > LongestSide * factor)
        {
            factor *= 2;
        }

        return factor;
    }

    public static PixelRect Reduce(PixelRect window, int factor) =>
        PixelRect.FromEdges(
            window.Left / factor, window.Top / factor, (window.Right + factor - 1) / factor, (window.Bottom + factor - 1) / factor);

    /// <summary>Colours a window of levels, whose corner is a multiple of the factor, into its place in the picture.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Draw(Raster<ushort> levels, int factor, LevelHistogram histogram, Raster<byte> picture)
    {
        // Slicks lie below nearly all the sea, so black stands lower still.
        var white = histogram.Quantile(0.995);
        var black = histogram.Quantile(0.005) - 0.15f * (white - histogram.Quantile(0.005));
        var greysPerLevel = Greys / Math.Max(1, white - black);
        var target = Reduce(levels.Bounds, factor);
        var pixels = levels.Pixels;
        for (var y = 0; y < target.Height; y++)
        {
            var row = picture.Row(target.Top + y, target.Left, target.Width);
            var rows = Math.Min(factor, levels.Height - y * factor);
            for (var x = 0; x < row.Length; x++)
            {
                var (first, columns) = ((y * levels.Width + x) * factor, Math.Min(factor, levels.Width - x * factor));
                var (sum, count) = (0L, 0);
                for (var line = 0; line < rows; line++)
                {
                    foreach (var level in pixels.Slice(first + line * levels.Width, columns))
                    {
                        (sum, count) = (sum + level, count + (Level.IsSea(level) ? 1 : 0));
                    }
                }

                row[x] = count > 0 ? (byte)Math.Clamp((int)(((float)sum / count - black) * greysPerLevel), 0, Greys - 1)
                    : sum > 0 ? LandColour
                    : NoDataColour;
            }
        }
    }

    /// <summary>Draws a line round an object, a pixel clear of it so that a thin one stays in sight.</summary>
    public static void Outline(RunMask mask, int factor, Raster<byte> picture, byte colour = OutlineColour)
    {
        using var ring = new Raster<byte>(Reduce(mask.Bounds, factor).Grow(2, 2).Intersect(picture.Bounds), 0);
        foreach (var (margin, value) in (ReadOnlySpan<(int, byte)>)[(2, 1), (1, 0)])
        {
            foreach (var run in mask.Runs)
            {
                var patch = Reduce(new(run.Start, run.Y, run.Length, 1), factor).Grow(margin, margin).Intersect(ring.Bounds);
                for (var y = patch.Top; y < patch.Bottom; y++)
                {
                    ring.Row(y, patch.Left, patch.Width).Fill(value);
                }
            }
        }

        RunMask.FromNonZero(ring, ring.Bounds).Paint(picture, colour);
    }

    public static void WritePng(Raster<byte> picture, Stream stream, bool mirrored, bool upsideDown)
    {
        byte[] darkBlue = [16, 24, 48], olive = [128, 124, 84], red = [255, 48, 48], amber = [255, 184, 28];
        var greys = Enumerable.Range(0, 3 * Greys).Select(i => (byte)(i / 3 * 255 / (Greys - 1)));
        byte[] palette = [.. greys, .. darkBlue, .. olive, .. red, .. amber];
        PngEncoder.Write(stream, picture.Width, picture.Height, palette, (y, row) =>
        {
            picture.Row(upsideDown ? picture.Bounds.Bottom - 1 - y : picture.Bounds.Top + y).CopyTo(row);
            if (mirrored)
            {
                row.Reverse();
            }
        });
    }
}
