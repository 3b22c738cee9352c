using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Detection.Training;

/// <summary>A working image, as detection would see it, and its labels. Both run row after row.</summary>
/// <param name="Width">In pixels.</param>
/// <param name="Levels">See <see cref="Level"/>.</param>
/// <param name="Labels"><see cref="Oil"/>, <see cref="Unlabelled"/>, or anything else for what is not oil.</param>
/// <param name="PixelSize">On the ground.</param>
/// <param name="Wind">Null where unknown.</param>
internal sealed record LabelledImage(int Width, ushort[] Levels, byte[] Labels, PixelSize PixelSize, Wind? Wind = null)
{
    public const byte Oil = 1;
    public const byte Unlabelled = 255;

    /// <summary>At the image's centre; null where unknown.</summary>
    public double? IncidenceDeg { get; init; }

    public ImageTraits Traits { get; init; } = new(null, null, null, IsCalibrated: false, Looks: null);

    /// <summary>Null for radar. It belongs to the whole image, so an optical one is never cut.</summary>
    public FlatSea? Flat { get; init; }

    public int Height => Levels.Length / Width;

    public PixelRect Bounds => new(0, 0, Width, Height);

    /// <summary>False for an image that holds oil which nobody outlined.</summary>
    public bool IsOutlined => Labels.AsSpan().ContainsAnyExcept(Unlabelled);

    /// <summary>
    /// Nearly equal pieces of at most this side, less those with no sea or no labels. An image with no outline stays whole.
    /// </summary>
    public IEnumerable<LabelledImage> Pieces(int side)
    {
        var pieces = IsOutlined && Flat is null
            ? Bounds.Tiles(Even(Width), Even(Height)).Select(Cut).Where(piece => piece.IsOutlined)
            : [this];
        return pieces.Where(piece => piece.Levels.AsSpan().ContainsAnyInRange(Level.Lowest, ushort.MaxValue));

        int Even(int length) => (int)Math.Ceiling(length / Math.Ceiling(length / (double)side));
    }

    /// <summary>The mask's pixels that are labelled, and those of them that are oil.</summary>
    public (long Labelled, long Oil) Overlap(RunMask mask)
    {
        var (labelled, oil) = (0L, 0L);
        foreach (var run in mask.Runs)
        {
            var labels = Labels.AsSpan(run.Y * Width + run.Start, run.Length);
            (labelled, oil) = (labelled + run.Length - labels.Count(Unlabelled), oil + labels.Count(Oil));
        }

        return (labelled, oil);
    }

    public LabelledImage Cut(PixelRect window)
    {
        return this with { Width = window.Width, Levels = Rows(Levels), Labels = Rows(Labels) };

        T[] Rows<T>(T[] all) =>
            [.. Enumerable.Range(window.Top, window.Height)
                .SelectMany(y => new ArraySegment<T>(all, y * Width + window.Left, window.Width))];
    }
}
