using System.Runtime.CompilerServices;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>
/// Evens out the gains of a scanner's detectors and mirror sides (Pisano 2011, 3.1.1). The thesis fits a ramp to the detectors,
/// and then multiplies one side by the ratio of the sides' means, which it misprints as one plus that ratio. Here each detector has
/// its own gain on each side, from the ratios of neighbouring lines, which holds that ramp and that ratio as a special case.
/// </summary>
/// <param name="layer">Reflectances.</param>
/// <param name="detectors">Lines in a scan.</param>
/// <param name="pedestal">What to add to the values to make them safely positive.</param>
internal sealed class DestripedLayer(Layer layer, int detectors, float pedestal) : Layer(layer.Width, layer.Height)
{
    /// <summary>Stripes change along a scan, most of all in glint, so gains are found for sections of it.</summary>
    private const int SectionPixels = 700;
    private const int LeastTurns = 3;
    private const int MostSamples = 1024;
    private const int LeastSamples = 30;

    private int Period => 2 * detectors;

    public override Raster<float> Read(int top, int rows)
    {
        var count = Math.Min(Height, Math.Max(rows, LeastTurns * Period + 1));
        using var values = layer.Read(Math.Min(top, Height - count), count);
        var sections = (Width + SectionPixels - 1) / SectionPixels;
        var gains = Enumerable.Range(0, sections).Select(i => Gains(values, i * Width / sections, (i + 1) * Width / sections)).ToArray();
        var result = new Raster<float>(new(0, top, Width, rows));
        for (var y = top; y < top + rows; y++)
        {
            Correct(values.Row(y), Array.ConvertAll(gains, section => 1 / section[y % Period]), result.Row(y));
        }

        return result;
    }

    /// <summary>The mean of the values near the middle, which the edges of clouds and slicks do not move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float ClippedMean(ReadOnlySpan<float> values)
    {
        const int Rounds = 6;
        const float MeanDeviations = 3;
        float mean = 0, reach = 0.3f;
        for (var round = 0; round < Rounds; round++)
        {
            float sum = 0, spread = 0, count = 0;
            foreach (var value in values)
            {
                var weight = BitConverter.Int32BitsToSingle(Math.Abs(value - mean) <= reach ? 0x3F80_0000 : 0);
                (sum, spread, count) = (sum + weight * value, spread + weight * Math.Abs(value - mean), count + weight);
            }

            (mean, reach) = count > 0 ? (sum / count, MeanDeviations * spread / count) : (mean, reach);
        }

        return mean;
    }

    /// <summary>For each line of a turn of the mirror. Their geometric mean is one, so the image keeps its level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Gains(Raster<float> values, int left, int right)
    {
        var turns = values.Height / Period + 1;
        var stride = (turns * (right - left) + MostSamples - 1) / MostSamples;
        var (steps, samples) = (new double[Period], new float[MostSamples + turns]);
        for (var phase = 0; phase < Period; phase++)
        {
            var count = 0;
            for (var y = values.Bounds.Top + 1 + phase; y < values.Bounds.Bottom; y += Period)
            {
                Span<float> above = values.Row(y - 1), below = values.Row(y);
                for (var x = left; x < right; x += stride)
                {
                    // The logarithm of the ratio, near enough.
                    samples[count] = 2 * (below[x] - above[x]) / (below[x] + above[x] + 2 * pedestal);
                    count += float.IsFinite(samples[count]) ? 1 : 0;
                }
            }

            steps[(values.Bounds.Top + 1 + phase) % Period] = count < LeastSamples ? 0 : ClippedMean(samples.AsSpan(0, count));
        }

        // Gains come round again after a turn, so what the steps add up to is the scene's own slope.
        var (slope, logGains) = (steps.Average(), new double[Period]);
        for (var phase = 1; phase < Period; phase++)
        {
            logGains[phase] = logGains[phase - 1] + steps[phase] - slope;
        }

        var mean = logGains.Average();
        return Array.ConvertAll(logGains, logGain => (float)Math.Exp(logGain - mean));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Correct(ReadOnlySpan<float> row, float[] factors, Span<float> corrected)
    {
        var (sectionsPerPixel, last) = ((float)factors.Length / row.Length, factors.Length - 1);
        for (var x = 0; x < row.Length; x++)
        {
            var place = float.ClampNative((x + 0.5f) * sectionsPerPixel - 0.5f, 0, last);
            var section = float.ConvertToIntegerNative<int>(place);
            var factor = factors[section] + (factors[Math.Min(section + 1, last)] - factors[section]) * (place - section);
            corrected[x] = (row[x] + pedestal) * factor - pedestal;
        }
    }
}
