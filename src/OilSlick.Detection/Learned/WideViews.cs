using OilSlick.Imaging;

namespace OilSlick.Detection.Learned;

/// <summary>
/// The broad oil of a whole scene. At the working size the network sees too little to tell a spill from a calm, or even that
/// it is dark. So it also looks at the scene reduced 4, 8, 16 and 32 times, and each view adds what is broad in it.
/// </summary>
internal sealed class WideViews
{
    private const int FirstFactor = 4;
    private const int MaxFactor = 32;
    private const double MaxPixelM = 700;

    /// <summary>In a smaller view there is too little sea to compare with.</summary>
    private const int MinSidePixels = 96;

    /// <summary>What is narrower in one view is plain in the finer ones, which outline it better.</summary>
    private const int MinHalfWidthPixels = 4;
    private const int ReadRows = 256;

    /// <summary>One mistake here is worth hundreds of thin slicks in area, so a view must be fairly sure.</summary>
    private const double MinMeanLogit = 2;

    private readonly List<Patch> patches = [];

    public WideViews(ISceneView scene, TurnedLooks looks)
    {
        if (!IsWorthViewing(scene, FirstFactor))
        {
            return;
        }

        using var first = ReadReduced(scene);
        var edgeRatio = EdgeWidth.FactorFor(FirstFactor * scene.PixelSize.MeanM);
        using var edges = first.Reduce(edgeRatio);
        for (var factor = FirstFactor; IsWorthViewing(scene, factor); factor *= 2)
        {
            var ratio = factor / FirstFactor;
            using var levels = first.Reduce(ratio);
            using var evidence = Look(levels, looks);
            foreach (var part in BroadParts(evidence))
            {
                // A coarse view cannot see whether an edge is sharp.
                var outline = part.Enlarge(ratio, first.Bounds).Reduce(edgeRatio);
                if (EdgeWidth.InPixels(outline, slack: Math.Max(1, ratio / edgeRatio) + 1, edges) <= EdgeWidth.MaxOfOilPixels)
                {
                    patches.Add(Patch.Of(part, evidence, factor));
                }
            }
        }
    }

    /// <summary>Raises a block's evidence to that of the broad oil that lies in it.</summary>
    public void Raise(Raster<byte> block)
    {
        foreach (var patch in patches)
        {
            patch.Raise(block);
        }
    }

    private static bool IsWorthViewing(ISceneView scene, int factor) => factor <= MaxFactor
        && factor * scene.PixelSize.MeanM <= MaxPixelM
        && Math.Min(scene.Bounds.Width, scene.Bounds.Height) >= factor * MinSidePixels;

    private static Raster<ushort> ReadReduced(ISceneView scene)
    {
        var whole = new Raster<ushort>(scene.Bounds.Reduce(FirstFactor));
        foreach (var strip in scene.Bounds.Tiles(scene.Bounds.Width, ReadRows))
        {
            using var levels = scene.ReadLevels(strip);
            using var reduced = levels.Reduce(FirstFactor);
            reduced.CopyTo(whole);
        }

        return whole;
    }

    private static Raster<byte> Look(Raster<ushort> levels, TurnedLooks looks)
    {
        var evidence = new Raster<byte>(levels.Bounds);
        foreach (var bounds in levels.Bounds.Tiles(TurnedLooks.BlockSize, TurnedLooks.BlockSize))
        {
            using var block = new Raster<byte>(bounds);
            looks.Fill(block, levels.Bounds, window => levels.Cut(window, Level.NoData), MinHalfWidthPixels);
            block.CopyTo(evidence);
        }

        return evidence;
    }

    private static List<RunMask> BroadParts(Raster<byte> evidence)
    {
        var oil = RunMask.InRange(evidence, Evidence.Even, byte.MaxValue);
        var broad = oil.Open(MinHalfWidthPixels).Dilate(MinHalfWidthPixels).Intersect(oil);
        return Components.Of(broad).FindAll(part => Evidence.MeanLogit(part, evidence) >= MinMeanLogit);
    }

    /// <summary>One view's evidence in and just round one broad slick, and the least evidence elsewhere in its bounds.</summary>
    private sealed record Patch(PixelRect Bounds, byte[] Values, int Factor)
    {
        private const byte Least = Evidence.None + 1;

        public static Patch Of(RunMask part, Raster<byte> evidence, int factor)
        {
            using var values = new Raster<byte>(part.Bounds.Grow(2, 2).Intersect(evidence.Bounds), Least);
            foreach (var run in part.Dilate(1).Enlarge(1, values.Bounds).Runs)
            {
                evidence.Row(run.Y, run.Start, run.Length).CopyTo(values.Row(run.Y, run.Start, run.Length));
            }

            return new(values.Bounds, values.Pixels.ToArray(), factor);
        }

        /// <summary>Interpolation puts the outline between the view's pixels, so it has no steps.</summary>
        public void Raise(Raster<byte> block)
        {
            var shared = Bounds.Enlarge(Factor).Intersect(block.Bounds);
            for (var y = shared.Top; y < shared.Bottom && shared.Width > 0; y++)
            {
                var row = block.Row(y, shared.Left, shared.Width);
                var (above, below, down) = Between(y, Bounds.Top, Bounds.Height);
                for (var x = 0; x < row.Length; x++)
                {
                    if (row[x] != Evidence.None)
                    {
                        var (left, right, across) = Between(shared.Left + x, Bounds.Left, Bounds.Width);
                        var upper = float.Lerp(Values[above * Bounds.Width + left], Values[above * Bounds.Width + right], across);
                        var lower = float.Lerp(Values[below * Bounds.Width + left], Values[below * Bounds.Width + right], across);
                        row[x] = Math.Max(row[x], (byte)float.Lerp(upper, lower, down));
                    }
                }
            }
        }

        private (int Before, int After, float Share) Between(int pixel, int start, int count)
        {
            var at = Math.Clamp((pixel + 0.5f) / Factor - 0.5f - start, 0, count - 1);
            return ((int)at, Math.Min((int)at + 1, count - 1), at - (int)at);
        }
    }
}
