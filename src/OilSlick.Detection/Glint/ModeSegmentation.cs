using System.Runtime.CompilerServices;
using OilSlick.Imaging;

namespace OilSlick.Detection.Glint;

/// <summary>
/// Mean-shift segmentation (Pisano 2011, 4.1.1). Each pixel goes to its mode, and modes close to the sea's are pruned into it.
/// The thesis has one bandwidth for a cut-out of a granule. Over a whole one the glint varies a hundredfold, so here the bandwidth
/// follows the local deviation. The layer is zero on the sea.
/// </summary>
internal sealed class ModeSegmentation : IPreparation
{
    private const float BandwidthGrains = 2.5f;
    private const int StepsPerDeviation = 8;

    /// <summary>Modes nearer than this to the sea's are the sea.</summary>
    private const int LeastContrast = 2 * StepsPerDeviation;

    /// <summary>Noise passes the first limit all over the sea, so a region must reach this somewhere.</summary>
    private const int CoreContrast = 4 * StepsPerDeviation;

    /// <summary>Noise makes no region this large, so one that is needs a lesser core.</summary>
    private const int LargePixels = 30;
    private const int LargeCoreContrast = 5 * StepsPerDeviation / 2;

    /// <summary>A strong slick ends where it has faded to this share of the contrast close by.</summary>
    private const float EdgeShare = 0.35f;
    private const int EdgeReach = 3;
    private const int SmallestLullPixels = 300;

    /// <summary>A region that runs this far beyond the block may have its core further still.</summary>
    private const int Halo = 24;

    public int BlockSize => 512;

