using System.Runtime.InteropServices;
using OilSlick.Archive;
using OilSlick.Imaging;

namespace OilSlick.Pipeline;

/// <summary>
/// An image that tile grains write in chunks and read in any window. A chunk is one blob of narrow panels, each row by row,
/// so a window costs one ranged read for each chunk that it touches.
/// </summary>
internal sealed class StagedLayer<T>(BlobStore blobs, string name, PixelRect bounds, int chunkWidth, int chunkHeight)
    where T : unmanaged
{
    private const int PanelWidth = 128;

    public IReadOnlyList<PixelRect> Chunks { get; } = [.. bounds.Tiles(chunkWidth, chunkHeight)];

    public void Write(Raster<T> chunk) => blobs.Write(NameOf(chunk.Bounds), stream =>
    {
        foreach (var place in Panels(chunk.Bounds))
        {
            using var panel = new Raster<T>(place);
            chunk.CopyTo(panel);
            stream.Write(MemoryMarshal.AsBytes(panel.Pixels));
        }
    });

    /// <summary>Pixels beyond the image are zero.</summary>
    public Raster<T> Read(PixelRect window)
    {
        var result = window.Intersect(bounds) == window ? new Raster<T>(window) : new Raster<T>(window, default);
        foreach (var chunk in Chunks.Where(chunk => !chunk.Intersect(window).IsEmpty))
        {
            var wanted = chunk.Intersect(window);
            var panels = Panels(chunk).Where(panel => !panel.Intersect(wanted).IsEmpty).ToList();
            var start = OffsetOf(chunk, panels[0], wanted.Top);
            using var stream = blobs.OpenRead(NameOf(chunk), start, (int)(OffsetOf(chunk, panels[^1], wanted.Bottom) - start));
            foreach (var panel in panels)
            {
                using var rows = new Raster<T>(panel with { Top = wanted.Top, Height = wanted.Height });
                stream.Position = OffsetOf(chunk, panel, wanted.Top);
                stream.ReadExactly(MemoryMarshal.AsBytes(rows.Pixels));
                rows.CopyTo(result);
            }
        }

        return result;
    }

    private static long OffsetOf(PixelRect chunk, PixelRect panel, int row) =>
        ((long)(panel.Left - chunk.Left) * chunk.Height + (long)(row - chunk.Top) * panel.Width) * Marshal.SizeOf<T>();

    private static IEnumerable<PixelRect> Panels(PixelRect chunk) => chunk.Tiles(PanelWidth, chunk.Height);

    private string NameOf(PixelRect chunk) => $"{name}-{chunk.Top}-{chunk.Left}";
}
