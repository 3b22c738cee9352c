using OilSlick.Domain;

namespace OilSlick.Products;

/// <summary>
/// RADARSAT-1 and other radar images in CEOS, as far as GDAL reads them: located by their control points, and uncalibrated.
/// </summary>
internal static class CeosReader
{
    /// <summary>The layout of the Canadian and European stations, in which every product's image has the same name.</summary>
    public static ProductFormat FolderFormat { get; } = new(name => name == "dat_01.001", FillsFolder: true, Open);

    /// <summary>NAME.sard beside NAME.sarl, or the Alaska Satellite Facility's NAME.D beside NAME.L.</summary>
    public static ProductFormat FileFormat { get; } = new(name => Path.GetExtension(name) is ".sard" or ".d", FillsFolder: false, Open)
    {
        Companions = (files, path) => files.List("").Where(name => Path.ChangeExtension(name, null) == Path.ChangeExtension(path, null)),
    };

    private static Product Open(ProductEntry entry, ReadOptions options)
    {
        // GDAL finds the leader by the image's name, so a zipped image is read in place.
        var source = new BandSource(entry.Files, entry.MainFile, ["SAR_CEOS"]) { IsReadInPlace = true };
        using var file = source.Open();
        var metadata = file.Metadata();
        var isRadarsat = metadata.Values.Any(value => value.Contains("RSAT", StringComparison.Ordinal));
        var image = new ImageDescription("CEOS", file.Width, file.Height)
        {
            // RADARSAT-1 had only HH.
            Bands = [new(isRadarsat ? "HH" : "", "", source)],
            Grid = Georeference.Of(entry.Files.Source, file),
            Time = ProductTime.Parse(metadata.GetValueOrDefault("CEOS_ACQUISITION_TIME", "")),
            Names = [entry.Name, isRadarsat ? "RS1" : ""],
            Notes = ["A CEOS image is not calibrated, so rules that need absolute backscatter are passed over. Give --wind."],
        };
        return ImageProduct.Create(entry, image, options with { Units = options.Units ?? PixelUnits.Stretched });
    }
}