    public long[] Prepare(ISceneView scene, Raster<byte> block)
    {
        block.Pixels.Clear();
        var window = block.Bounds.Grow(Halo, Halo);
        using var levels = scene.ReadLevels(window.Grow(MeanShift.Radius, MeanShift.Radius));
        if (!levels.Pixels.ContainsAnyInRange(Level.Lowest, ushort.MaxValue))
        {
            return [];
        }

        using Raster<float> reflectances = Reflectance.Of(levels), bandwidths = Bandwidths(scene.Flat!, window);
        using var modes = MeanShift.Filter(reflectances, bandwidths);
        using var contrasts = ContrastsOf(scene.Flat!, modes);
        using var trimmed = Trim(contrasts);
        var within = trimmed.Bounds.Grow(-1, -1);
        foreach (var region in Components.Of(Thresholds.AtLeast(trimmed, LeastContrast), GlintRegions.SmallestPiecePixels))
        {
            var peak = Peak(region, trimmed);
            if (peak >= 2 * LargeCoreContrast && Fades(region, scene.Flat!, reflectances, modes))
            {
                StrongerThan(peak / 2, region, trimmed).Paint(block, (byte)1);
            }
            else if (peak >= (region.Area < LargePixels ? CoreContrast : LargeCoreContrast)
                || region.Bounds.Intersect(within) != region.Bounds)
            {
                region.Paint(block, (byte)1);
            }
        }

        return [];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Peak(RunMask region, Raster<byte> contrasts)
    {
        var peak = 0;
        foreach (var run in region.Runs)
        {
            foreach (var contrast in contrasts.Row(run.Y, run.Start, run.Length))
            {
                peak = Math.Max(peak, contrast);
            }
        }

        return peak;
    }

    /// <summary>Whether most of a region has no edge. It is then a lull, and would take a slick that crosses it down with it.</summary>
    private static bool Fades(RunMask region, FlatSea sea, Raster<float> reflectances, Raster<float> modes)
    {
        if (region.Area < SmallestLullPixels)
        {
            return false;
        }

        var contrast = region.Runs.ToArray().Select(run => (X: (run.Start + run.End) / 2, run.Y))
            .Average(at => modes[at.X, at.Y] - sea.Background[at.X / sea.CellSide, at.Y / sea.CellSide]);
        return Banks.WeakerContrast(region, reflectances, contrast > 0 ? 1 : -1) < Banks.LeastEdge * Math.Abs(contrast);
    }

    private static RunMask StrongerThan(int least, RunMask region, Raster<byte> contrasts)
    {
        using var own = new Raster<byte>(region.Bounds, 0);
        foreach (var run in region.Runs)
        {
            contrasts.Row(run.Y, run.Start, run.Length).CopyTo(own.Row(run.Y, run.Start, run.Length));
        }

        return Thresholds.AtLeast(own, (byte)least);
    }

    private static Raster<float> Bandwidths(FlatSea sea, PixelRect window)
    {
        var (bandwidths, side) = (new Raster<float>(window, 0), sea.CellSide * FlatSea.BlockCells);
        var blocks = new PixelRect(0, 0, sea.Blocks.Width * side, sea.Blocks.Height * side);
        foreach (var part in window.Align(side).Intersect(blocks).Tiles(side, side))
        {
            var (block, shared) = (sea.BlockAt(part.Left, part.Top), part.Intersect(window));
            for (var y = shared.Top; y < shared.Bottom; y++)
            {
                bandwidths.Row(y, shared.Left, shared.Width).Fill(Math.Max(BandwidthGrains * block.Grain, block.Deviation));
            }
        }

        return bandwidths;
    }

    /// <summary>
    /// How far each mode lies from the sea's, in the direction that the glint angle allows. It is measured from the nearest of the
    /// backgrounds round it, so that a step in the sea's brightness, as between Sentinel-2's detectors, gives none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Raster<byte> ContrastsOf(FlatSea sea, Raster<float> modes)
    {
        var (contrasts, cells, shift) = (new Raster<byte>(modes.Bounds, 0), sea.CellsOf(modes.Bounds), int.Log2(sea.CellSide));
        float[] lows = new float[cells.Width], highs = new float[cells.Width], gains = new float[cells.Width];
        for (var row = cells.Top; row < cells.Bottom; row++)
        {
            Limits(sea, cells with { Top = row, Height = 1 }, lows, highs, gains);
            var part = new PixelRect(cells.Left << shift, row << shift, cells.Width << shift, sea.CellSide).Intersect(modes.Bounds);
            for (var y = part.Top; y < part.Bottom; y++)
            {
                var values = modes.Row(y, part.Left, part.Width);
                var target = contrasts.Row(y, part.Left, part.Width);
                for (var x = 0; x < values.Length; x++)
                {
                    var cell = ((part.Left + x) >> shift) - cells.Left;
                    var steps = float.MaxNative(lows[cell] - values[x], values[x] - highs[cell]) * gains[cell];
                    target[x] = steps >= LeastContrast ? (byte)Math.Min(byte.MaxValue, steps) : (byte)0;
                }
            }
        }

        return contrasts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Limits(FlatSea sea, PixelRect cells, float[] lows, float[] highs, float[] gains)
    {
        var (row, last) = (cells.Top, sea.Background.Width - 1);
        Span<float> above = sea.Background.Row(Math.Max(0, row - 1)), here = sea.Background.Row(row);
        var below = sea.Background.Row(Math.Min(sea.Background.Height - 1, row + 1));
        var blocks = sea.Blocks.Row(row / FlatSea.BlockCells);
        for (var x = cells.Left; x < cells.Right; x++)
        {
            float low = here[x], high = here[x];
            foreach (var near in (ReadOnlySpan<float>)[above[x], below[x], here[Math.Max(0, x - 1)], here[Math.Min(last, x + 1)]])
            {
                (low, high) = float.IsNaN(near) ? (low, high) : (float.MinNative(low, near), float.MaxNative(high, near));
            }

            var block = blocks[x / FlatSea.BlockCells];
            lows[x - cells.Left] = block.Contrasts.HasFlag(Contrasts.Dark) ? low : float.NegativeInfinity;
            highs[x - cells.Left] = block.Contrasts.HasFlag(Contrasts.Bright) ? high : float.PositiveInfinity;
            gains[x - cells.Left] = StepsPerDeviation / block.Deviation;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Raster<byte> Trim(Raster<byte> contrasts)
    {
        var trimmed = GreyMorphology.Dilate(contrasts, EdgeReach, EdgeReach);
        for (var y = trimmed.Bounds.Top; y < trimmed.Bounds.Bottom; y++)
        {
            Span<byte> peaks = trimmed.Row(y), values = contrasts.Row(y, trimmed.Bounds.Left, trimmed.Width);
            for (var x = 0; x < peaks.Length; x++)
            {
                peaks[x] = values[x] >= EdgeShare * peaks[x] ? values[x] : (byte)0;
            }
        }

        return trimmed;
    }
}
