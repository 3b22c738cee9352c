using OilSlick.Domain;
using OilSlick.Gdal;

namespace OilSlick.Products;

/// <summary>GeoTIFFs and plain pictures.</summary>
internal static class ImageReader
{
    private static readonly string[] Extensions = [".tif", ".tiff", ".gtiff", ".gtif", ".png", ".jpg", ".jpeg"];
    private static readonly string[] Drivers = ["GTiff", "PNG", "JPEG"];
    private static readonly string[] WorldFiles = [".tfw", ".pgw", ".jgw", ".wld"];

    public static ProductFormat Format { get; } = new(name => Extensions.Contains(Path.GetExtension(name)), FillsFolder: false, Open)
    {
        Companions = (files, path) => [.. SidecarsOf(path), .. IncidenceMap(files, path).Select(band => band.Source.Path)],
    };

    private static Product Open(ProductEntry entry, ReadOptions options)
    {
        var (files, path) = (entry.Files, entry.MainFile);
        var isTiff = CheckSignature(files, path);
        var sidecars = SidecarsOf(path);
        var source =
            new BandSource(files, path, Drivers) { Sidecars = Array.FindAll(sidecars, sidecar => files.Length(sidecar) is not null) };
        foreach (var sidecar in source.Sidecars)
        {
            Limits.Check(files.Source, files.Length(sidecar) ?? 0, Limits.SidecarBytes, $"bytes in {sidecar}");
        }

        using var file = source.Open();
        Limits.CheckRaster(files.Source, file.Width, file.Height);
        Limits.Check(files.Source, file.BandCount, Limits.Bands, "bands");
        var metadata = file.Metadata();
        var snap = isTiff ? SnapTag.Read(files, path) : null;
        var notes = new List<string>();
        var grid = Georeference.Of(files.Source, file) ?? WithoutReferenceSystem(files.Source, file, notes);
        string[] names = [path, entry.Name, .. SentinelFolderOf(files.Source), .. snap?.Names ?? []];
        var image = new ImageDescription(
            grid is null ? "picture" : file.Driver == "GTiff" ? "GeoTIFF" : file.Driver, file.Width, file.Height)
        {
            Bands = [.. snap?.Describe(Bands(file, source)) ?? Bands(file, source), .. IncidenceMap(files, path)],
            Grid = grid,
            Time = snap?.Time ?? AcquisitionTime.Find(metadata, names, notes),
            Names = [.. names, metadata.GetValueOrDefault("TIFFTAG_IMAGEDESCRIPTION", "")],
            Notes = notes,
        };
        return OpticalImage.Is(image, options)
            ? OpticalImage.Create(entry, image, metadata, options)
            : ImageProduct.Create(entry, image, options);
    }

    private static string[] SidecarsOf(string path) =>
        [path + ".aux.xml", .. WorldFiles.Select(extension => Path.ChangeExtension(path, extension))];

    /// <summary>Whether it is a TIFF. GDAL's own refusal would not say what is wrong.</summary>
    private static bool CheckSignature(ProductFiles files, string path)
    {
        using var stream = files.Open(path);
        var start = new byte[64];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start switch
        {
            [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => true,
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] or [0xFF, 0xD8, ..] => false,
            _ when start.AsSpan().IndexOf("<VRT"u8) >= 0 => throw new InputException(
                files.Source,
                "This is a VRT, which only points at other files and is not read. Turn it into a GeoTIFF with gdal_translate."),
            _ => throw new InputException(
                files.Source,
                $"It is not a product or an image; it may be a failed download. These can be read: {ProductFinder.Supported}."),
        };
    }

    private static List<ImageBand> Bands(RasterFile file, BandSource source)
    {
        var bands = file.Bands.ToList();
        var alpha = bands.FindIndex(band => band.Colour == BandColour.Alpha);
        return
        [
            .. bands.Select((band, index) => new ImageBand(band.Description, band.Unit, source with
            {
                Number = index + 1,
                AlphaNumber = alpha > 0 ? alpha + 1 : null,
                Encoding = Declared(band),
            })
            { Colour = band.Colour }).Where((_, index) => index != alpha || alpha == 0),
        ];
    }

    /// <summary>An RTC product may have NAME_inc_map.tif beside NAME_VV.tif.</summary>
    private static ImageBand[] IncidenceMap(ProductFiles files, string path) =>
        path.LastIndexOf('_') is var end and > 0 && $"{path[..end]}_inc_map.tif" is var map && files.Length(map) > 0
            ? [new("incidence", "", new(files, map, ["GTiff"]))]
            : [];

    private static PixelEncoding Declared(RasterBand band) =>
        new(PixelUnits.Stretched) { Scale = band.Scale, Offset = band.Offset, NoData = band.NoData, Palette = Greys(band) };

    /// <summary>The grey of each entry of a palette.</summary>
    private static float[]? Greys(RasterBand band) => band.Palette()
        ?.Select((entry, index) => entry.Alpha == 0 || index == band.NoData ? float.NaN : (entry.Red + entry.Green + entry.Blue) / 3f)
        .ToArray();

    /// <summary>A world file gives no reference system. Coordinates that can only be degrees are taken as such.</summary>
    private static GeoGrid? WithoutReferenceSystem(string source, RasterFile file, List<string> notes)
    {
        if (file.Transform is not { } transform)
        {
            return null;
        }

        var looksLikeDegrees = Math.Abs(transform.XPerColumn) is > 0 and < 0.02 && Math.Abs(transform.Left) <= 360
            && Math.Abs(transform.Top) <= 90;
        notes.Add(looksLikeDegrees
            ? "The image has no reference system, so its coordinates are taken as degrees on WGS 84."
            : "The image has coordinates but no reference system, so it is read as a picture. Give it one with gdal_edit.py -a_srs.");
        return looksLikeDegrees ? Georeference.FromTransform(source, file.Width, file.Height, transform, CoordinateTransform.Wgs84) : null;
    }

    /// <summary>The product's name, for a raster that is still in its measurement folder.</summary>
    private static string[] SentinelFolderOf(string source) =>
        new FileInfo(source).Directory is { Name: "measurement", Parent: { } product } ? [product.Name] : [];
}
