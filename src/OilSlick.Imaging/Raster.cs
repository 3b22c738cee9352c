using System.Buffers;

namespace OilSlick.Imaging;

/// <summary>
/// A window of an image, in a pooled buffer. Rows and pixels are addressed in the whole image's coordinates,
/// so a result does not depend on which window it was computed in.
/// </summary>
internal sealed class Raster<T> : IDisposable
    where T : unmanaged
{
    private T[] buffer;

    /// <summary>The pixels start with arbitrary values.</summary>
    public Raster(PixelRect bounds)
    {
        Bounds = bounds;
        buffer = ArrayPool<T>.Shared.Rent(checked(bounds.Width * bounds.Height));
    }

    public Raster(PixelRect bounds, T fill)
        : this(bounds) => Pixels.Fill(fill);

    public PixelRect Bounds { get; }

    public int Width => Bounds.Width;

    public int Height => Bounds.Height;

    /// <summary>All pixels, row after row, with no padding.</summary>
    public Span<T> Pixels => buffer.AsSpan(0, Width * Height);

    public ref T this[int x, int y] => ref Row(y)[x - Bounds.Left];

    /// <summary>A whole row, whose first element is column <c>Bounds.Left</c>.</summary>
    public Span<T> Row(int y) => Pixels.Slice((y - Bounds.Top) * Width, Width);

    public Span<T> Row(int y, int left, int width) => Row(y).Slice(left - Bounds.Left, width);

    /// <summary>Copies the pixels that both windows hold.</summary>
    public void CopyTo(Raster<T> target)
    {
        var shared = Bounds.Intersect(target.Bounds);
        for (var y = shared.Top; y < shared.Bottom && shared.Width > 0; y++)
        {
            Row(y, shared.Left, shared.Width).CopyTo(target.Row(y, shared.Left, shared.Width));
        }
    }

    /// <summary>A copy of a window, which may reach beyond this one.</summary>
    public Raster<T> Cut(PixelRect window, T beyond)
    {
        var copy = new Raster<T>(window, beyond);
        CopyTo(copy);
        return copy;
    }

    public void Dispose()
    {
        if (buffer.Length > 0)
        {
            ArrayPool<T>.Shared.Return(buffer);
            buffer = [];
        }
    }
}
