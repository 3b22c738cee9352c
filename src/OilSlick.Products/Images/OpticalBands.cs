using System.Text.RegularExpressions;
using OilSlick.Gdal;

namespace OilSlick.Products;

/// <summary>Finds the near infrared and the red among a plain image's bands, by their names or else by their usual order.</summary>
internal static partial class OpticalBands
{
    /// <summary>Whether their names or units are those of an optical image.</summary>
    public static bool AreNamed(IReadOnlyList<ImageBand> bands) => bands.Any(band =>
        NearInfraredName().IsMatch(band.Name) || (RedName().IsMatch(band.Name) && band.Colour != BandColour.Red)
        || $"{band.Name} {band.Unit}".Contains("reflectance", StringComparison.OrdinalIgnoreCase));

    /// <summary>The red is null if there is none, or if it is itself the band that is read.</summary>
    public static (ImageBand Band, ImageBand? Red) Choose(string source, ImageDescription image, string? wanted, List<string> notes)
    {
        var bands = image.Bands;
        ImageBand? Find(Regex name) => bands.FirstOrDefault(band => name.IsMatch(band.Name));
        ImageBand? Numbered(int number) => BandChoice.Named(bands, $"SR_B{number}") ?? BandChoice.Named(bands, $"B{number}");

        // Landsat numbers its bands in its own way, and the older ones differently again.
        var names = string.Join(' ', image.Names);
        var (named, red) =
            OlderLandsatName().IsMatch(names) ? (Numbered(4), Numbered(3))
            : LandsatName().IsMatch(names) || BandChoice.Named(bands, "SR_B5") is not null ? (Numbered(5), Numbered(4))
            : (null, null);
        named ??= Find(NearInfraredName());
        red ??= Find(RedName()) ?? bands.FirstOrDefault(band => band.Colour == BandColour.Red);
        var band = wanted is null ? named : BandChoice.Named(bands, wanted) ?? throw BandChoice.NoSuchBand(source, image, wanted);
        if (band is null)
        {
            // Blue, green, red and near infrared; or all of Sentinel-2.
            var isUnnamed = bands.All(each => each.Name.Length == 0);
            (band, red) = bands.Count switch
            {
                4 when isUnnamed => (bands[3], red ?? bands[2]),
                12 or 13 when isUnnamed => (bands[7], bands[3]),
                _ => (red ?? bands[0], null),
            };
            notes.AddRange(bands.Count > 1
                ? [$"No band is named as near infrared, so band {band.Source.Number} is read. Choose another with --band."]
                : []);
        }

        return (band, red == band ? null : red);
    }

    /// <summary>Exports from Earth Engine and its like often keep the product's classes as a band.</summary>
    public static Layer? Cloud(ImageDescription image) =>
        BandChoice.Named(image.Bands, "SCL") is { } classes ? RasterLayer.Open(classes.Source, new(1), CloudClasses.FromSceneClass)
        : BandChoice.Named(image.Bands, "QA_PIXEL") is { } bits ? RasterLayer.Open(bits.Source, new(1), CloudClasses.FromLandsatQuality)
        : null;

    [GeneratedRegex(
        @"^(nir(08)?|near.?infra.?red|B0?8|B8A|SR_B5|sur_refl_b02|(rho[st]?|reflectance)_?8[0-9]{2})\b", RegexOptions.IgnoreCase)]
    private static partial Regex NearInfraredName();

    [GeneratedRegex(@"^(red|B0?4|sur_refl_b01|(rho[st]?|reflectance)_?6[2-8][0-9])\b", RegexOptions.IgnoreCase)]
    private static partial Regex RedName();

    [GeneratedRegex("L[CO]0[89]|Landsat.?[89]", RegexOptions.IgnoreCase)]
    private static partial Regex LandsatName();

    [GeneratedRegex("L[TE]0[457]|Landsat.?[457]", RegexOptions.IgnoreCase)]
    private static partial Regex OlderLandsatName();
}
