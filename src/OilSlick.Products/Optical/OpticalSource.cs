using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>A band of an optical product.</summary>
/// <param name="Name">As the product calls it.</param>
/// <param name="Values">Reflectance, after the product's scaling.</param>
internal sealed record Channel(string Name, Layer Values)
{
    /// <summary>The wavelength, if the values are those at the top of the atmosphere and so hold its Rayleigh scattering.</summary>
    public double? RayleighNm { get; init; }

    /// <summary>Whether the values are still to be divided by the cosine of the sun's zenith angle.</summary>
    public bool LacksSunCosine { get; init; }

    /// <summary>The share of each value that the product itself puts down to Rayleigh scattering and to the water.</summary>
    public Layer? KnownShare { get; init; }
}

/// <summary>What the reader of an optical product found in it.</summary>
/// <param name="Band">Where slicks are looked for: the near infrared if there is one. Null if there are no pixels to read.</param>
/// <param name="Notes">What was assumed, and what stands in for whatever the product lacks.</param>
internal sealed record OpticalSource(Channel? Band, IReadOnlyList<string> Notes)
{
    /// <summary>It gives the aerosol term.</summary>
    public Channel? Red { get; init; }

    /// <summary>1 where the product flags cloud or ice, 0 where it does not, and NaN where it says that there is no sea to see.</summary>
    public Layer? Cloud { get; init; }

    /// <summary>At a place in source pixels. Null if the image has no place or no time of day.</summary>
    public Func<PixelPoint, SunView>? Light { get; init; }

    /// <summary>If not, <see cref="Light"/> has the sun alone, and a view from overhead that may be far from the truth.</summary>
    public bool IsViewKnown { get; init; } = true;

    /// <summary>Above zero where the view is only taken to be from overhead.</summary>
    public double ViewDoubtDeg { get; init; }

    /// <summary>Null unless the image is a scanner's lines.</summary>
    public Scans? Scans { get; init; }

    /// <summary>The reflectance of a source pixel as the product gives it, with nothing removed.</summary>
    public double? ReflectanceAt(int line, int pixel, ProductInfo product)
    {
        if (Band is not { Values: var values })
        {
            return null;
        }

        var (x, y) = ((int)((long)pixel * values.Width / product.Width), (int)((long)line * values.Height / product.Height));
        using var row = values.Read(y, 1);
        return Band.LacksSunCosine ? row[x, y] / Light?.Invoke(new(pixel + 0.5, line + 0.5)).Sun.Z : row[x, y];
    }
}
