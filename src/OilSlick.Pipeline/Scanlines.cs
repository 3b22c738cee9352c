using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;

namespace OilSlick.Pipeline;

/// <summary>
/// Finds the pixels whose centres lie within an odd number of outlines. Edges come in any order, so long as together they close.
/// </summary>
internal sealed class Scanlines(int width, int height)
{
    private readonly List<long> crossings = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double x0, double y0, double x1, double y1)
    {
        var first = (int)Math.Clamp(Math.Ceiling(Math.Min(y0, y1) - 0.5), 0, height);
        var end = (int)Math.Clamp(Math.Ceiling(Math.Max(y0, y1) - 0.5), 0, height);
        for (var row = first; row < end; row++)
        {
            var x = x0 + (x1 - x0) * (row + 0.5 - y0) / (y1 - y0);
            crossings.Add((long)row << 32 | (long)Math.Clamp(Math.Ceiling(x - 0.5), 0, width));
        }
    }

    /// <summary>In pixels.</summary>
    public void Add(Polygon polygon)
    {
        foreach (var ring in polygon.Holes.Prepend(polygon.Shell).Select(ring => ring.Coordinates))
        {
            for (var i = 1; i < ring.Length; i++)
            {
                Add(ring[i - 1].X, ring[i - 1].Y, ring[i].X, ring[i].Y);
            }
        }
    }

    /// <summary>Gives the row, first column and end of each run that is inside, and forgets the edges.</summary>
    public void Fill(Action<int, int, int> paint)
    {
        crossings.Sort();
        for (var i = 0; i + 1 < crossings.Count; i += 2)
        {
            paint((int)(crossings[i] >> 32), (int)crossings[i], (int)crossings[i + 1]);
        }

        crossings.Clear();
    }
}
