using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using OilSlick.Domain;
using OilSlick.Gdal;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>Reads a band as working rows of mean power, with NaN for no data. For one thread at a time.</summary>
internal sealed class PowerReader : IDisposable
{
    /// <summary>
    /// Source pixels are read about this many at a time, so that they are still in the processor's cache when they are summed.
    /// </summary>
    private const int BatchPixels = 1 << 16;
    private const int LargestWindowPixels = 1 << 22;

    private readonly RasterFile file;
    private readonly RasterBand band;
    private readonly RasterBand? alpha;
    private readonly PixelEncoding encoding;
    private readonly bool isUInt16Amplitude;
    private readonly (int Width, int Height) block;

    public PowerReader(BandSource source, ProductInfo info)
    {
        file = source.Open();
        try
        {
            if (file.Width != info.Width || file.Height != info.Height || file.BandCount < source.Number
                || file.Band(source.Number).IsComplex)
            {
                throw new InputException(
                    file.Name,
                    $"The raster {source.Path} ({file.Width} x {file.Height}) is not the detected image " +
                    $"of {info.Width} x {info.Height} pixels that the annotation describes. Download the product again.");
            }

            (band, alpha, encoding) =
                (file.Band(source.Number), source.AlphaNumber is { } number ? file.Band(number) : null, source.Encoding);
            block = band.BlockSize;
            Limits.Check(file.Name, (long)block.Width * block.Height, Limits.BlockPixels, "pixels in one block of a raster");
            isUInt16Amplitude = band.Type == SampleType.UInt16 && encoding.IsPlainAmplitude && alpha is null;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Whether the band holds plain 16-bit digital numbers.</summary>
    public bool HoldsDigitalNumbers => isUInt16Amplitude && encoding.Units == PixelUnits.Stretched;

    private bool IsTiled => block.Width < file.Width;

    /// <summary>How many working rows are best read together: all of a row of tiles, so that each tile is decoded once.</summary>
    public int BatchRows(WorkingGrid grid) => Math.Clamp(
        IsTiled
            ? Math.Min(block.Height, LargestWindowPixels / WindowColumns(grid) / grid.FactorX) / grid.FactorY
            : BatchPixels / file.Width / grid.FactorY,
        1,
        WorkingScene.StripRows);

    /// <summary>The number in the file and its power. A Level-1 product's zero is given as it is.</summary>
    public (double? Value, double? Power) ReadPixel(int x, int y)
    {
        Span<float> values = stackalloc float[Vector<float>.Count];
        band.Read(x, y, 1, 1, values);
        var value = values[0];
        (isUInt16Amplitude ? encoding with { ZeroIsNoData = false } : encoding).ToPower(values);
        return (float.IsFinite(value) ? value : null, float.IsNaN(values[0]) ? null : values[0]);
    }

    /// <param name="grid">The averaging.</param>
    /// <param name="top">The first working row.</param>
    /// <param name="rows">How many.</param>
    /// <param name="power">Takes them, <see cref="WorkingGrid.Stride"/> apart.</param>
    public void Read(WorkingGrid grid, int top, int rows, Span<float> power)
    {
        var columns = WindowColumns(grid);
        for (var left = 0; left < grid.Width; left += columns)
        {
            var window = grid.SourceOf(new(left, top, columns, rows));
            var target = new Target(power[left..], grid, Math.Min(columns, grid.Width - left));
            if (isUInt16Amplitude)
            {
                ReadAmplitudes(window, target);
            }
            else
            {
                ReadValues(window, target);
            }
        }
    }

    public void Dispose() => file.Dispose();

    /// <summary>
    /// A block's mean is that of its valid pixels if they are the greater part: exports leave holes where the sea is darkest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MeanOfValid(Span<float> powers, int width, int factorX, Span<float> scratch, Span<float> means)
    {
        using var weights = new Raster<float>(new(0, 0, powers.Length, 1));
        using var shares = new Raster<float>(new(0, 0, means.Length, 1));
        Span<float> isValid = weights.Pixels, validShare = shares.Pixels;
        for (var i = 0; i < powers.Length; i++)
        {
            (powers[i], isValid[i]) = float.IsNaN(powers[i]) ? (0, 0) : (powers[i], 1);
        }

        Multilook.Mean(powers, width, factorX, scratch, means);
        Multilook.Mean(isValid, width, factorX, scratch, validShare);
        for (var i = 0; i < means.Length; i++)
        {
            means[i] = validShare[i] > 0.5f ? means[i] / validShare[i] : float.NaN;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void HoldAbove(float least, Span<float> power)
    {
        var x = 0;
        for (; x + Vector<float>.Count <= power.Length; x += Vector<float>.Count)
        {
            Vector.Max(new Vector<float>(power[x..]), new Vector<float>(least)).CopyTo(power[x..]);
        }

        for (; x < power.Length; x++)
        {
            power[x] = Math.Max(power[x], least);
        }
    }

    private int WindowColumns(WorkingGrid grid) => IsTiled ? (Math.Max(block.Width, 1024) + grid.FactorX - 1) / grid.FactorX : grid.Width;

    private void ReadAmplitudes(PixelRect window, Target target)
    {
        using var numbers = new Raster<ushort>(window);
        using var scratch = new Raster<float>(window with { Height = 1 });
        band.Read(window.Left, window.Top, window.Width, window.Height, numbers.Pixels);
        for (var row = 0; row * target.Grid.FactorY < window.Height; row++)
        {
            Multilook.MeanSquare(
                target.SourceRows(numbers.Pixels, window, row), window.Width, target.Grid.FactorX, scratch.Pixels, target.Row(row));
        }
    }

    private void ReadValues(PixelRect window, Target target)
    {
        var count = window.Width * window.Height;
        var buffer = ArrayPool<float>.Shared.Rent(WorkingGrid.Padded(count));
        using var scratch = new Raster<float>(window with { Height = 1 });
        var values = buffer.AsSpan(0, WorkingGrid.Padded(count));
        band.Read(window.Left, window.Top, window.Width, window.Height, values);
        values[count..].Fill(values[0]);
        MaskTransparent(window, values);
        var hasGaps = encoding.ToPower(values);
        for (var row = 0; row * target.Grid.FactorY < window.Height; row++)
        {
            var powers = target.SourceRows(values, window, row);
            if (target.Grid is { FactorX: 1, FactorY: 1 })
            {
                powers.CopyTo(target.Row(row));
            }
            else if (hasGaps)
            {
                MeanOfValid(powers, window.Width, target.Grid.FactorX, scratch.Pixels, target.Row(row));
            }
            else
            {
                Multilook.Mean(powers, window.Width, target.Grid.FactorX, scratch.Pixels, target.Row(row));
            }

            HoldAbove(encoding.LeastPower, target.Row(row));
        }

        ArrayPool<float>.Shared.Return(buffer);
    }

    private void MaskTransparent(PixelRect window, Span<float> values)
    {
        if (alpha is not null)
        {
            using var opacity = new Raster<byte>(window);
            var pixels = opacity.Pixels;
            alpha.Read(window.Left, window.Top, window.Width, window.Height, pixels);
            for (var i = 0; i < pixels.Length; i++)
            {
                values[i] = pixels[i] == 0 ? float.NaN : values[i];
            }
        }
    }

    /// <summary>The working pixels that one window of the source fills.</summary>
    private readonly ref struct Target(Span<float> power, WorkingGrid grid, int columns)
    {
        private readonly Span<float> power = power;

        public WorkingGrid Grid => grid;

        public Span<float> Row(int row) => power.Slice(row * grid.Stride, columns);

        public Span<T> SourceRows<T>(Span<T> pixels, PixelRect window, int row) =>
            pixels[(row * grid.FactorY * window.Width)..(Math.Min((row + 1) * grid.FactorY, window.Height) * window.Width)];
    }
}
