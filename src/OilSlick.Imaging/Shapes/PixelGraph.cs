using System.Runtime.CompilerServices;

namespace OilSlick.Imaging;

/// <summary>
/// A mask's pixels, numbered in run order and linked to their eight neighbours, with the shortest bridges between its parts.
/// </summary>
internal sealed class PixelGraph : IDisposable
{
    private const int Outside = -1;

    private readonly Raster<int> numbers;
    private readonly int[] places;
    private readonly int[] neighbourOffsets;
    private readonly float[] neighbourStepsM;
    private readonly List<Bridge>?[] bridges;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PixelGraph(RunMask mask, PixelSize pixel)
    {
        numbers = new(mask.Bounds.Grow(1, 1), Outside);
        places = new int[mask.Area];
        var (width, count) = (numbers.Width, 0);
        foreach (var run in mask.Runs)
        {
            var first = (run.Y - numbers.Bounds.Top) * width + run.Start - numbers.Bounds.Left;
            for (var place = first; place < first + run.Length; place++)
            {
                numbers.Pixels[place] = count;
                places[count++] = place;
            }
        }

        var (across, down, diagonal) = ((float)pixel.WidthM, (float)pixel.HeightM, (float)double.Hypot(pixel.WidthM, pixel.HeightM));
        neighbourOffsets = [-1, 1, -width, width, -width - 1, -width + 1, width - 1, width + 1];
        neighbourStepsM = [across, across, down, down, diagonal, diagonal, diagonal, diagonal];
        bridges = new List<Bridge>?[count];
        foreach (var gap in Proximity.Bridges(Components.Of(mask), pixel))
        {
            var (from, to) = (numbers[gap.FromX, gap.FromY], numbers[gap.ToX, gap.ToY]);
            (bridges[from] ??= []).Add(new(to, (float)gap.DistanceM));
            (bridges[to] ??= []).Add(new(from, (float)gap.DistanceM));
        }
    }

    public int Count => places.Length;

    public PixelPoint CentreOf(int number)
    {
        var (row, column) = Math.DivRem(places[number], numbers.Width);
        return new(numbers.Bounds.Left + column + 0.5, numbers.Bounds.Top + row + 0.5);
    }

    /// <summary>The number of the pixel with the greatest of these distances.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Farthest(float[] distancesM)
    {
        var farthest = 0;
        for (var i = 1; i < distancesM.Length; i++)
        {
            farthest = distancesM[i] > distancesM[farthest] ? i : farthest;
        }

        return farthest;
    }

    /// <summary>Writes the numbers of the pixels that touch one, and returns how many there are.</summary>
    public int Neighbours(int number, Span<int> found)
    {
        var count = 0;
        foreach (var offset in neighbourOffsets)
        {
            if (numbers.Pixels[places[number] + offset] is var neighbour and not Outside)
            {
                found[count++] = neighbour;
            }
        }

        return count;
    }

    /// <summary>
    /// The length of the shortest path to every pixel. Steps are nearly equal, so a plain queue (Moore 1959) seldom revisits one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] DistancesM(int start)
    {
        var distancesM = new float[Count];
        var isQueued = new bool[Count];
        var queue = new Queue<int>();
        var pixels = numbers.Pixels;
        Array.Fill(distancesM, float.MaxValue);
        Reach(start, 0);
        while (queue.TryDequeue(out var from))
        {
            isQueued[from] = false;
            for (var side = 0; side < neighbourOffsets.Length; side++)
            {
                if (pixels[places[from] + neighbourOffsets[side]] is var to and not Outside)
                {
                    Reach(to, distancesM[from] + neighbourStepsM[side]);
                }
            }

            for (var i = 0; i < bridges[from]?.Count; i++)
            {
                Reach(bridges[from]![i].To, distancesM[from] + bridges[from]![i].LengthM);
            }
        }

        return distancesM;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Reach(int to, float distanceM)
        {
            // The margin keeps rounding from counting as a shorter path.
            if (distanceM + 0.5f < distancesM[to])
            {
                distancesM[to] = distanceM;
                if (!isQueued[to])
                {
                    isQueued[to] = true;
                    queue.Enqueue(to);
                }
            }
        }
    }

    public void Dispose() => numbers.Dispose();

    private sealed record Bridge(int To, float LengthM);
}
