using System.Runtime.CompilerServices;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>
/// Removes a scanner's bow tie. Towards the swath's edges neighbouring scans overlap, and would show a slick twice and out of place.
/// Each scan keeps only its middle lines there, spread over its rows.
/// </summary>
internal sealed class UnfoldedLayer(Layer layer, Scans scans) : Layer(layer.Width, layer.Height)
{
    /// <summary>For each row of a scan and each column, how many lines further down the value lies.</summary>
    private readonly sbyte[][] shifts =
    [
        .. Enumerable.Range(scans.FirstLine, scans.Detectors)
            .Select(row => Enumerable.Range(0, layer.Width).Select(column => (sbyte)(scans.LineFor(row, column) - row)).ToArray()),
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Raster<float> Read(int top, int rows)
    {
        var (first, end) = (Math.Max(0, scans.StartOf(top)), Math.Min(Height, scans.StartOf(top + rows - 1) + scans.Detectors));
        using var lines = layer.Read(first, end - first);
        var (result, width) = (new Raster<float>(new(0, top, Width, rows)), Width);
        var pixels = lines.Pixels;
        for (var y = top; y < top + rows; y++)
        {
            var row = result.Row(y);
            var shift = shifts[y - scans.StartOf(y)];
            for (var x = 0; x < row.Length; x++)
            {
                var at = (y + shift[x] - first) * width + x;
                row[x] = (uint)at < (uint)pixels.Length ? pixels[at] : float.NaN;
            }
        }

        return result;
    }
}
