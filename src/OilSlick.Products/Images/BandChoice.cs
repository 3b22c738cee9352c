using OilSlick.Domain;

namespace OilSlick.Products;

/// <summary>Finds a processed image's backscatter and incidence bands by their names.</summary>
internal static class BandChoice
{
    private static readonly string[] AncillaryWords = ["ANGLE", "INC", "INCIDENCE", "ELEVATION", "DEM", "MASK", "LATITUDE", "LONGITUDE"];

    /// <summary>The band to read, its polarisation if known, and all the image's polarisations.</summary>
    public static (ImageBand Band, string? Polarisation, List<string> All) Choose(
        string source, ImageDescription image, string? wanted, List<string> notes)
    {
        // SNAP calls the parts of a complex band i_VV and q_VV.
        if (image.Bands.Any(band => band.Name.StartsWith("q_", StringComparison.Ordinal)))
        {
            throw Complex(source);
        }

        var candidates = image.Bands.Where(band => !IsAncillary(band)).OrderBy(Rank).ToList();
        var ofFile = candidates.Count == 1 && Polarisation.In(image.Names[0]) is [var only] ? only : null;
        string? Of(ImageBand band) => Polarisation.In(band.Name) is [var own] ? own : ofFile;
        List<string> all = [.. Polarisation.All.Where(polarisation => candidates.Any(band => Of(band) == polarisation))];

        var chosen = wanted is not null
            ? Named(image.Bands, wanted) ?? candidates.Find(band => wanted.Equals(Of(band), StringComparison.OrdinalIgnoreCase))
                ?? throw NoSuchBand(source, image, wanted)
            : candidates.Find(band => Of(band) == "VV") ?? candidates.Find(band => Of(band) == "HH")
                ?? (all.Count > 0 ? throw Polarisation.OnlyCross(source, string.Join(" and ", all)) : candidates.FirstOrDefault())
                ?? throw new InputException(source, "It has no band of backscatter. Use the VV or HH image, or name a band with --band.");

        if (Polarisation.IsCross(Of(chosen)))
        {
            notes.Add(Polarisation.CrossNote);
        }
        else if (wanted is null && all.Count == 0 && candidates.Count > 1 && !AreAlike(chosen, candidates[1]))
        {
            notes.Add($"No band is named VV or HH, so band {chosen.Source.Number} is read. Choose another with --band.");
        }

        return (chosen, Of(chosen), all);
    }

    /// <summary>The angle to the ellipsoid is preferred to the local one, which follows the terrain.</summary>
    public static ImageBand? Incidence(IEnumerable<ImageBand> bands) => bands
        .Where(band =>
            band.Name.Contains("inciden", StringComparison.OrdinalIgnoreCase) || Polarisation.Words(band.Name) is ["ANGLE"] or ["INC", ..])
        .MinBy(band => band.Name.Contains("local", StringComparison.OrdinalIgnoreCase));

    public static InputException Complex(string source) =>
        new(
            source,
            "This is a complex (SLC) image, and only detected ones can be read. Use the ground-range product of the same acquisition.");

    private static bool IsAncillary(ImageBand band) =>
        band.Name.Contains("inciden", StringComparison.OrdinalIgnoreCase) || Polarisation.Words(band.Name).Any(AncillaryWords.Contains);

    /// <summary>SNAP keeps the raw amplitudes beside calibrated bands.</summary>
    private static int Rank(ImageBand band) => Polarisation.Words(band.Name).FirstOrDefault() switch
    {
        "SIGMA0" => 0,
        "GAMMA0" or "BETA0" => 1,
        _ => 2,
    };

    public static ImageBand? Named(IReadOnlyList<ImageBand> bands, string wanted) => int.TryParse(wanted, out var number)
        ? bands.ElementAtOrDefault(number - 1)
        : bands.FirstOrDefault(band => band.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));

    public static InputException NoSuchBand(string source, ImageDescription image, string wanted) => new(
        source,
        $"It has no band {wanted}. " +
        $"Give --band one of these: {string.Join(", ", image.Bands.Select((band, i) => $"{i + 1} {band.Name}".Trim()))}.");

    /// <summary>Whether two bands are channels of one grey picture.</summary>
    private static bool AreAlike(ImageBand first, ImageBand second) =>
        PixelSample.Take(first.Source, rows: 1).Values.SequenceEqual(PixelSample.Take(second.Source, rows: 1).Values);
}
