using System.IO.Compression;
using OilSlick.Domain;

namespace OilSlick.Products;

/// <summary>A product in a zip. No file is ever written under a name that the zip gives.</summary>
internal sealed class ZipFiles : ProductFiles
{
    private readonly string zipPath;
    private readonly string root;
    private readonly Dictionary<string, Entry> entries = [];
    private readonly Dictionary<string, InflatedFile> inflated = [];

    private ZipFiles(string source, string root, List<Entry> all)
        : base(source)
    {
        (zipPath, this.root) = (Path.GetFullPath(source), root);
        foreach (var entry in all.Where(entry => entry.Path.StartsWith(root, StringComparison.Ordinal)))
        {
            entries[entry.Path[root.Length..]] = entry;
        }
    }

    public IEnumerable<string> Paths => entries.Keys;

    public static bool IsZip(string path) => path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);

    /// <summary>A zip that cannot be listed may be a product, and must be reported as broken.</summary>
    public static bool MayHoldProduct(string path)
    {
        try
        {
            return ProductFinder.MainFiles([.. ReadEntries(path).Select(entry => entry.Path)]).Count > 0;
        }
        catch (Exception exception) when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }

    /// <summary>The whole zip.</summary>
    public static ZipFiles OpenAll(string source) => new(source, "", ReadEntries(source));

    /// <summary>The folder of the one product in a zip.</summary>
    public static (ZipFiles Files, string MainFile) OpenProduct(string source)
    {
        var all = ReadEntries(source);
        var path = ProductFinder.OnlyMainFile(source, "zip", [.. all.Select(entry => entry.Path)]);
        var folderLength = path.LastIndexOf('/') + 1;
        return (new(source, path[..folderLength], all), path[folderLength..]);
    }

    public override IReadOnlyList<string> List(string folder) =>
        [.. entries.Keys.Where(path => path[..Math.Max(0, path.LastIndexOf('/'))] == folder).Order(StringComparer.Ordinal)];

    /// <summary>Copies a file out, and checks it against the zip's checksum.</summary>
    public void Extract(string path, Stream target)
    {
        using var stream = Open(path);
        stream.CopyTo(target, 1 << 18);
    }

    public override void Dispose()
    {
        lock (inflated)
        {
            foreach (var file in inflated.Values)
            {
                file.Dispose();
            }

            inflated.Clear();
        }

        base.Dispose();
    }

    protected override long? LengthInside(string path) => entries.TryGetValue(path, out var entry) ? entry.Length : null;

    protected override Stream OpenInside(string path)
    {
        Limits.Check(Source, entries[path].Length, Limits.ZipEntryBytes, $"bytes in {path}");
        return EntryStream.InZip(zipPath, entries[path].Index);
    }

    /// <summary>Seeking in a deflated file inflates all that comes before, so it is inflated to disk once.</summary>
    protected override string RasterPathInside(string path, bool inPlace)
    {
        var entry = entries[path];
        if (inPlace || entry.IsStored || entry.Length < InflatedFile.WorthwhileBytes)
        {
            return $"/vsizip/{{{zipPath}}}/{root}{path}";
        }

        lock (inflated)
        {
            if (!inflated.TryGetValue(path, out var file))
            {
                inflated[path] = file = Guard(Source, () => new InflatedFile(target => Extract(path, target)));
            }

            return file.Path;
        }
    }

    private static List<Entry> ReadEntries(string source)
    {
        try
        {
            using var zip = ZipFile.OpenRead(source);
            Limits.Check(source, zip.Entries.Count, Limits.ZipEntries, "files in a zip");
            return
            [
                .. zip.Entries
                    .Select((entry, index) =>
                        new Entry(entry.FullName.Replace('\\', '/'), index, entry.Length, entry.CompressedLength))
                    .Where(entry => ProductFinder.IsVisible(entry.Path)),
            ];
        }
        catch (InvalidDataException exception)
        {
            throw new InputException(
                source,
                "The zip has no list of files at its end, so it is an unfinished download, or not a zip. Download it again.",
                exception);
        }
    }

    private sealed record Entry(string Path, int Index, long Length, long CompressedLength)
    {
        public bool IsStored => Length == CompressedLength;
    }
}
