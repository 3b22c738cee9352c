using System.Runtime.CompilerServices;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>What lies over a cell of an optical image.</summary>
internal enum Sky : byte
{
    /// <summary>Land, or no data.</summary>
    NoSea,
    Night,
    Cloud,
    Shadow,

    /// <summary>Beside cloud or shadow, where stray light and thin edges would pass for slicks (Pisano 2011, Table 3.1).</summary>
    Margin,
    Clear,
}

/// <summary>Finds cloud by the product's flags, by brightness and by local deviation (Pisano 2011, 3.1.1).</summary>
internal static class CloudMask
{
    private const float LeastExcess = 0.015f;
    private const float LeastExcessDeviations = 4;
    private const float LeastSpreadGrains = 2;

    /// <summary>The inside of a cloud is smooth, and is known by this much excess alone.</summary>
    private const float PlainExcess = 0.05f;

    /// <summary>By Cox and Munk's slopes a slick is at most 2.3 times as bright as the sea. A thick film reflects somewhat more.</summary>
    private const float MostOilRatio = 3;

    /// <summary>Marks all that stands out from the sea as cloud. Returns the cells of it that cannot be oil.</summary>
    /// <param name="sky">So far, cloud is what the product flags and what is too bright for water.</param>
    /// <param name="cells">The survey.</param>
    /// <param name="sea">Flattened with that sky.</param>
    /// <param name="ceilings">For each block.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Raster<byte> Mark(Raster<Sky> sky, Raster<OpticalCell> cells, FlatSea sea, Raster<Ceiling> ceilings)
    {
        var certain = new Raster<byte>(sky.Bounds, 0);
        for (var y = 0; y < sky.Height; y++)
        {
            var skies = sky.Row(y);
            var row = cells.Row(y);
            var backgrounds = sea.Background.Row(y);
            var blocks = sea.Blocks.Row(y / FlatSea.BlockCells);
            var limits = ceilings.Row(y / FlatSea.BlockCells);
            var certains = certain.Row(y);
            for (var x = 0; x < row.Length; x++)
            {
                var (block, value) = (blocks[x / FlatSea.BlockCells], Reflectance.Of(row[x].Band));
                var excess = value - backgrounds[x];
                var standsOut = excess > Math.Max(LeastExcess, LeastExcessDeviations * block.Deviation)
                    && (excess > PlainExcess || (float)row[x].Spread > LeastSpreadGrains * block.Grain);
                if (skies[x] == Sky.Cloud || (skies[x] == Sky.Clear && standsOut))
                {
                    var mayBeOil = block.Contrasts.HasFlag(Contrasts.Bright) && excess > 0
                        && value <= Math.Min(limits[x / FlatSea.BlockCells].Oil, MostOilRatio * backgrounds[x]);
                    (skies[x], certains[x]) = (Sky.Cloud, mayBeOil ? (byte)0 : (byte)1);
                }
            }
        }

        return certain;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddMargins(Raster<Sky> sky)
    {
        var (width, height) = (sky.Width, sky.Height);
        var skies = sky.Pixels;
        for (var y = 0; y < height; y++)
        {
            for (var x = 0; x < width; x++)
            {
                if (skies[y * width + x] is Sky.Cloud or Sky.Shadow)
                {
                    var (left, right) = (Math.Max(0, x - 1), Math.Min(width, x + 2));
                    for (var row = Math.Max(0, y - 1); row < Math.Min(height, y + 2); row++)
                    {
                        foreach (ref var near in skies[(row * width + left)..(row * width + right)])
                        {
                            near = near == Sky.Clear ? Sky.Margin : near;
                        }
                    }
                }
            }
        }
    }
}

/// <summary>The most that wide water, and that a slick, can reflect at some place.</summary>
internal readonly record struct Ceiling(float Sea, float Oil);
