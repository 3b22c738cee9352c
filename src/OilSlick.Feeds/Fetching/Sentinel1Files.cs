using OilSlick.Products;

namespace OilSlick.Feeds;

/// <summary>The files of a Sentinel-1 GRD product that are read: the manifest, and four of one polarisation, which is half of it.</summary>
internal static class Sentinel1Files
{
    private static readonly string[] Starts =
        ["annotation/", "annotation/calibration/calibration-", "annotation/calibration/noise-", "measurement/"];

    public static bool IsProduct(IEnumerable<string> paths) => paths.Any(path => Array.Exists(Starts, start => Is(path, start)));

    /// <summary>Null if one is missing.</summary>
    /// <param name="paths">Within the product.</param>
    /// <param name="band">The polarisation that was asked for, or null for VV, else HH.</param>
    public static List<string>? Needed(IReadOnlyCollection<string> paths, string? band)
    {
        var present = paths.SelectMany(path => Polarisation.In(Path.GetFileName(path))).ToHashSet();
        var polarisation = band?.ToUpperInvariant()
            ?? Polarisation.All.FirstOrDefault(each => !Polarisation.IsCross(each) && present.Contains(each));
        var own = paths.Where(path => Polarisation.In(Path.GetFileName(path)) is [var only] && only == polarisation).ToList();
        var needed = Starts.Select(start => own.Find(path => Is(path, start))).OfType<string>().ToList();
        return needed.Count == Starts.Length ? [.. paths.Where(path => path == Sentinel1Reader.Manifest), .. needed] : null;
    }

    private static bool Is(string path, string start) =>
        path.StartsWith(start, StringComparison.Ordinal) && !path.AsSpan(start.Length).Contains('/')
        && Path.GetExtension(path) is ".xml" or ".tiff" or ".tif";
}
