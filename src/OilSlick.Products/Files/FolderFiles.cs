using OilSlick.Gdal;

namespace OilSlick.Products;

/// <summary>A product on disk.</summary>
internal sealed class FolderFiles(string source, string root) : ProductFiles(source)
{
    /// <summary>Of the file itself where the path is a link to it; null if there is none.</summary>
    public static long? LengthOf(string path)
    {
        var file = new FileInfo(path);
        return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)) is FileInfo { Exists: true } target
            ? target.Length
            : null;
    }

    public override IReadOnlyList<string> List(string folder) => Directory.Exists(Path.Combine(root, folder))
        ? [.. Directory.EnumerateFiles(Path.Combine(root, folder))
            .Where(file => !ProductFinder.IsHidden(file))
            .Select(file => Path.GetRelativePath(root, file).Replace(Path.DirectorySeparatorChar, '/'))
            .Order(StringComparer.Ordinal)]
        : [];

    protected override string LocalPath(string path) => Path.Combine(root, path);

    protected override long? LengthInside(string path) => LengthOf(Path.Combine(root, path));

    protected override Stream OpenInside(string path) => HollowFiles.OpenRead(Path.Combine(root, path));

    protected override string RasterPathInside(string path, bool inPlace) => Path.Combine(root, path);
}
