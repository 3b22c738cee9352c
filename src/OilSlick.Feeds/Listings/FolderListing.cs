using OilSlick.Domain;
using OilSlick.Products;

namespace OilSlick.Feeds;

/// <summary>A folder on disk, and the folders in it.</summary>
/// <param name="root">A full path.</param>
/// <param name="options">How its products will be read.</param>
/// <param name="mayRead">Whether a path is allowed. It is asked of each link, and of each new product.</param>
internal sealed class FolderListing(string root, ReadOptions options, Func<string, bool> mayRead) : IListing
{
    // Links can make a folder hold itself.
    private const int MostLinksDeep = 2;

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = true };

    public string Shown => root;

    public IAsyncEnumerable<ListedFile> ListAsync(CancellationToken cancellation) =>
        Directory.Exists(root) ? Walk(new(root), "", 0, cancellation).ToAsyncEnumerable()
        : File.Exists(root) ? throw new InputException(root, "it is a file. Give the folder to watch, or use `oilslick ingest`.")
        : throw new InputException(root, $"there is no such folder. Give a folder, a URL, or one of {Catalogue.Names}.");

    public bool MayBeProduct(ListedProduct product) =>
        Locate(product).Source is var path && mayRead(path) && (!ZipFiles.IsZip(product.Path) || ZipFiles.MayHoldProduct(path))
        && (!TarFiles.IsTar(product.Path) || TarFiles.MayHoldProduct(path));

    public string? Lack(ListedProduct product)
    {
        try
        {
            using var opened = ProductReader.Open(Locate(product).Source, options);

            // A zip ends with its directory, so one that opens is whole. A raster that is cut off opens, and fails at its end.
            var lack = opened.Band.Fault ?? product.MissingFiles(options.Band);
            if (lack is null && !ZipFiles.IsZip(product.Path))
            {
                opened.Sample(opened.Info.Height - 1, opened.Info.Width - 1);
            }

            return lack;
        }
        catch (InputException fault)
        {
            return fault.Problem;
        }
    }

    public (string Source, RemoteProduct? Origin) Locate(ListedProduct product) =>
        (Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Combine(root, product.Path))), null);

    private static FileSystemInfo[] Entries(DirectoryInfo folder)
    {
        try
        {
            return folder.GetFileSystemInfos("*", Everything);
        }
        catch (DirectoryNotFoundException)
        {
            return [];
        }
    }

    private FileSystemInfo? Target(FileSystemInfo link)
    {
        try
        {
            return mayRead(link.FullName) ? link.ResolveLinkTarget(returnFinalTarget: true) : null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    private IEnumerable<ListedFile> Walk(DirectoryInfo folder, string prefix, int links, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        foreach (var entry in Entries(folder).Where(entry => !ProductFinder.IsHidden(entry.Name))
            .OrderBy(entry => entry is DirectoryInfo ? $"{entry.Name}/" : entry.Name, StringComparer.Ordinal))
        {
            var isLink = entry.LinkTarget is not null;
            var target = isLink ? Target(entry) : entry;
            if (target is FileInfo { Exists: true } file)
            {
                // A copy may keep its files' old times, but not its folder's.
                var touched = file.LastWriteTimeUtc > folder.LastWriteTimeUtc ? file.LastWriteTimeUtc : folder.LastWriteTimeUtc;
                yield return new(prefix + entry.Name, $"{file.Length} {file.LastWriteTimeUtc.Ticks}", touched);
            }
            else if (target is DirectoryInfo inner && !(isLink && (links == MostLinksDeep || Holds(inner, folder))))
            {
                foreach (var listed in Walk(inner, $"{prefix}{entry.Name}/", isLink ? links + 1 : links, cancellation))
                {
                    yield return listed;
                }
            }
        }

        static bool Holds(DirectoryInfo outer, DirectoryInfo inner) =>
            !Path.GetRelativePath(outer.FullName, inner.FullName).StartsWith("..", StringComparison.Ordinal);
    }
}
