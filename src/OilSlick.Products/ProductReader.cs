using OilSlick.Domain;

namespace OilSlick.Products;

/// <summary>Opens a product of any format.</summary>
internal static class ProductReader
{
    /// <param name="source">The product's folder, main file, zip or tar.</param>
    /// <param name="options">Overrides of what the product says.</param>
    /// <exception cref="InputException">It cannot be used.</exception>
    public static Product Open(string source, ReadOptions options) => ProductFiles.Guard(source, () =>
    {
        var (format, entry) = Find(source);
        try
        {
            var product = format.Open(entry, options);
            var info = product.Info;
            Limits.CheckRaster(source, info.Width, info.Height);
            product.Info = info with
            {
                Time = (options.Time ?? info.Time)?.ToUniversalTime(),
                Notes = product.Band.Fault is { } fault ? [.. info.Notes, fault] : info.Notes,
            };
            return product;
        }
        catch
        {
            entry.Files.Dispose();
            throw;
        }
    });

    private static (ProductFormat Format, ProductEntry Entry) Find(string source)
    {
        ProductFinder.RequireExisting(source);
        var path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(source));
        string? folderName = null;
        if (Directory.Exists(path))
        {
            folderName = WithoutSuffix(Path.GetFileName(path));
            path = ProductFinder.MainFileOf(path)
                ?? throw new InputException(source, $"The folder is not a product. These can be read: {ProductFinder.Supported}.");
        }
        else if (ProductFinder.IsUnfinishedDownload(path))
        {
            throw new InputException(source, "This is an unfinished download. Let it finish, or download the product again.");
        }
        else if (FolderFiles.LengthOf(path) == 0)
        {
            throw new InputException(source, "The file is empty. Download or export it again.");
        }
        else if (ZipFiles.IsZip(path))
        {
            var (zip, mainFile) = ZipFiles.OpenProduct(source);
            return (ProductFormat.Of(mainFile)!, new(WithoutSuffix(Path.GetFileNameWithoutExtension(path)), zip, mainFile));
        }
        else if (TarFiles.IsTar(path))
        {
            var (tar, mainFile) = TarFiles.OpenProduct(source);
            return (ProductFormat.Of(mainFile)!, new(WithoutSuffix(Path.GetFileNameWithoutExtension(path)), tar, mainFile));
        }

        // Sentinel-2 has a manifest of the same name as Sentinel-1's.
        var folder = Path.GetDirectoryName(path)!;
        path = ProductFormat.Of(path) == Sentinel1Reader.Format ? ProductFinder.MainFileOf(folder) ?? path : path;

        // An image is known by its content, whatever it is called.
        var format = ProductFormat.Of(path) ?? (OceanColourReader.IsRenamed(path) ? OceanColourReader.Format : ImageReader.Format);
        var name = folderName ?? (format.FillsFolder ? WithoutSuffix(Path.GetFileName(folder)) : Path.GetFileNameWithoutExtension(path));
        return (format, new(name, new FolderFiles(source, folder), Path.GetFileName(path)));
    }

    private static string WithoutSuffix(string name) =>
        Path.GetExtension(name).ToUpperInvariant() is ".SAFE" or ".SEN3" or ".TAR" ? Path.GetFileNameWithoutExtension(name) : name;
}
