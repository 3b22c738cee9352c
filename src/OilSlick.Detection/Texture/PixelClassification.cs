using System.Numerics;
using System.Runtime.CompilerServices;
using OilSlick.Imaging;

namespace OilSlick.Detection.Texture;

/// <summary>
/// Runs the network on every pixel, and keeps its output, in 255ths, where it reaches the threshold. Filters and the sums into the
/// hidden neurons are both linear, so each neuron's 36 weighted filters are one kernel: five convolutions do the work of 36.
/// </summary>
internal sealed class PixelClassification(TextureNetwork network) : IPreparation
{
    private const int Neurons = TextureNetwork.HiddenNeurons;
    private const double StepsPerDegree = 10;

    private readonly float[] thresholds = [.. Enumerable.Range(0, (int)(90 * StepsPerDegree) + 1)
        .Select(step => (float)network.Threshold.At(step / StepsPerDegree))];

    public int BlockSize => 1024;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long[] Prepare(ISceneView scene, Raster<byte> block)
    {
        block.Pixels.Clear();
        using var layer = new InputLayer(scene, block.Bounds, network.RetrievesWind);
        var (weights, offsets) = (Fold(layer), Offsets(layer));
        float[] planes = new float[InputLayer.FirstFilter * layer.Stride], outputs = new float[layer.Stride];
        for (var y = block.Bounds.Top; y < block.Bounds.Bottom; y++)
        {
            var amplitudes = layer.AmplitudesOf(y);
            if (!amplitudes.ContainsAnyExcept(0))
            {
                continue;
            }

            layer.ReadRow(y, planes);
            var corner = (y - layer.Side / 2 - layer.Greys.Bounds.Top) * layer.Greys.Width
                + block.Bounds.Left - layer.Side / 2 - layer.Greys.Bounds.Left;
            Respond(planes, layer.Stride, layer.Greys.Pixels[corner..], offsets, weights, outputs, block.Width);
            var row = block.Row(y);
            for (var x = 0; x < row.Length; x++)
            {
                var step = (int)(planes[InputLayer.Incidence * layer.Stride + x] * StepsPerDegree + 0.5);
                if (outputs[x] >= thresholds[Math.Clamp(step, 0, thresholds.Length - 1)] && amplitudes[x] > 0)
                {
                    row[x] = (byte)(outputs[x] * byte.MaxValue + 0.5f);
                }
            }
        }

        return [];
    }

    private static int[] Offsets(InputLayer layer) =>
        [.. Enumerable.Range(0, layer.Side * layer.Side).Select(tap => tap / layer.Side * layer.Greys.Width + tap % layer.Side)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> LogSigmoid(Vector<float> sum)
    {
        const float Log2E = 1.442_695f;
        return Vector<float>.One / (Vector<float>.One + FastMath.Exp2(Vector.ClampNative(sum * -Log2E, new(-60f), new(60f))));
    }

    /// <summary>The five neurons' weights on each plain input, then on each pixel of the window. Convolution mirrors the filters.</summary>
    private float[] Fold(InputLayer layer)
    {
        var plain = Enumerable.Range(0, InputLayer.FirstFilter).SelectMany(input => network.Hidden.Select(neuron => neuron.Weights[input]));
        var kernels = Enumerable.Range(1, layer.Side * layer.Side).SelectMany(tap => network.Hidden.Select(neuron =>
            (float)layer.Bank.Select((filter, i) => (double)filter[^tap] * neuron.Weights[InputLayer.FirstFilter + i]).Sum()));
        return [.. plain, .. kernels];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Respond(float[] planes, int stride, ReadOnlySpan<float> greys, int[] offsets, float[] weights, float[] outputs, int width)
    {
        var (hidden, output) = (network.Hidden, network.Output);
        for (var x = 0; x < width; x += Vector<float>.Count)
        {
            Vector<float> a = new(hidden[0].Bias), b = new(hidden[1].Bias), c = new(hidden[2].Bias);
            Vector<float> d = new(hidden[3].Bias), e = new(hidden[4].Bias);
            for (var input = 0; input < InputLayer.FirstFilter + offsets.Length; input++)
            {
                var value = input < InputLayer.FirstFilter
                    ? Vector.LoadUnsafe(in planes[input * stride + x])
                    : Vector.LoadUnsafe(in greys[offsets[input - InputLayer.FirstFilter] + x]);
                var own = weights.AsSpan(input * Neurons, Neurons);
                a += value * own[0];
                b += value * own[1];
                c += value * own[2];
                d += value * own[3];
                e += value * own[4];
            }

            var sum = LogSigmoid(a) * output.Weights[0] + LogSigmoid(b) * output.Weights[1] + LogSigmoid(c) * output.Weights[2]
                + LogSigmoid(d) * output.Weights[3] + LogSigmoid(e) * output.Weights[4];
            LogSigmoid(sum + new Vector<float>(output.Bias)).StoreUnsafe(ref outputs[x]);
        }
    }
}
