using System.Runtime.CompilerServices;
using OilSlick.Imaging;

namespace OilSlick.Detection.Learned;

/// <summary>
/// Turns each block of a scene into <see cref="Evidence"/>. The network runs only where there is sea. Where it suspects oil
/// it looks again with the image turned, and the opinions are averaged.
/// </summary>
internal sealed class NetworkPass(Lazy<SegmentationNetwork> network) : IPreparation
{
    /// <summary>The network heeds little that is farther away than this, so blocks meet without a seam.</summary>
    private const int HaloPixels = 96;

    private const int CellPixels = 64;
    private const int FewestSuspectPixels = 12;

    /// <summary>Further looks, in quarter turns. A block gets as many as cost no more than one look at a whole block.</summary>
    private static readonly int[] Turns = [1, 2, 3];

    public int BlockSize => 22 * CellPixels;

    public long[] Prepare(ISceneView scene, Raster<byte> block)
    {
        block.Pixels.Clear();
        var sea = SeaBounds(scene, block.Bounds);
        if (sea.IsEmpty)
        {
            return [];
        }

        using var levels = scene.ReadLevels(WithHalo(sea, scene));
        network.Value.Run(levels, block);

        var suspects = SuspectAreas(block).ConvertAll(area => area.Intersect(sea));
        if (suspects.Count == 0)
        {
            return [];
        }

        var areas = Cost(suspects) < Cost([sea]) ? suspects : [sea];
        var side = BlockSize + 2 * HaloPixels;
        var turns = Turns[..(int)Math.Clamp(side * side / Cost(areas), 1, Turns.Length)];
        using var first = new Raster<byte>(block.Bounds);
        block.CopyTo(first);
        foreach (var area in areas)
        {
            using var window = new Raster<ushort>(WithHalo(area, scene));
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

        return [];

        long Cost(List<PixelRect> parts) => parts.Sum(area => Pixels(WithHalo(area, scene)));
    }

    private static long Pixels(PixelRect rect) => (long)rect.Width * rect.Height;

    private static List<PixelRect> SuspectAreas(Raster<byte> block)
    {
        var cells = new List<Run>();
        foreach (var cell in block.Bounds.Tiles(CellPixels, CellPixels))
        {
            if (CountSuspects(block, cell) >= FewestSuspectPixels)
            {
                cells.Add(new(cell.Top / CellPixels, cell.Left / CellPixels, cell.Left / CellPixels + 1));
            }
        }

        return Components.Of(RunMask.Union(cells)).ConvertAll(part => new PixelRect(
            part.Bounds.Left * CellPixels, part.Bounds.Top * CellPixels, part.Bounds.Width * CellPixels, part.Bounds.Height * CellPixels));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountSuspects(Raster<byte> block, PixelRect cell)
    {
        var count = 0;
        for (var y = cell.Top; y < cell.Bottom && count < FewestSuspectPixels; y++)
        {
            var row = block.Row(y, cell.Left, cell.Width);
            while (row.IndexOfAnyInRange(Evidence.Suspect, byte.MaxValue) is var at and >= 0)
            {
                row = row[(at + 1)..];
                count++;
            }
        }

        return count;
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

    private static PixelRect SeaBounds(ISceneView scene, PixelRect block)
    {
        using var levels = scene.ReadLevels(block);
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

    // On a grid fixed to the scene, every block puts a pixel at the same phase of the network's strides.
    private static PixelRect WithHalo(PixelRect area, ISceneView scene)
    {
        const int Stride = SegmentationNetwork.Stride;
        var window = area.Grow(HaloPixels, HaloPixels).Intersect(scene.Bounds);
        return PixelRect.FromEdges(Down(window.Left), Down(window.Top), Down(window.Right + Stride - 1), Down(window.Bottom + Stride - 1));

        static int Down(int edge) => edge / Stride * Stride;
    }
}
