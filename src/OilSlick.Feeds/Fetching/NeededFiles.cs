using System.Text.RegularExpressions;
using OilSlick.Products;

namespace OilSlick.Feeds;

/// <summary>The files of a product that its reader opens, which may be a tenth of it. Paths are within the product.</summary>
internal static partial class NeededFiles
{
    private static readonly string[] Sentinel1Starts =
        ["annotation/", "annotation/calibration/calibration-", "annotation/calibration/noise-", "measurement/"];

    /// <summary>The main file is first. Null if one is missing; all of them for a product of another kind.</summary>
    /// <param name="paths">Those that there are.</param>
    /// <param name="band">The band or polarisation that was asked for.</param>
    public static List<string>? Among(List<string> paths, string? band) =>
        paths.Exists(path => path.StartsWith("GRANULE/", StringComparison.Ordinal) || Sentinel2Header().IsMatch(path))
            ? Sentinel2(paths, band)
        : paths.Exists(IsOfSentinel1) || paths is [Sentinel1Reader.Manifest] ? Sentinel1(paths, band)
        : paths.Exists(path => LandsatReader.StemOf(path) is not null) ? Landsat(paths, band)
        : paths;

    public static bool IsOfSentinel1(string path) => Array.Exists(Sentinel1Starts, start => IsIn(path, start));

    public static bool IsCloudMask(string path) => HasWord(path, "SCL") || HasWord(path, "CLASSI");

    private static List<string>? Sentinel1(List<string> paths, string? band)
    {
        var polarisation = band ?? Polarisation.All.FirstOrDefault(
            each => !Polarisation.IsCross(each) && paths.Exists(path => HasWord(path, each)));
        var own = paths.FindAll(path => polarisation is not null && HasWord(path, polarisation));
        return AllOf([.. Sentinel1Starts.Select(start => own.Find(path => IsIn(path, start)))]) is { } needed
            ? [.. paths.Where(path => path == Sentinel1Reader.Manifest), .. needed]
            : null;
    }

    // Bands are read at their finest, and classes at their coarsest. Level-1C has had a raster of clouds only since 2022.
    private static List<string>? Sentinel2(List<string> paths, string? band)
    {
        var images = paths.Where(path => IsImage(path) && path.Contains("/IMG_DATA/")).Order(StringComparer.Ordinal).ToList();
        var header = paths.Find(Sentinel2Header().IsMatch);
        var cloud = paths.Where(path => IsImage(path) && IsCloudMask(path)).OrderBy(path => HasWord(path, "SCL"))
            .ThenBy(path => path, StringComparer.Ordinal).LastOrDefault();
        var wanted = band is { Length: 2 } ? band.Insert(1, "0") : band ?? "B08";
        return AllOf(
        [
            header,
            paths.Find(path => path.EndsWith("/MTD_TL.xml", StringComparison.Ordinal)),
            images.Find(path => HasWord(path, wanted)),
            images.Find(path => HasWord(path, "B04")),
            .. cloud is null && header?.Contains("L1C") == true ? [] : new[] { cloud },
        ]);
    }

    private static List<string>? Landsat(List<string> paths, string? band)
    {
        var header = paths.Where(path => LandsatReader.StemOf(path) is not null)
            .MaxBy(path => path.EndsWith(".txt", StringComparison.Ordinal))!;
        var (nearInfrared, red) = header is [_, 'C' or 'O', ..] ? ("B5", "B4") : ("B4", "B3");
        var wanted = band is null ? nearInfrared : $"B{band.ToUpperInvariant().Replace("SR_", "").TrimStart('B')}";
        return AllOf([header, .. new[] { wanted, red, "PIXEL" }.Select(word => paths.Find(path => IsImage(path) && HasWord(path, word)))]);
    }

    private static List<string>? AllOf(string?[] paths) => paths.Contains(null) ? null : [.. paths.OfType<string>().Distinct()];

    private static bool HasWord(string path, string word) => Polarisation.Words(Path.GetFileName(path)).Contains(word.ToUpperInvariant());

    private static bool IsImage(string path) => Path.GetExtension(path).ToLowerInvariant() is ".tif" or ".tiff" or ".jp2";

    private static bool IsIn(string path, string start) =>
        path.StartsWith(start, StringComparison.Ordinal) && !path.AsSpan(start.Length).Contains('/')
        && (IsImage(path) || Path.GetExtension(path) == ".xml");

    [GeneratedRegex(@"^MTD_MSIL(1C|2A)\.xml$")]
    private static partial Regex Sentinel2Header();
}
