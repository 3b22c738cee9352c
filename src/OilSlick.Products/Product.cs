using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>
/// A product of any sensor, as the parts that its reader found. Those that take time are made on first use.
/// Safe to use from many threads.
/// </summary>
/// <param name="info">The footprint is added from <paramref name="grid"/>.</param>
/// <param name="band">The pixels.</param>
/// <param name="grid">Null for a picture.</param>
internal sealed class Product(ProductInfo info, BandSource band, GeoGrid? grid) : IDisposable
{
    public ProductInfo Info { get; set; } = info with { Footprint = grid?.Footprint() };

    public BandSource Band => band;

    public GeoGrid? Grid => FineGrid?.Value ?? grid;

    /// <summary>Takes the place of the first grid, where that one is only good enough for the footprint.</summary>
    public Lazy<GeoGrid>? FineGrid { get; init; }

    /// <summary>Null for radar. Otherwise the pixels are here, and <see cref="Band"/> gives only the files and their fault.</summary>
    public Lazy<OpticalSource>? Optical { get; init; }

    /// <summary>As the user named it.</summary>
    public string Source => band.Files.Source;

    /// <summary>The position of a line and pixel, where it is known more closely than <see cref="Grid"/> has it.</summary>
    public Func<double, double, GeoPoint>? ExactPosition { get; init; }

    public Lazy<LookupTable?> IncidenceDeg { get; init; } = new((LookupTable?)null);

    /// <summary>Null where the pixels' power needs none, or none is known.</summary>
    public Lazy<Calibration?> Calibration { get; init; } = new((Calibration?)null);

    /// <summary>Works from the annotation alone where the raster is missing or cut off.</summary>
    public ProductSample Sample(int line, int pixel)
    {
        if (line < 0 || line >= Info.Height || pixel < 0 || pixel >= Info.Width)
        {
            throw new InputException(
                Source,
                $"Line {line}, pixel {pixel} is outside the image: it has lines 0 to {Info.Height - 1} and pixels 0 to {Info.Width - 1}.");
        }

        var centre = new PixelPoint(pixel + 0.5, line + 0.5);
        var sample = new ProductSample(line, pixel) { Position = ExactPosition?.Invoke(line, pixel) ?? Grid?.Locate(centre) };
        if (Optical?.Value is { } optical)
        {
            var light = optical.Light?.Invoke(centre);
            return sample with
            {
                Sun = light?.Sun,
                View = optical.IsViewKnown ? light?.View : null,
                Reflectance = optical.ReflectanceAt(line, pixel, Info),
            };
        }

        var calibration = Calibration.Value;
        var table = calibration?.SigmaNought.At(line, pixel);
        var gain = 1 / (table * table) ?? 1;
        double? value = null, power = null;
        if (band.Fault is null)
        {
            using var reader = new PowerReader(band, Info);
            (value, power) = reader.ReadPixel(pixel, line);
        }

        return sample with
        {
            IncidenceDeg = IncidenceDeg.Value?.At(line, pixel),
            Calibration = table,
            NoiseSigma0 = calibration?.Noise?.PowerAt(line, pixel) * gain,
            Sigma0 = Info.Traits.IsCalibrated ? (power + (calibration?.PowerOffset ?? 0)) * gain : null,
            Value = value,
        };
    }

    public void Dispose() => band.Files.Dispose();
}
