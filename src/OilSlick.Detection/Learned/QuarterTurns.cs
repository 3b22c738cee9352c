using System.Runtime.CompilerServices;
using OilSlick.Imaging;

namespace OilSlick.Detection.Learned;

internal static class QuarterTurns
{
    /// <summary>A copy turned clockwise by one, two or three quarters. Its top left corner stays where it was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Raster<T> Turn<T>(Raster<T> source, int quarters)
        where T : unmanaged
    {
        var (width, height) = (source.Width, source.Height);
        var (corner, stepAcross, stepDown) = quarters switch
        {
            1 => ((height - 1) * width, -width, 1),
            2 => (height * width - 1, -1, -width),
            3 => (width - 1, width, -1),
            _ => throw new ArgumentOutOfRangeException(nameof(quarters)),
        };
        var turned = new Raster<T>(quarters == 2 ? source.Bounds : new(source.Bounds.Left, source.Bounds.Top, height, width));
        var pixels = source.Pixels;
        for (var y = 0; y < turned.Height; y++)
        {
            var row = turned.Row(turned.Bounds.Top + y);
            for (int x = 0, from = corner + y * stepDown; x < row.Length; x++, from += stepAcross)
            {
                row[x] = pixels[from];
            }
        }

        return turned;
    }
}
