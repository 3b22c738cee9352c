using OilSlick.Products;

namespace OilSlick.Feeds;

/// <param name="Path">Within what is listed, with forward slashes.</param>
/// <param name="Version">It changes when the file does.</param>
/// <param name="Touched">The last sign of a writer.</param>
internal sealed record ListedFile(string Path, string Version, DateTimeOffset Touched);

/// <param name="Path">Its main file, or its folder with a closing slash. Empty where all that is listed is one product.</param>
/// <param name="Files">The main file is first.</param>
internal sealed record ListedProduct(string Path, IReadOnlyList<ListedFile> Files)
{
    public bool IsFolder => Path is "" or [.., '/'];

    /// <summary>The folder in which its files lie.</summary>
    public string Within => Path[..(Path.LastIndexOf('/') + 1)];

    public List<string> PathsWithin => [.. Files.Select(file => file.Path[Within.Length..])];

    public string? MissingFiles(string? band) => NeededFiles.Among(PathsWithin, band) is null ? "Some of its files are missing." : null;

    public bool HasUnfinishedFile => Files.Any(
        file => ProductFinder.IsUnfinishedDownload(file.Path) || System.IO.Path.GetExtension(file.Path) is ".aria2" or ".filepart");
}

/// <summary>Finds the products in a listing by their names alone.</summary>
internal static class ProductGrouping
{
    private const int MostFilesOfProduct = 1000;
    private const int Batch = 5 * MostFilesOfProduct;

    /// <summary>Holds only a few thousand files at a time. They must come in the order of their paths.</summary>
    public static async IAsyncEnumerable<ListedProduct> GroupAsync(IAsyncEnumerable<ListedFile> listing)
    {
        var (files, fresh) = (new List<ListedFile>(), 0);
        await foreach (var file in listing)
        {
            files.Add(file);
            if (++fresh == Batch)
            {
                // The last files may belong to a product of which more is to come.
                var open = files[^MostFilesOfProduct..].ToHashSet();
                foreach (var product in Group(files))
                {
                    if (product.Files.Any(open.Contains))
                    {
                        open.UnionWith(product.Files);
                    }
                    else
                    {
                        yield return product;
                    }
                }

                (files, fresh) = (files.FindAll(open.Contains), 0);
            }
        }

        foreach (var product in Group(files))
        {
            yield return product;
        }
    }

    private static IEnumerable<ListedProduct> Group(List<ListedFile> files)
    {
        var roots = files.Select(file => RootOf(file.Path)).OfType<string>().ToHashSet();
        var owned = files.ToLookup(file => Prefixes(file.Path, '/').Prepend("").FirstOrDefault(roots.Contains));
        var loose = owned[null].ToList();
        var mains = ProductFinder.WithoutCompanions([.. loose.Select(file => file.Path).Where(ProductNames.IsProduct)]).ToHashSet();
        var companions = loose.Where(file => !mains.Contains(file.Path))
            .SelectMany(file => Prefixes(file.Path, '.', '_').Select(stem => (stem, file)))
            .ToLookup(pair => pair.stem, pair => pair.file);
        return owned.Where(group => group.Key is not null).Select(group => new ListedProduct(group.Key!, [.. group])).Concat(
            loose.Where(file => mains.Contains(file.Path)).Select(main => new ListedProduct(
                main.Path, [main, .. companions[LandsatReader.StemOf(main.Path) ?? $"{Path.ChangeExtension(main.Path, null)}."]])));
    }

    /// <summary>The product's folder, if the file shows that it is in one. A raster may arrive before its manifest.</summary>
    private static string? RootOf(string path) =>
        Prefixes(path, '/').FirstOrDefault(folder => folder.EndsWith(".SAFE/", StringComparison.OrdinalIgnoreCase)
            || NeededFiles.IsOfSentinel1(path[folder.Length..]))
        ?? (ProductFormat.Of(path) is { FillsFolder: true } ? path[..(path.LastIndexOf('/') + 1)] : null);

    private static IEnumerable<string> Prefixes(string path, params char[] ends) =>
        Enumerable.Range(0, path.Length).Where(i => ends.Contains(path[i])).Select(i => path[..(i + 1)]);
}
