using System.Formats.Tar;
using System.IO.Compression;
using OilSlick.Domain;

namespace OilSlick.Products;

/// <summary>A product in a tar, read where it lies. A gzipped tar is first inflated to a temporary file.</summary>
internal sealed class TarFiles : ProductFiles
{
    private readonly InflatedFile? inflated;
    private readonly string tarPath;
    private readonly Dictionary<string, (long Offset, long Length)> entries = [];
    private string root = "";

    private TarFiles(string source)
        : base(source)
    {
        inflated = IsGzipped(source) ? new(target => Inflate(source, target)) : null;
        tarPath = inflated?.Path ?? Path.GetFullPath(source);
    }

    public static bool IsTar(string path) => path.EndsWith(".tar", StringComparison.OrdinalIgnoreCase) || IsGzipped(path);

    /// <summary>One that cannot be listed cheaply, or at all, may be a product.</summary>
    public static bool MayHoldProduct(string path)
    {
        try
        {
            using var tar = IsGzipped(path) ? null : new TarFiles(path);
            return tar is null || ProductFinder.MainFiles(tar.ReadEntries()).Count > 0;
        }
        catch (Exception exception) when (exception is InputException or IOException or InvalidDataException or UnauthorizedAccessException)
        {
            return true;
        }
    }

    /// <summary>The folder of the one product in a tar.</summary>
    public static (TarFiles Files, string MainFile) OpenProduct(string source)
    {
        var tar = new TarFiles(source);
        try
        {
            var path = ProductFinder.OnlyMainFile(source, "tar", tar.ReadEntries());
            tar.root = path[..(path.LastIndexOf('/') + 1)];
            return (tar, path[tar.root.Length..]);
        }
        catch
        {
            tar.Dispose();
            throw;
        }
    }

    public override IReadOnlyList<string> List(string folder) =>
    [
        .. entries.Keys.Where(path => path.StartsWith(root, StringComparison.Ordinal)).Select(path => path[root.Length..])
            .Where(path => path[..Math.Max(0, path.LastIndexOf('/'))] == folder).Order(StringComparer.Ordinal),
    ];

    public override void Dispose()
    {
        base.Dispose();
        inflated?.Dispose();
    }

    protected override long? LengthInside(string path) => entries.TryGetValue(root + path, out var entry) ? entry.Length : null;

    protected override Stream OpenInside(string path)
    {
        var (offset, length) = entries[root + path];
        var tar = OpenTar();
        tar.Position = offset;
        return new EntryStream(tar, length, owner: tar);
    }

    protected override string RasterPathInside(string path, bool inPlace) =>
        $"/vsisubfile/{entries[root + path].Offset}_{entries[root + path].Length},{tarPath}";

    private static bool IsGzipped(string path) =>
        path.EndsWith(".tar.gz", StringComparison.OrdinalIgnoreCase) || path.EndsWith(".tgz", StringComparison.OrdinalIgnoreCase);

    private static void Inflate(string source, Stream target)
    {
        using var gzip = new GZipStream(File.OpenRead(source), CompressionMode.Decompress);
        var buffer = new byte[1 << 18];
        while (gzip.Read(buffer) is var count and > 0)
        {
            target.Write(buffer, 0, count);
            Limits.Check(source, target.Position, Limits.ZipEntryBytes, "bytes in a tar");
        }
    }

    private FileStream OpenTar() => new(tarPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private List<string> ReadEntries()
    {
        using var file = OpenTar();
        using var reader = new TarReader(file);
        try
        {
            while (reader.GetNextEntry() is { } entry)
            {
                Limits.Check(Source, entries.Count, Limits.ZipEntries, "files in a tar");
                var path = entry.Name.StartsWith("./", StringComparison.Ordinal) ? entry.Name[2..] : entry.Name;
                if (entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile && ProductFinder.IsVisible(path))
                {
                    entries[path] = entry.DataOffset + entry.Length <= file.Length
                        ? (entry.DataOffset, entry.Length)
                        : throw new EndOfStreamException($"The tar ends within {path}.");
                }
            }
        }
        catch (Exception exception) when (exception is NotSupportedException or FormatException or OverflowException)
        {
            throw new InvalidDataException(exception.Message, exception);
        }

        return [.. entries.Keys];
    }
}
