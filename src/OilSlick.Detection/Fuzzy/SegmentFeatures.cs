using System.Runtime.CompilerServices;
using OilSlick.Imaging;

namespace OilSlick.Detection.Fuzzy;

/// <summary>
/// The layer, shape and texture features of Akar 2007, section 3.4.2: the rows of its Table 4.2, and two more of its Table 3.2.
/// The difference to the scene also comes in that scene's deviations, because the thesis sets its ranges anew for each scene's contrast.
/// </summary>
internal static class SegmentFeatures
{
    public const string DifferenceToScene = "difference_to_scene";

    private static readonly float[] Closeness = [.. Enumerable.Range(0, GreyScale.Values).Select(step => 1f / (1 + step * step))];

    /// <summary>In the order of a segment's values.</summary>
    public static List<string> Names { get; } =
    [
        "mean_morphology", "mean_speckle", "brightness", "min_morphology", "max_morphology", "deviation_speckle",
        "difference_to_neighbours", DifferenceToScene,
        "area_pixels", "length_to_width", "compactness", "shape_index",
        "homogeneity", "contrast", "dissimilarity",
        "deviations_from_scene", "difference_to_brighter_neighbours",
    ];

    /// <summary>Each segment's values. The scene, as in the thesis, is the subset that the labels cover.</summary>
    public static double[][] Of(InputLayers layers, Raster<int> labels, int count)
    {
        var sums = new Sums[count];
        AddPixels(layers, labels, sums);
        AddPairs(layers.Greys, labels, sums);
        var sceneMean = sums.Sum(segment => segment.Speckle) / sums.Sum(segment => segment.Pixels);
        var sceneVariance = sums.Sum(segment => segment.SpeckleSquares) / sums.Sum(segment => segment.Pixels) - sceneMean * sceneMean;
        var sceneDeviation = Math.Sqrt(Math.Max(sceneVariance, 1e-6));
        return Array.ConvertAll(sums, segment => Describe(segment, sceneMean, sceneDeviation));
    }

    private static double[] Describe(Sums sums, double sceneMean, double sceneDeviation)
    {
        double pixels = sums.Pixels, morphology = sums.Morphology / pixels, speckle = sums.Speckle / pixels;
        double x = sums.X / pixels, y = sums.Y / pixels;

        // A pixel is a filled square, whose own variance is a twelfth.
        double xx = sums.XX / pixels - x * x + 1.0 / 12, yy = sums.YY / pixels - y * y + 1.0 / 12, xy = sums.XY / pixels - x * y;
        var half = Math.Sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
        var (major, minor) = ((xx + yy) / 2 + half, (xx + yy) / 2 - half);
        var pairs = Math.Max(1.0, sums.Pairs);
        return
        [
            morphology,
            speckle,
            (morphology + speckle) / 2,
            byte.MaxValue - sums.DeepestMorphology,
            sums.HighestMorphology,
            Math.Sqrt(Math.Max(0, sums.SpeckleSquares / pixels - speckle * speckle)),
            sums.DifferenceAlongBorder / Math.Max(1, sums.SharedBorder),
            speckle - sceneMean,
            pixels,
            Math.Sqrt(major / minor),
            12 * Math.Sqrt(major * minor) / pixels,
            (4 * pixels - sums.InnerSides) / (4 * Math.Sqrt(pixels)),
            sums.Pairs > 0 ? sums.Closeness / pairs : 1,
            sums.StepSquares / pairs,
            sums.Steps / pairs,
            (speckle - sceneMean) / sceneDeviation,
            sums.DifferenceAlongBrighterBorder / Math.Max(1, sums.BrighterBorder),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddPixels(InputLayers layers, Raster<int> labels, Sums[] sums)
    {
        var window = labels.Bounds;
        for (var y = 0; y < window.Height; y++)
        {
            var row = labels.Row(window.Top + y);
            var speckle = layers.Speckle.Row(window.Top + y, window.Left, window.Width);
            var morphology = layers.Morphology.Row(window.Top + y, window.Left, window.Width);
            for (var x = 0; x < row.Length; x++)
            {
                if (row[x] >= 0)
                {
                    ref var own = ref sums[row[x]];
                    own.Pixels++;
                    (own.X, own.Y, own.XX, own.XY, own.YY) = (own.X + x, own.Y + y, own.XX + x * x, own.XY + x * y, own.YY + y * y);
                    own.Speckle += speckle[x];
                    own.SpeckleSquares += (double)speckle[x] * speckle[x];
                    own.Morphology += morphology[x];
                    own.DeepestMorphology = Math.Max(own.DeepestMorphology, byte.MaxValue - morphology[x]);
                    own.HighestMorphology = Math.Max(own.HighestMorphology, morphology[x]);
                }
            }
        }
    }

    // The three texture features depend only on the step between two greys, so the co-occurrence matrix itself is never made.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddPairs(Raster<byte> greys, Raster<int> labels, Sums[] sums)
    {
        var (window, closeness) = (labels.Bounds, Closeness);
        foreach (var (right, down) in (ReadOnlySpan<(int, int)>)[(1, 0), (0, 1), (1, 1), (-1, 1)])
        {
            var (left, width, sharesSide) = (window.Left + Math.Max(0, -right), window.Width - Math.Abs(right), right * down == 0);
            for (var y = window.Top; y < window.Bottom - down; y++)
            {
                Span<int> here = labels.Row(y, left, width), there = labels.Row(y + down, left + right, width);
                Span<byte> grey = greys.Row(y, left, width), other = greys.Row(y + down, left + right, width);
                for (var x = 0; x < here.Length; x++)
                {
                    if (here[x] == there[x] && here[x] >= 0)
                    {
                        ref var own = ref sums[here[x]];
                        var step = grey[x] - other[x];
                        step = (step ^ (step >> 31)) - (step >> 31);
                        (own.Pairs, own.Steps, own.StepSquares) = (own.Pairs + 1, own.Steps + step, own.StepSquares + step * step);
                        own.Closeness += closeness[step];
                        own.InnerSides += sharesSide ? 2 : 0;
                    }
                    else if (sharesSide && here[x] >= 0 && there[x] >= 0)
                    {
                        ref Sums a = ref sums[here[x]], b = ref sums[there[x]];
                        var difference = a.Speckle / a.Pixels - b.Speckle / b.Pixels;
                        (a.DifferenceAlongBorder, a.SharedBorder) = (a.DifferenceAlongBorder + difference, a.SharedBorder + 1);
                        (b.DifferenceAlongBorder, b.SharedBorder) = (b.DifferenceAlongBorder - difference, b.SharedBorder + 1);
                        ref var darker = ref difference < 0 ? ref a : ref b;
                        darker.DifferenceAlongBrighterBorder -= Math.Abs(difference);
                        darker.BrighterBorder += difference != 0 ? 1 : 0;
                    }
                }
            }
        }
    }

    private struct Sums
    {
        public long Pixels, X, Y, XX, XY, YY, Morphology, Pairs, Steps, StepSquares;
        public int DeepestMorphology, HighestMorphology, InnerSides, SharedBorder, BrighterBorder;
        public double Speckle, SpeckleSquares, Closeness, DifferenceAlongBorder, DifferenceAlongBrighterBorder;
    }
}
