using System.Security.Cryptography;
using System.Text;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Products;

namespace OilSlick.Pipeline;

/// <summary>
/// Products, models and other files that an archive holds among its blobs. A reference, such as
/// <c>store:uploads/HASH/NAME</c>, stands wherever a request takes a path, and may lead into an added folder.
/// </summary>
internal sealed class ProductStore(BlobStore blobs, SiloScratch scratch) : IDisposable
{
    /// <summary>These are kept, since nothing else could bring them back.</summary>
    public const string Uploads = "uploads";

    /// <summary>These are kept only until their run has ended.</summary>
    public const string Fetched = "fetched";

    private const string Scheme = "store:";
    private const string WholeMark = ".whole";

    // Enough for a scene to find the mirror that identified it, and the wind and land files that all scenes share.
    private const int IdleMirrors = 6;

    private readonly Leases<Mirror> mirrors = new();

    public static bool IsReference(string text) => text.StartsWith(Scheme, StringComparison.Ordinal)
        && text[Scheme.Length..].Split('/') is [Uploads or Fetched, _, _, ..] && IsPlainName(text);

    /// <summary>Whether a blob's name can be joined to a folder without leading out of it.</summary>
    public static bool IsPlainName(string name) =>
        name.Split('/').All(part => part is not ("" or "." or ".."))
        && !name.Any(character => character == '\\' || char.IsControl(character));

    public static bool IsFetched(string source) => source.StartsWith($"{Scheme}{Fetched}/", StringComparison.Ordinal);

    /// <summary>The folder of blobs that was added as one.</summary>
    public static string FolderOf(string reference) => string.Join('/', reference[Scheme.Length..].Split('/')[..2]);

    /// <summary>What adding these files would return.</summary>
    public static string ReferenceOf(FileSet set, bool isSetting = false) =>
        $"{Scheme}{Uploads}/{(isSetting ? "setting-" : "")}{HashOf(FilesIn(set))}/{set.NameOf(set.Main)}";

    /// <summary>Copies a file or folder in. The same name and content give the same reference.</summary>
    public string Add(string path)
    {
        path = Path.TrimEndingDirectorySeparator(path);
        return Add(new FileSet(Path.GetDirectoryName(path)!, path, [path]));
    }

    /// <summary>Copies files in together, and returns a reference to the main one.</summary>
    /// <param name="set">What to copy.</param>
    /// <param name="isSetting">Keeps a model, wind or land file apart from the same file sent as a scene, which may be discarded.</param>
    public string Add(FileSet set, bool isSetting = false)
    {
        var reference = ReferenceOf(set, isSetting);
        if (!Has(reference))
        {
            Put(FolderOf(reference), FilesIn(set));
        }

        return reference;
    }

    /// <summary>Copies in all that was downloaded into a folder, and returns a reference to the product among it.</summary>
    public string AddFetched(string downloads, string product)
    {
        var folder = $"{Fetched}/{Guid.CreateVersion7():N}";
        var name = Path.GetRelativePath(downloads, product).Replace(Path.DirectorySeparatorChar, '/');
        var parent = name == "." ? Path.GetDirectoryName(downloads)! : downloads;
        Put(folder, FilesIn(downloads, parent));
        return $"{Scheme}{folder}/{(name == "." ? Path.GetFileName(downloads) : name)}";
    }

    /// <summary>Whether all that was added with it is there.</summary>
    public bool Has(string reference) =>
        IsReference(reference) && blobs.List(FolderOf(reference)).Any(blob => blob.Name == $"{FolderOf(reference)}/{WholeMark}");

    /// <summary>Deletes all that was added with it. Does nothing to a path.</summary>
    public void Discard(string source)
    {
        if (IsReference(source))
        {
            blobs.DeleteAll(FolderOf(source));
            mirrors.Drop(idle => idle.Where(folder => folder == FolderOf(source)));
        }
    }

    /// <summary>A path on this silo, which lasts until what this adds to <paramref name="held"/> is disposed of.</summary>
    public string Localise(string reference, List<IDisposable> held)
    {
        var (name, folder) = (reference[Scheme.Length..], FolderOf(reference));
        if (blobs is not AzureBlobs remote)
        {
            return ((BlobFolder)blobs).PathOf(name);
        }

        mirrors.Drop(idle => idle.Skip(IdleMirrors));
        var lease = mirrors.Take(folder, () => Has(reference)
            ? new(remote, folder, scratch.NewFolder())
            : throw new InputException(reference, "the archive's store no longer holds it. Ingest it again."));
        held.Add(lease);
        return Path.Combine(lease.Value.Root, name[(folder.Length + 1)..]);
    }

    public void Dispose() => mirrors.Drop(idle => idle);

    private static List<(string Name, string Path)> FilesIn(FileSet set) =>
        [.. set.Files.Select(file => (Name: set.NameOf(file), Path: file)).OrderBy(file => file.Name, StringComparer.Ordinal)];

    private static List<(string Name, string Path)> FilesIn(string path, string parent) =>
    [
        .. (Directory.Exists(path) ? Directory.EnumerateFiles(path, "*", SearchOption.AllDirectories) : [path])
            .Select(file => (Name: Path.GetRelativePath(parent, file).Replace(Path.DirectorySeparatorChar, '/'), Path: file))
            .OrderBy(file => file.Name, StringComparer.Ordinal),
    ];

    private static string HashOf(List<(string Name, string Path)> files)
    {
        using var whole = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var (name, path) in files)
        {
            using var content = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 1 << 20);
            whole.AppendData([.. Encoding.UTF8.GetBytes(name), 0, .. SHA256.HashData(content)]);
        }

        return Convert.ToHexStringLower(whole.GetCurrentHash())[..20];
    }

    private void Put(string folder, List<(string Name, string Path)> files)
    {
        foreach (var (name, path) in files)
        {
            if (!IsPlainName(name))
            {
                throw new InputException(name, "a stored file's name cannot hold a backslash or a control character. Rename it.");
            }

            if (blobs is BlobFolder || !ZipFiles.IsZip(path) || !TryPutUnzipped($"{folder}/{name}", path))
            {
                blobs.Upload($"{folder}/{name}", path);
            }
        }

        blobs.Write($"{folder}/{WholeMark}", _ => { });
    }

    // A deflated raster cannot be read by range, so a product that fills a folder is stored as one, under the zip's name.
    private bool TryPutUnzipped(string folder, string zipPath)
    {
        var unzipped = scratch.NewFolder();
        try
        {
            var (zip, mainFile) = ZipFiles.OpenProduct(zipPath);
            using (zip)
            {
                if (ProductFormat.Of(mainFile) is not { FillsFolder: true } || !zip.Paths.All(IsPlainName))
                {
                    return false;
                }

                foreach (var name in zip.Paths)
                {
                    Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(unzipped, name))!);
                    using var file = File.Create(Path.Combine(unzipped, name));
                    zip.Extract(name, file);
                }
            }

            FilesIn(unzipped, unzipped).ForEach(file => blobs.Upload($"{folder}/{file.Name}", file.Path));
            return true;
        }
        catch (Exception failure) when (failure is InputException or InvalidDataException or EndOfStreamException)
        {
            // It holds something else, or is damaged. Its reader will say which.
            return false;
        }
        finally
        {
            Directory.Delete(unzipped, recursive: true);
        }
    }
}
