using System.Runtime.InteropServices;

namespace OilSlick.Imaging;

/// <summary>
/// The pixels of row <paramref name="Y"/> from <paramref name="Start"/> up to, but not including, <paramref name="End"/>.
/// </summary>
internal readonly record struct Run(int Y, int Start, int End) : IComparable<Run>
{
    public int Length => End - Start;

    public int CompareTo(Run other) => Y != other.Y ? Y.CompareTo(other.Y) : Start.CompareTo(other.Start);
}

/// <summary>
/// A set of pixels as runs that are sorted and do not touch. A set has one such form, however it was put together,
/// which is what makes results independent of tiling.
/// </summary>
internal sealed class RunMask
{
    private readonly Run[] runs;

    /// <param name="runs">Already sorted and apart; otherwise use <see cref="Union(IEnumerable{Run})"/>.</param>
    public RunMask(Run[] runs)
    {
        this.runs = runs;
        int left = int.MaxValue, right = int.MinValue;
        foreach (var run in runs)
        {
            Area += run.Length;
            left = Math.Min(left, run.Start);
            right = Math.Max(right, run.End);
        }

        Bounds = runs.Length == 0 ? default : PixelRect.FromEdges(left, runs[0].Y, right, runs[^1].Y + 1);
    }

    public static RunMask Empty { get; } = new([]);

    public ReadOnlySpan<Run> Runs => runs;

    /// <summary>The number of pixels.</summary>
    public long Area { get; }

    public PixelRect Bounds { get; }

    public bool IsEmpty => runs.Length == 0;

    public static RunMask Union(IEnumerable<RunMask> masks) => Union(masks.SelectMany(mask => mask.runs));

    public static RunMask Union(IEnumerable<Run> runs)
    {
        var all = runs.ToArray();
        all.AsSpan().Sort();
        var count = 0;
        foreach (var run in all)
        {
            if (count > 0 && all[count - 1].Y == run.Y && all[count - 1].End >= run.Start)
            {
                all[count - 1] = all[count - 1] with { End = Math.Max(all[count - 1].End, run.End) };
            }
            else
            {
                all[count++] = run;
            }
        }

        return new(all[..count]);
    }

    /// <summary>The pixels of a window that are not zero.</summary>
    public static RunMask FromNonZero(Raster<byte> raster, PixelRect window)
    {
        var runs = new List<Run>();
        for (var y = window.Top; y < window.Bottom; y++)
        {
            AddNonZero(raster.Row(y, window.Left, window.Width), window.Left, y, runs);
        }

        return new([.. runs]);
    }

    /// <summary>The pixels whose values lie from <paramref name="min"/> to <paramref name="max"/>.</summary>
    public static RunMask InRange<T>(Raster<T> raster, T min, T max)
        where T : unmanaged, IComparable<T>
    {
        var runs = new List<Run>();
        for (var y = raster.Bounds.Top; y < raster.Bounds.Bottom; y++)
        {
            var row = raster.Row(y);
            for (var x = 0; row[x..].IndexOfAnyInRange(min, max) is var gap and >= 0;)
            {
                var start = x + gap;
                x = row[start..].IndexOfAnyExceptInRange(min, max) is var length and >= 0 ? start + length : row.Length;
                runs.Add(new(y, raster.Bounds.Left + start, raster.Bounds.Left + x));
            }
        }

        return new([.. runs]);
    }

    /// <summary>Appends the runs of non-zero values in a row that starts at column <paramref name="left"/>.</summary>
    public static void AddNonZero(ReadOnlySpan<byte> row, int left, int y, List<Run> runs)
    {
        var x = 0;
        while (row[x..].IndexOfAnyExcept((byte)0) is var gap and >= 0)
        {
            var start = x + gap;
            var length = row[start..].IndexOf((byte)0);
            x = length < 0 ? row.Length : start + length;
            runs.Add(new(y, left + start, left + x));
        }
    }

    public static RunMask FromPacked(ReadOnlySpan<int> packed) => new(MemoryMarshal.Cast<int, Run>(packed).ToArray());

    /// <summary>Row, start and end of each run in turn.</summary>
    public int[] ToPacked() => MemoryMarshal.Cast<Run, int>(Runs).ToArray();

    /// <summary>The squares of this side that it touches, each as one pixel.</summary>
    public RunMask Cells(int side) => Union(runs.Select(run => new Run(run.Y / side, run.Start / side, (run.End - 1) / side + 1)));

    public ReadOnlySpan<Run> Row(int y) => Runs[FirstFrom(y)..FirstFrom(y + 1)];

    /// <summary>Sets those of these pixels that lie in the raster.</summary>
    public void Paint<T>(Raster<T> raster, T value)
        where T : unmanaged
    {
        var window = raster.Bounds;
        foreach (var run in Runs[FirstFrom(window.Top)..FirstFrom(window.Bottom)])
        {
            int start = Math.Max(run.Start, window.Left), end = Math.Min(run.End, window.Right);
            if (start < end)
            {
                raster.Row(run.Y, start, end - start).Fill(value);
            }
        }
    }

    private int FirstFrom(int y) => ~Runs.BinarySearch(new Run(y, int.MinValue, 0));
}
