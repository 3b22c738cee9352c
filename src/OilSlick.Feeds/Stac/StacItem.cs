using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using OilSlick.Domain;
using OilSlick.Products;

namespace OilSlick.Feeds;

/// <summary>An item of a catalogue, as a product to fetch.</summary>
/// <param name="json">The feature.</param>
/// <param name="address">Where the catalogue has it.</param>
internal sealed partial class StacItem(JsonObject json, Uri address)
{
    public string Id => json.Text("id") ?? "";

    public DateTimeOffset? Time => json.Time("properties", "datetime") ?? json.Time("properties", "start_datetime");

    /// <summary>Catalogues end a Sentinel-1 id in their own ways, and list a product again when it is reprocessed.</summary>
    public string Key => Acquisition().Match(Id) is { Success: true } match
        ? $"{match.Groups["sensor"]}_{match.Groups["start"]}"
        : RemoteAddress.Shown(address);

    private JsonObject Assets => json["assets"] as JsonObject ?? [];

    // A GeoTIFF may have its time in nothing but its name.
    private string ImageName => Time is { } time && !ProductNames.HasTime(Id) ? $"{Id}_{time.UtcDateTime:yyyyMMdd'T'HHmmss}" : Id;

    /// <summary>Null if it lacks a file that is needed, or is of no kind that can be read.</summary>
    /// <param name="band">The band or polarisation that was asked for.</param>
    public RemoteProduct? Product(string? band)
    {
        if (!ProductNames.IsPlain(Id))
        {
            return null;
        }

        var polarisation = band?.ToUpperInvariant() ?? Polarisation.All.FirstOrDefault(
            each => !Polarisation.IsCross(each) && Href(each) is not null);
        var raster = polarisation is null ? null : Href(polarisation);

        // The raster of a Level-1 product is of no use without its annotation.
        var isLevel1 = Assets.Any(
            asset => Normal(asset.Key) is "safe-manifest" || asset.Key.StartsWith("schema-", StringComparison.Ordinal));
        var files = raster is null || !Polarisation.All.Contains(polarisation) ? Optical(band) ?? Zip() ?? (isLevel1 ? null : OnlyImage())
            : isLevel1 ? Sentinel1(polarisation!, raster) ?? Zip()
            : [new(raster.AbsoluteUri, $"{ImageName}_{polarisation}.tif")];
        return files is null ? null : new(RemoteAddress.Shown(address), files);
    }

    private static string Normal(string key) => key.ToLowerInvariant().Replace('_', '-');

    private List<RemoteFile>? Sentinel1(string polarisation, Uri raster)
    {
        // Where a product has an annotation of radio interference, Earth Search and the Planetary Computer link to that by mistake.
        var annotation = Href($"schema-product-{polarisation}");
        if (annotation is null || annotation.AbsolutePath.Contains("/annotation/rfi/", StringComparison.Ordinal))
        {
            annotation = RasterName().IsMatch(raster.AbsoluteUri)
                ? new(RasterName().Replace(raster.AbsoluteUri, "annotation$1.xml"))
                : null;
        }

        var name = polarisation.ToLowerInvariant();
        (Uri? Url, string Path)[] needed =
        [
            (annotation, $"annotation/{name}.xml"),
            (Href($"schema-calibration-{name}"), $"annotation/calibration/calibration-{name}.xml"),
            (Href($"schema-noise-{name}"), $"annotation/calibration/noise-{name}.xml"),
            (raster, $"measurement/{name}.tiff"),
        ];
        return Array.Exists(needed, file => file.Url is null)
            ? null
            : [.. needed.Prepend((Url: Href("safe-manifest"), Path: Sentinel1Reader.Manifest))
                .Where(file => file.Url is not null)
                .Select(file => new RemoteFile(file.Url!.AbsoluteUri, $"{Id}.SAFE/{file.Path}"))];
    }

    /// <summary>Sentinel-2 where its assets keep the product's layout, and Landsat.</summary>
    private List<RemoteFile>? Optical(string? band)
    {
        var urls = new Dictionary<string, Uri>();
        foreach (var (key, asset) in Assets)
        {
            if (Href(key) is { } url && (asset.Text("file:local_path") ?? Uri.UnescapeDataString(url.AbsolutePath)) is var path)
            {
                urls.TryAdd(path.Split(".SAFE/") is [_, var within] ? within : Path.GetFileName(path), url);
            }
        }

        var isSentinel2 = urls.Keys.Any(path => path.StartsWith("GRANULE/", StringComparison.Ordinal));
        var needed = isSentinel2 || urls.Keys.Any(path => LandsatReader.StemOf(path) is not null)
            ? NeededFiles.Among([.. urls.Keys], band)
            : null;

        // The clouds of Level-1C may be only in its zip.
        return isSentinel2 && needed?.Exists(NeededFiles.IsCloudMask) == false && Zip() is { } zip
            ? zip
            : needed?.ConvertAll(path => new RemoteFile(urls[path].AbsoluteUri, isSentinel2 ? $"{Id}.SAFE/{path}" : path));
    }

    private List<RemoteFile>? Zip() =>
        Href("product") is { } zip && (Asset("product").Text("type") == "application/zip" || ZipFiles.IsZip(zip.AbsolutePath))
            ? [new(zip.AbsoluteUri, $"{Id}.zip")]
            : null;

    private List<RemoteFile>? OnlyImage()
    {
        var images = Assets.Where(asset => !Polarisation.IsCross(asset.Key.ToUpperInvariant())).Select(asset => Href(asset.Key))
            .Where(url => Path.GetExtension(url?.AbsolutePath)?.ToLowerInvariant() is ".tif" or ".tiff");
        return images.ToList() is [{ } image] ? [new(image.AbsoluteUri, $"{ImageName}.tif")] : null;
    }

    private JsonNode? Asset(string key) => Assets.FirstOrDefault(asset => Normal(asset.Key) == Normal(key)).Value;

    /// <summary>An http or https URL if there is one, and otherwise one in S3. The Data Space's own S3 is not Amazon's.</summary>
    private Uri? Href(string key)
    {
        var asset = Asset(key);
        var urls = new[] { asset.Text("href"), asset.Text("alternate", "https", "href") }
            .Select(href => href is not null && Uri.TryCreate(new Uri(RemoteAddress.Shown(address)), href, out var url) ? url : null)
            .OfType<Uri>()
            .ToList();
        var region = asset.Text("storage:region") ?? json.Text("properties", "storage:region");
        return urls.Find(RemoteAddress.IsWeb) ?? (urls is [{ Scheme: "s3", Host: not "eodata" } s3, ..]
            ? region is null ? s3 : RemoteAddress.WithQuery(s3, $"region={Uri.EscapeDataString(region)}")
            : null);
    }

    [GeneratedRegex(@"^(?<sensor>S1[A-Z]_\w\w)_GRD._1S[SD][HV]_(?<start>\d{8}T\d{6})_", RegexOptions.ExplicitCapture)]
    private static partial Regex Acquisition();

    /// <summary>As a path, or as the Data Space's Nodes(measurement)/Nodes(NAME.tiff).</summary>
    [GeneratedRegex(@"measurement(\)?/[^/]+)\.tiff")]
    private static partial Regex RasterName();
}
