using System.Numerics;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>
/// Directions to the sun or the sensor at the nodes of a grid. They are interpolated as vectors, because an azimuth jumps at nadir.
/// </summary>
internal sealed class AngleGrid
{
    private const int MostColumns = 256;

    private readonly double[] xs;
    private readonly double[] ys;
    private readonly Vector3[] nodes;

    private AngleGrid(double[] xs, double[] ys, Vector3[] nodes) => (this.xs, this.ys, this.nodes) = (xs, ys, nodes);

    /// <summary>A node that is NaN takes the nearest direction that is known. Null if none is.</summary>
    /// <param name="xs">Rising.</param>
    /// <param name="ys">Rising.</param>
    /// <param name="nodes">Row by row.</param>
    public static AngleGrid? Of(double[] xs, double[] ys, Vector3[] nodes)
    {
        var known = new Queue<int>(Enumerable.Range(0, nodes.Length).Where(node => !float.IsNaN(nodes[node].Length())));
        if (known.Count == 0)
        {
            return null;
        }

        while (known.TryDequeue(out var node))
        {
            var column = node % xs.Length;
            int[] neighbours = [column > 0 ? node - 1 : -1, column < xs.Length - 1 ? node + 1 : -1, node - xs.Length, node + xs.Length];
            foreach (var next in neighbours.Where(next => next >= 0 && next < nodes.Length && float.IsNaN(nodes[next].Length())))
            {
                nodes[next] = nodes[node];
                known.Enqueue(next);
            }
        }

        return new(xs, ys, nodes);
    }

    /// <summary>From some lines of two layers of degrees.</summary>
    /// <param name="zeniths">From the vertical.</param>
    /// <param name="azimuths">Clockwise from north, and of the same size.</param>
    /// <param name="lines">Those of the layers to read, rising.</param>
    /// <param name="step">How many pixels and lines of the image lie between those of the layers.</param>
    public static AngleGrid? Read(Layer zeniths, Layer azimuths, int[] lines, (double X, double Y) step)
    {
        var columns = Spread(zeniths.Width, MostColumns);
        var nodes = lines.SelectMany(line =>
        {
            using Raster<float> zenith = zeniths.Read(line, 1), azimuth = azimuths.Read(line, 1);
            return Array.ConvertAll(
                columns, x => SunView.Direction(zenith[x, line] is >= 0 and <= 180 ? zenith[x, line] : double.NaN, azimuth[x, line]));
        });
        return Of([.. columns.Select(x => x * step.X + 0.5)], [.. lines.Select(y => y * step.Y + 0.5)], [.. nodes]);
    }

    /// <summary>At most so many indices, evenly from the first to the last.</summary>
    public static int[] Spread(int count, int most) =>
        [.. Enumerable.Range(0, most).Select(i => (int)((long)i * (count - 1) / (most - 1))).Distinct()];

    public Vector3 At(PixelPoint point)
    {
        var (left, right, across) = Curve.Bracket(xs, point.X);
        var (above, below, down) = Curve.Bracket(ys, point.Y);
        Vector3 Along(int row) => Vector3.Lerp(nodes[row * xs.Length + left], nodes[row * xs.Length + right], (float)across);
        return Vector3.Normalize(Vector3.Lerp(Along(above), Along(below), (float)down));
    }
}
