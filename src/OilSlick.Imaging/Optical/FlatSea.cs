namespace OilSlick.Imaging;

/// <summary>The ways in which oil may differ from the sea round it.</summary>
[Flags]
internal enum Contrasts
{
    None = 0,
    Dark = 1,
    Bright = 2,
    Either = Dark | Bright,
}

/// <summary>What holds for a block of an optical image's cells.</summary>
/// <param name="GlintDeg">NaN where the geometry is unknown.</param>
/// <param name="Contrasts">What that angle allows.</param>
/// <param name="Grain">The deviation of clean water's reflectance within a cell.</param>
/// <param name="Deviation">That of its smoothed reflectance about the background.</param>
internal readonly record struct SeaBlock(float GlintDeg, Contrasts Contrasts, float Grain, float Deviation);

/// <summary>What clean water would look like all over an optical image, in square cells. Reflectances are NaN where unknown.</summary>
/// <param name="CellSide">In pixels.</param>
/// <param name="Background">For each cell, what flattening takes from its pixels.</param>
/// <param name="Band">Each clear cell's mean.</param>
/// <param name="Red">The same in the red.</param>
/// <param name="Blocks">Each of <see cref="BlockCells"/> cells a side.</param>
internal sealed record FlatSea(int CellSide, Raster<float> Background, Raster<float> Band, Raster<float> Red, Raster<SeaBlock> Blocks)
{
    public const int BlockCells = 8;

    /// <summary>By a pixel's column and row.</summary>
    public SeaBlock BlockAt(int x, int y) => Blocks[x / (CellSide * BlockCells), y / (CellSide * BlockCells)];

    /// <summary>The cells that hold a window of pixels, as far as it lies in the image.</summary>
    public PixelRect CellsOf(PixelRect window) => PixelRect.FromEdges(
        window.Left / CellSide, window.Top / CellSide, (window.Right + CellSide - 1) / CellSide, (window.Bottom + CellSide - 1) / CellSide)
        .Intersect(Background.Bounds);

    /// <summary>A window of reflectances less their background, which leaves clean water near zero.</summary>
    public Raster<float> Flatten(Raster<float> reflectances)
    {
        var flattened = new Raster<float>(reflectances.Bounds, float.NaN);
        var inside = reflectances.Bounds.Intersect(new(0, 0, Background.Width * CellSide, Background.Height * CellSide));
        for (var y = inside.Top; y < inside.Bottom && inside.Width > 0; y++)
        {
            Span<float> row = reflectances.Row(y, inside.Left, inside.Width), target = flattened.Row(y, inside.Left, inside.Width);
            var backgrounds = Background.Row(y / CellSide);
            for (var x = 0; x < row.Length; x++)
            {
                target[x] = row[x] - backgrounds[(inside.Left + x) / CellSide];
            }
        }

        return flattened;
    }
}
