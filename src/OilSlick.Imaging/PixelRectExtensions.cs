namespace OilSlick.Imaging;

internal static class PixelRectExtensions
{
    /// <summary>The point itself, or the nearest one in the rectangle.</summary>
    public static PixelPoint Nearest(this PixelRect rect, PixelPoint point) =>
        new(Math.Clamp(point.X, rect.Left, rect.Right), Math.Clamp(point.Y, rect.Top, rect.Bottom));

    /// <summary>The same place in an image whose pixels are that many times larger. Its corner must be a multiple of the factor.</summary>
    public static PixelRect Reduce(this PixelRect rect, int factor) =>
        new(rect.Left / factor, rect.Top / factor, (rect.Width + factor - 1) / factor, (rect.Height + factor - 1) / factor);

    /// <summary>The same place in an image whose pixels are that many times smaller.</summary>
    public static PixelRect Enlarge(this PixelRect rect, int factor) =>
        new(rect.Left * factor, rect.Top * factor, rect.Width * factor, rect.Height * factor);

    /// <summary>The smallest rectangle round this one whose edges are multiples of a power of two.</summary>
    public static PixelRect Align(this PixelRect rect, int step) =>
        PixelRect.FromEdges(rect.Left & -step, rect.Top & -step, (rect.Right + step - 1) & -step, (rect.Bottom + step - 1) & -step);
}
