using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>
/// Masks the border that some processors fill with very small numbers instead of zero. In 16-bit digital numbers the radar's own
/// noise lies well above those, so neither oil nor a calm is as dark.
/// </summary>
internal static class UndeclaredBorder
{
    private const double MinSeaNumber = 5;

    /// <summary>Speckle dips as low in single pixels.</summary>
    private const int MinPixels = 24;

    private static readonly ushort MaxLevel = (ushort)(Level.FromPower(MinSeaNumber * MinSeaNumber) - 2);

    public static void Mask(Raster<ushort> levels)
    {
        foreach (var part in Components.Of(RunMask.InRange(levels, Level.Lowest, MaxLevel), MinPixels))
        {
            part.Paint(levels, Level.NoData);
        }
    }
}
