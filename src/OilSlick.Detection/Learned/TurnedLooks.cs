using System.Runtime.CompilerServices;
using OilSlick.Imaging;

namespace OilSlick.Detection.Learned;

/// <summary>
/// Turns a block of an image into <see cref="Evidence"/>. The network runs only where there is sea. Where it suspects oil
/// it looks again with the image turned, and the opinions are averaged.
/// </summary>
internal sealed class TurnedLooks(Lazy<SegmentationNetwork> network)
{
    public const int BlockSize = 22 * CellPixels;

    /// <summary>The network heeds little that is farther away than this, so blocks meet without a seam.</summary>
    private const int HaloPixels = 96;

    private const int CellPixels = 64;
    private const int MinSuspectPixels = 12;

    /// <summary>Further looks, in quarter turns. A block gets as many as cost no more than one look at a whole block.</summary>
    private static readonly int[] Turns = [1, 2, 3];

    /// <param name="block">Takes the evidence.</param>
    /// <param name="image">The whole image's bounds.</param>
    /// <param name="read">Gives a window of its levels.</param>
    /// <param name="minHalfWidth">Narrower suspects get no further look.</param>
    public void Fill(Raster<byte> block, PixelRect image, Func<PixelRect, Raster<ushort>> read, int minHalfWidth = 0)
    {
        block.Pixels.Clear();
        var sea = SeaBounds(read, block.Bounds);
        if (sea.IsEmpty)
        {
            return;
        }

        using var levels = read(WithHalo(sea, image));
        network.Value.Run(levels, block);

        var suspects = SuspectAreas(block, minHalfWidth).ConvertAll(area => area.Intersect(sea));
        if (suspects.Count == 0)
        {
            return;
        }

        var areas = Cost(suspects) < Cost([sea]) ? suspects : [sea];
        var side = BlockSize + 2 * HaloPixels;
        var turns = Turns[..(int)Math.Clamp(side * side / Cost(areas), 1, Turns.Length)];
        using var first = new Raster<byte>(block.Bounds);
        block.CopyTo(first);
        foreach (var area in areas)
        {
            using var window = new Raster<ushort>(WithHalo(area, image));
            using var sums = new Raster<ushort>(area, 0);
            levels.CopyTo(window);
            Add(first, sums);
            foreach (var quarters in turns)
            {
                using var opinion = LookTurned(window, quarters);
                Add(opinion, sums);
            }

            WriteMeans(sums, turns.Length + 1, block);
        }

        long Cost(List<PixelRect> parts) => parts.Sum(area => Pixels(WithHalo(area, image)));
    }

    private static long Pixels(PixelRect rect) => (long)rect.Width * rect.Height;

    private static List<PixelRect> SuspectAreas(Raster<byte> block, int minHalfWidth)
    {
        var suspects = RunMask.Union(Components.Of(RunMask.InRange(block, Evidence.Suspect, byte.MaxValue), MinSuspectPixels));
        var cells = (minHalfWidth > 0 ? suspects.Open(minHalfWidth) : suspects).Cells(CellPixels);
        return Components.Of(cells).ConvertAll(part => part.Bounds.Enlarge(CellPixels));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(Raster<byte> opinion, Raster<ushort> sums)
    {
        for (var y = sums.Bounds.Top; y < sums.Bounds.Bottom; y++)
        {
            var source = opinion.Row(y, sums.Bounds.Left, sums.Width);
            var target = sums.Row(y);
            for (var x = 0; x < target.Length; x++)
            {
                target[x] += source[x];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteMeans(Raster<ushort> sums, int count, Raster<byte> block)
    {
        for (var y = sums.Bounds.Top; y < sums.Bounds.Bottom; y++)
        {
            var source = sums.Row(y);
            var target = block.Row(y, sums.Bounds.Left, sums.Width);
            for (var x = 0; x < target.Length; x++)
            {
                target[x] = (byte)((source[x] + count / 2) / count);
            }
        }
    }

    private Raster<byte> LookTurned(Raster<ushort> levels, int quarters)
    {
        using var turned = QuarterTurns.Turn(levels, quarters);
        using var evidence = new Raster<byte>(turned.Bounds);
        network.Value.Run(turned, evidence);
        return QuarterTurns.Turn(evidence, 4 - quarters);
    }

    private static PixelRect SeaBounds(Func<PixelRect, Raster<ushort>> read, PixelRect block)
    {
        using var levels = read(block);
        int left = block.Right, right = block.Left, top = block.Bottom, bottom = block.Top;
        for (var y = block.Top; y < block.Bottom; y++)
        {
            var row = levels.Row(y);
            if (row.IndexOfAnyInRange(Level.Lowest, ushort.MaxValue) is var first and >= 0)
            {
                left = Math.Min(left, block.Left + first);
                right = Math.Max(right, block.Left + row.LastIndexOfAnyInRange(Level.Lowest, ushort.MaxValue) + 1);
                (top, bottom) = (Math.Min(top, y), y + 1);
            }
        }

        return PixelRect.FromEdges(left, top, right, bottom);
    }

    // On a grid fixed to the image, every block puts a pixel at the same phase of the network's strides.
    private static PixelRect WithHalo(PixelRect area, PixelRect image)
    {
        const int Stride = SegmentationNetwork.Stride;
        var window = area.Grow(HaloPixels, HaloPixels).Intersect(image);
        return PixelRect.FromEdges(Down(window.Left), Down(window.Top), Down(window.Right + Stride - 1), Down(window.Bottom + Stride - 1));

        static int Down(int edge) => edge / Stride * Stride;
    }
}
