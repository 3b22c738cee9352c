namespace OilSlick.Products;

/// <summary>An input, and all that is read with it: what must go along when it is copied, and be allowed when it is named.</summary>
/// <param name="Root">The folder below which names matter.</param>
/// <param name="Main">The input's full path.</param>
/// <param name="Entries">The full paths of files, and of folders that count whole.</param>
internal sealed record FileSet(string Root, string Main, IReadOnlyList<string> Entries)
{
    private static readonly string[] ShapefileParts = [".shp", ".shx", ".dbf", ".prj", ".cpg"];

    /// <summary>Hidden files within folders are left out, as readers leave them out.</summary>
    public IEnumerable<string> Files => Entries.SelectMany(entry => Directory.Exists(entry)
        ? Directory.EnumerateFiles(entry, "*", new EnumerationOptions { RecurseSubdirectories = true }).Order(StringComparer.Ordinal)
        : Enumerable.Repeat(entry, 1));

    /// <param name="path">The full path of a product, a table, or a file of land, wind or a model.</param>
    public static FileSet Of(string path)
    {
        var (folder, format) = (Parent(path), File.Exists(path) ? ProductFormat.Of(path) : null);
        if (format is { FillsFolder: true })
        {
            return new(Parent(folder), path, [folder]);
        }

        // A Sentinel-1 raster takes its time from its product's name.
        var root = Path.GetFileName(folder) == "measurement" && format == ImageReader.Format ? Parent(Parent(folder)) : folder;
        var companions = File.Exists(path) ? CompanionsOf(Path.GetFileName(path), format, new(path, folder)) : [];
        return new(root, path, [.. companions.Select(name => Path.Combine(folder, name)).Where(Path.Exists).Prepend(path).Distinct()]);
    }

    /// <summary>From the root, with forward slashes.</summary>
    public string NameOf(string path) => Path.GetRelativePath(Root, path).Replace(Path.DirectorySeparatorChar, '/');

    private static string Parent(string path) => Path.GetDirectoryName(path) ?? path;

    private static IEnumerable<string> CompanionsOf(string name, ProductFormat? format, FolderFiles beside) =>
        Path.GetExtension(name).ToLowerInvariant() switch
        {
            ".shp" or ".shx" or ".dbf" =>
                ShapefileParts.SelectMany(part => new[] { part, part.ToUpperInvariant() }).Select(part => Path.ChangeExtension(name, part)),
            ".gpkg" => [name + "-wal"],
            _ => (format ?? ImageReader.Format).Companions(beside, name),
        };
}
