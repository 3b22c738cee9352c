using OilSlick.Domain;

namespace OilSlick.Products;

/// <summary>A kind of product, known by the name of its main file.</summary>
/// <param name="IsMainFile">Takes a file's name in lower case.</param>
/// <param name="FillsFolder">Whether the folder that holds the main file is the product, and gives it its name.</param>
/// <param name="Open">Reads the annotation.</param>
internal sealed record ProductFormat(Func<string, bool> IsMainFile, bool FillsFolder, Func<ProductEntry, ReadOptions, Product> Open)
{
    /// <summary>In order of precedence: the formats that fill a folder hold images too.</summary>
    public static IReadOnlyList<ProductFormat> All { get; } =
    [
        Sentinel2Reader.Format,
        Sentinel1Reader.Format,
        OlciReader.Format,
        LandsatReader.Format,
        Radarsat2Reader.Format,
        CeosReader.FolderFormat,
        CeosReader.FileFormat,
        EnvisatReader.Format,
        DimapReader.Format,
        OceanColourReader.Format,
        ImageReader.Format,
    ];

    /// <summary>For a main file that does not fill its folder, the names of the files and folders beside it that may be read.</summary>
    public Func<ProductFiles, string, IEnumerable<string>> Companions { get; init; } = (_, _) => [];

    public static ProductFormat? Of(string path)
    {
        var name = Path.GetFileName(path).ToLowerInvariant();
        return All.FirstOrDefault(format => format.IsMainFile(name));
    }
}

/// <summary>A product that has been found but not read.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Files">The folder of its main file.</param>
/// <param name="MainFile">Its name in there.</param>
internal sealed record ProductEntry(string Name, ProductFiles Files, string MainFile);
