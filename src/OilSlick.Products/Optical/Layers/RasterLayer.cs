using System.Runtime.CompilerServices;
using OilSlick.Domain;
using OilSlick.Gdal;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>A band of a GeoTIFF or a JPEG 2000 file. Each read opens the file, so threads share nothing.</summary>
internal sealed class RasterLayer : Layer
{
    private readonly BandSource source;
    private readonly Scaling scaling;
    private readonly Func<float, float>? decode;
    private readonly int halvings;

    private RasterLayer(BandSource source, Scaling scaling, Func<float, float>? decode, RasterBand band, int halvings)
        : base(band.Width, band.Height) => (this.source, this.scaling, this.decode, this.halvings) = (source, scaling, decode, halvings);

    /// <param name="source">The band.</param>
    /// <param name="scaling">Applied first.</param>
    /// <param name="decode">For numbers that are classes or flags, or are not linear.</param>
    public static RasterLayer Open(BandSource source, Scaling scaling, Func<float, float>? decode = null)
    {
        using var file = source.Open();
        Limits.CheckRaster(file.Name, file.Width, file.Height);
        var band = source.Number <= file.BandCount
            ? file.Band(source.Number)
            : throw new InputException(file.Name, $"{source.Path} has no band {source.Number}. Download the product again.");
        Limits.Check(file.Name, (long)band.BlockSize.Width * band.BlockSize.Height, Limits.BlockPixels, "pixels in one block of a raster");
        return new(source, scaling, decode, band, 0);
    }

    /// <summary>Each halving that JPEG 2000 holds takes about a quarter of the time to decode.</summary>
    public override Layer Reduced(int factor)
    {
        using var file = source.Open();
        var band = file.Band(source.Number);
        var count = decode is null ? Math.Min(int.TrailingZeroCount(factor), band.WaveletHalvings) : 0;
        return new RasterLayer(source, scaling, decode, band.Halved(count), count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Raster<float> Read(int top, int rows)
    {
        using var file = source.Open();
        var values = new Raster<float>(new(0, top, Width, rows));
        file.Band(source.Number).Halved(halvings).Read(0, top, Width, rows, values.Pixels);
        scaling.Apply(values.Pixels);
        if (decode is not null)
        {
            foreach (ref var value in values.Pixels)
            {
                value = float.IsNaN(value) ? value : decode(value);
            }
        }

        return values;
    }
}
