using System.Text.RegularExpressions;
using OilSlick.Domain;

namespace OilSlick.Products;

/// <summary>Turns what a user points at into products.</summary>
internal static partial class ProductFinder
{
    public const string Supported =
        "Sentinel-1 GRD (.SAFE or .zip), Envisat and ERS (.N1, .E1, .E2), RADARSAT-1 and -2, BEAM-DIMAP (.dim), " +
        "Sentinel-2 (.SAFE or .zip), Sentinel-3 OLCI (.SEN3 or .zip), Landsat Collection 2 (folder or .tar), " +
        "NASA ocean-colour Level-2 (.nc or HDF4), GeoTIFF, PNG and JPEG";

    private static readonly string[] UnfinishedExtensions = [".part", ".partial", ".crdownload", ".download", ".incomplete"];

    /// <summary>A product is itself. A folder gives the products directly in it, in ordinal order.</summary>
    /// <exception cref="InputException">It does not exist, or is a folder with no product.</exception>
    public static IReadOnlyList<string> Expand(string source) => ProductFiles.Guard(source, () =>
    {
        RequireExisting(source);
        if (!Directory.Exists(source) || MainFileOf(source) is not null)
        {
            return [source];
        }

        var products = WithoutCompanions([.. Directory.EnumerateFileSystemEntries(source).Where(IsProduct).Order(StringComparer.Ordinal)]);
        return products.Count > 0
            ? products
            : throw new InputException(source, $"The folder holds no product. These can be read: {Supported}.");
    });

    public static void RequireExisting(string source)
    {
        if (!Path.Exists(source))
        {
            throw new InputException(source, source.Contains("://", StringComparison.Ordinal)
                ? "Products are read from local files only. Download it, and give its path."
                : "There is no such file or folder. Check the path.");
        }
    }

    public static bool IsUnfinishedDownload(string path) => UnfinishedExtensions.Contains(Path.GetExtension(path).ToLowerInvariant());

    /// <summary>The main file of the product that fills a folder, if one does. A SAFE folder counts even without its manifest.</summary>
    public static string? MainFileOf(string folder) =>
        Directory.EnumerateFiles(folder).Where(file => ProductFormat.Of(file) is { FillsFolder: true }).Min(StringComparer.Ordinal)
        ?? (Sentinel1Reader.IsProductFolder(folder) ? Path.Combine(folder, Sentinel1Reader.Manifest) : LoneLandsatScene(folder));

    /// <summary>The main files among the paths in a zip or tar.</summary>
    public static List<string> MainFiles(List<string> paths)
    {
        var byFormat = paths.ToLookup(ProductFormat.Of);
        var unlisted = paths.Select(Sentinel1Reader.ManifestBeside).OfType<string>().Distinct().ToList();
        return unlisted.Count > 0
            ? unlisted
            : WithoutCompanions([.. ProductFormat.All.Where(byFormat.Contains).Take(1).SelectMany(format => byFormat[format])]);
    }

    /// <exception cref="InputException">The zip or tar holds no product, or several.</exception>
    public static string OnlyMainFile(string source, string kind, List<string> paths) => MainFiles(paths) switch
    {
        [var path] => path,
        [] => throw new InputException(source, $"The {kind} holds no product. These can be read: {Supported}."),
        var several => throw new InputException(source, $"The {kind} holds {several.Count} products. Un{kind} it, and give the folder."),
    };

    /// <summary>Whether a path in a zip or tar is a file, and not one that macOS added.</summary>
    public static bool IsVisible(string path) => path.Split('/').All(part => part is not ("" or "__MACOSX") && !part.StartsWith('.'));

    /// <summary>
    /// Leaves out the cross-polarised image, masks and previews that RTC products put beside NAME_VV.tif, and a Landsat scene's bands.
    /// </summary>
    public static List<string> WithoutCompanions(List<string> paths)
    {
        paths = LandsatReader.WithoutBands(paths);
        var parts = paths.ConvertAll(path => Layer().Match(path));
        var stems = parts.Where(part => part.Groups["copolarised"].Success).Select(part => part.Groups["stem"].Value).ToHashSet();
        return [.. paths.Where((_, i) => parts[i].Groups["copolarised"].Success || !stems.Contains(parts[i].Groups["stem"].Value))];
    }

    /// <summary>Hidden files, such as the ._NAME that macOS adds to archives and disks.</summary>
    public static bool IsHidden(string path) => Path.GetFileName(path).StartsWith('.');

    private static bool IsProduct(string path) =>
        !IsHidden(path) && (Directory.Exists(path) ? CanList(path) && MainFileOf(path) is not null : IsProductFile(path));

    private static bool IsProductFile(string path)
    {
        var name = IsUnfinishedDownload(path) ? Path.ChangeExtension(path, null) : path;
        return ZipFiles.IsZip(name) ? name != path || ZipFiles.MayHoldProduct(path)
            : TarFiles.IsTar(name) ? name != path || TarFiles.MayHoldProduct(path)
            : ProductFormat.Of(name) is not null || OceanColourReader.IsRenamed(path);
    }

    /// <summary>Landsat's tars have no folder in them, so scenes are often unpacked side by side, or among other products.</summary>
    private static string? LoneLandsatScene(string folder) =>
        Directory.EnumerateFiles(folder).Any(file => ProductFormat.Of(file) == LandsatReader.Format)
        && WithoutCompanions([.. Directory.EnumerateFileSystemEntries(folder).Where(IsProduct)]) is [var only]
        && ProductFormat.Of(only) == LandsatReader.Format
            ? only
            : null;

    private static bool CanList(string folder) =>
        Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions { IgnoreInaccessible = true }).Any()
        || Sentinel1Reader.IsProductFolder(folder);

    [GeneratedRegex(
        @"^(?<stem>.+?)([_-](?<copolarised>vv|hh)\.tiff?|[_-](vh|hv|inc_map|ls_map|dem|area|rgb|mask|browse)\.(tiff?|png)|\.png)$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Layer();
}
