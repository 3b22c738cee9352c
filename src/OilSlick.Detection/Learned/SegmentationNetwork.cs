using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.ML.OnnxRuntime;
using OilSlick.Imaging;

namespace OilSlick.Detection.Learned;

/// <summary>Runs the network on the calling thread. Many threads may call it at once.</summary>
internal sealed partial class SegmentationNetwork : IDisposable
{
    /// <summary>The sides of a window must be multiples of this: the stride of the deepest layer.</summary>
    public const int Stride = 32;

    // Each 4 x 4 block of pixels goes in, and comes out, as one position with 16 channels.
    private const int Pack = 4;

    private static readonly string[] Input = ["amplitude"];
    private static readonly string[] Output = ["logit"];

    private readonly InferenceSession session;
    private readonly float evenEvidence;

    static SegmentationNetwork()
    {
        // Only this variable keeps ONNX Runtime from starting its uploader, and on Unix .NET sets variables for itself alone.
        const string Switch = "ORT_DISABLE_TELEMETRY";
        Environment.SetEnvironmentVariable(Switch, "1");
        if (!OperatingSystem.IsWindows())
        {
            _ = SetNativeVariable(Switch, "1", overwrite: 1);
        }
    }

    /// <param name="onnx">The network.</param>
    /// <param name="logitBias">Added to its log odds.</param>
    /// <exception cref="OnnxRuntimeException">The bytes are no network.</exception>
    public SegmentationNetwork(byte[] onnx, float logitBias)
    {
        evenEvidence = Evidence.Even + logitBias * Evidence.PerLogit;
        OrtEnv.Instance().DisableTelemetryEvents();
        using var options = new SessionOptions
        {
            IntraOpNumThreads = 1,
            EnableMemoryPattern = false,
            LogSeverityLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL,
        };
        session = new(onnx, options);
    }

    /// <summary>Writes the <see cref="Evidence"/> of the pixels that both rasters hold.</summary>
    public void Run(Raster<ushort> levels, Raster<byte> evidence)
    {
        var pixels = levels.Width * levels.Height;
        long[] shape = [1, Pack * Pack, levels.Height / Pack, levels.Width / Pack];
        float[] amplitudes = ArrayPool<float>.Shared.Rent(pixels), logits = ArrayPool<float>.Shared.Rent(pixels);
        PackAmplitudes(levels, amplitudes);
        using (var input = OrtValue.CreateTensorValueFromMemory(OrtMemoryInfo.DefaultInstance, amplitudes.AsMemory(0, pixels), shape))
        using (var output = OrtValue.CreateTensorValueFromMemory(OrtMemoryInfo.DefaultInstance, logits.AsMemory(0, pixels), shape))
        using (var options = new RunOptions { LogSeverityLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL })
        {
            session.Run(options, Input, [input], Output, [output]);
        }

        UnpackEvidence(logits, levels, evidence);
        ArrayPool<float>.Shared.Return(amplitudes);
        ArrayPool<float>.Shared.Return(logits);
    }

    public void Dispose() => session.Dispose();

    /// <summary>The pixels of one row whose columns leave this remainder.</summary>
    private static Span<float> PackedRow(float[] packed, PixelRect window, int y, int phase)
    {
        int columns = window.Width / Pack, rows = window.Height / Pack, row = y - window.Top;
        return packed.AsSpan(((row % Pack * Pack + phase) * rows + row / Pack) * columns, columns);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PackAmplitudes(Raster<ushort> levels, float[] packed)
    {
        var table = Amplitudes.OfLevel;
        for (var y = levels.Bounds.Top; y < levels.Bounds.Bottom; y++)
        {
            var row = levels.Row(y);
            for (var phase = 0; phase < Pack; phase++)
            {
                var target = PackedRow(packed, levels.Bounds, y, phase);
                for (var i = 0; i < target.Length; i++)
                {
                    target[i] = table[row[i * Pack + phase]];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UnpackEvidence(float[] logits, Raster<ushort> levels, Raster<byte> evidence)
    {
        var shared = levels.Bounds.Intersect(evidence.Bounds);
        var whole = new byte[levels.Width];
        for (var y = shared.Top; y < shared.Bottom; y++)
        {
            var row = levels.Row(y);
            for (var phase = 0; phase < Pack; phase++)
            {
                var source = PackedRow(logits, levels.Bounds, y, phase);
                for (var i = 0; i < source.Length; i++)
                {
                    var code = float.MinNative(float.MaxNative(source[i] * Evidence.PerLogit + evenEvidence, 1), byte.MaxValue);
                    whole[i * Pack + phase] = Level.IsSea(row[i * Pack + phase])
                        ? (byte)float.ConvertToIntegerNative<int>(code)
                        : Evidence.None;
                }
            }

            whole.AsSpan(shared.Left - levels.Bounds.Left, shared.Width).CopyTo(evidence.Row(y, shared.Left, shared.Width));
        }
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetNativeVariable(string name, string value, int overwrite);
}
