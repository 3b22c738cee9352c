using OilSlick.Archive;
using OilSlick.Gdal;

namespace OilSlick.Pipeline;

/// <summary>A stored product on a silo's own disk. Small files are copied, and large rasters are read by range from the store.</summary>
internal sealed class Mirror : IDisposable
{
    private const long LeastHollowBytes = 1 << 20;

    private static readonly string[] RangeReadExtensions = [".tif", ".tiff", ".jp2"];

    private readonly List<string> hollow = [];

    /// <param name="blobs">The store.</param>
    /// <param name="storedFolder">The product's folder in it.</param>
    /// <param name="root">An empty folder, which becomes the mirror's.</param>
    public Mirror(AzureBlobs blobs, string storedFolder, string root)
    {
        Root = root;
        try
        {
            foreach (var (name, length) in blobs.List(storedFolder).Where(blob => ProductStore.IsPlainName(blob.Name)))
            {
                var path = Path.Combine(root, name[(storedFolder.Length + 1)..]);
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                using var file = File.Create(path);
                if (length >= LeastHollowBytes && RangeReadExtensions.Contains(Path.GetExtension(name).ToLowerInvariant()))
                {
                    file.SetLength(length);
                    hollow.Add(path);
                    HollowFiles.Add(path, () => blobs.OpenRead(name, length));
                }
                else
                {
                    using var stored = blobs.OpenRead(name, length);
                    stored.CopyTo(file, 1 << 20);
                }
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Root { get; }

    public void Dispose()
    {
        hollow.ForEach(HollowFiles.Remove);
        Directory.Delete(Root, recursive: true);
    }
}
