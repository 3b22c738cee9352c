using System.Runtime.CompilerServices;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>
/// Works out what is left to take from an image that has lost its Rayleigh and water-leaving terms (Pisano 2011, 3.1.2).
/// The aerosol term is the smoothed red, scaled by the ratio of the two bands' modes. The thesis stops there. Here the running median
/// of the rest goes too, since the wind varies the glint by more than many slicks do.
/// </summary>
internal static class Flattening
{
    /// <summary>Table 3.1's least ratio of perimeter to area allows a slick this wide.</summary>
    public const double WidestSlickM = 3_300;

    private const int LeastRadiusCells = 7;
    private const int AerosolRadiusBlocks = 3;
    private const float DeviationsPerMedian = 1.4826f;

    /// <summary>What smoothing leaves of the grain.</summary>
    private const float SmoothedGrain = 0.4f;

    /// <summary>No sensor is quieter. It keeps a flawless image from making a slick of every rounding.</summary>
    private const float LeastDeviation = 1e-4f;

    /// <param name="cells">The survey.</param>
    /// <param name="sky">Only clear cells count.</param>
    /// <param name="grid">Their size.</param>
    /// <param name="zones">The blocks, with only their angles and contrasts.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static FlatSea Of(Raster<OpticalCell> cells, Raster<Sky> sky, CellGrid grid, Raster<SeaBlock> zones)
    {
        Raster<float> band = new(cells.Bounds), red = new(cells.Bounds);
        using Raster<float> spread = new(cells.Bounds), rest = new(cells.Bounds);
        Span<float> bands = band.Pixels, reds = red.Pixels, spreads = spread.Pixels, rests = rest.Pixels;
        var all = cells.Pixels;
        var skies = sky.Pixels;
        for (var i = 0; i < all.Length; i++)
        {
            (bands[i], reds[i], spreads[i]) = skies[i] == Sky.Clear
                ? (Reflectance.Of(all[i].Band), Reflectance.Of(all[i].Red), (float)all[i].Spread)
                : (float.NaN, float.NaN, float.NaN);
        }

        using var aerosol = Aerosol(band, red);
        var aerosols = aerosol.Pixels;
        for (var i = 0; i < rests.Length; i++)
        {
            rests[i] = bands[i] - aerosols[i];
        }

        var background = Medians.Filter(rest, Math.Max(LeastRadiusCells, grid.ToCells(WidestSlickM)));
        var backgrounds = background.Pixels;
        for (var i = 0; i < rests.Length; i++)
        {
            rests[i] = Math.Abs(rests[i] - backgrounds[i]);
            backgrounds[i] += aerosols[i];
        }

        using Raster<float> grain = Typical(spread, grid), misfit = Typical(rest, grid);
        var blocks = new Raster<SeaBlock>(zones.Bounds);
        for (var i = 0; i < blocks.Pixels.Length; i++)
        {
            var deviation = float.Hypot(DeviationsPerMedian * misfit.Pixels[i], SmoothedGrain * grain.Pixels[i]);
            blocks.Pixels[i] = zones.Pixels[i] with { Grain = grain.Pixels[i], Deviation = Math.Max(LeastDeviation, deviation) };
        }

        return new(grid.Side, background, band, red, blocks);
    }

    private static Raster<float> Typical(Raster<float> values, CellGrid grid)
    {
        using var blocks = Medians.OfBlocks(values, FlatSea.BlockCells);
        return Medians.Filter(blocks, Math.Clamp(grid.ToCells(WidestSlickM) / FlatSea.BlockCells, 1, 3));
    }

    /// <summary>With no red, it is zero, and the running median stands in for it.</summary>
    private static Raster<float> Aerosol(Raster<float> band, Raster<float> red)
    {
        const double LeastMode = 0.002;
        var aerosol = new Raster<float>(band.Bounds, 0);
        if (Mode(red.Pixels) is not { } redMode || Mode(band.Pixels) is not { } bandMode)
        {
            return aerosol;
        }

        var epsilon = redMode < LeastMode ? 1 : Math.Clamp(bandMode / redMode, 0, 2);
        using var blocks = Medians.OfBlocks(red, FlatSea.BlockCells);
        var smoothed = CellField.Of(band.Bounds, FlatSea.BlockCells, centre =>
            epsilon * (MeanAround(blocks, (int)centre.X / FlatSea.BlockCells, (int)centre.Y / FlatSea.BlockCells) ?? redMode));
        for (var y = 0; y < aerosol.Height; y++)
        {
            smoothed.Interpolate(y, 0, aerosol.Row(y));
        }

        return aerosol;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double? MeanAround(Raster<float> blocks, int column, int row)
    {
        var near = new PixelRect(column, row, 1, 1).Grow(AerosolRadiusBlocks, AerosolRadiusBlocks).Intersect(blocks.Bounds);
        var (sum, count) = (0.0, 0);
        for (var y = near.Top; y < near.Bottom; y++)
        {
            foreach (var value in blocks.Row(y, near.Left, near.Width))
            {
                (sum, count) = float.IsNaN(value) ? (sum, count) : (sum + value, count + 1);
            }
        }

        return count > 0 ? sum / count : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double? Mode(ReadOnlySpan<float> reflectances)
    {
        const int Bins = 1000;
        var counts = new int[Bins];
        foreach (var value in reflectances)
        {
            if (!float.IsNaN(value))
            {
                counts[Math.Clamp((int)(value * Bins), 0, Bins - 1)]++;
            }
        }

        return counts.Max() is var most and > 0 ? (Array.IndexOf(counts, most) + 0.5) / Bins : null;
    }
}
