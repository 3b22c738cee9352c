using System.Text;
using System.Text.RegularExpressions;
using OilSlick.Products;

namespace OilSlick.Feeds;

/// <summary>What can be told from a file's name, before it is fetched.</summary>
internal static partial class ProductNames
{
    private const int MostBytes = 255;

    public static bool IsProduct(string path) =>
        !ProductFinder.IsHidden(path) && (ZipFiles.IsZip(path) || TarFiles.IsTar(path) || ProductFormat.Of(path) is not null);

    /// <summary>Whether a name from a stranger stays in the folder that it is put in.</summary>
    public static bool IsPlain(string name) =>
        name is not ("" or "." or "..") && Encoding.UTF8.GetByteCount(name) <= MostBytes
        && name.IndexOfAny(Path.GetInvalidFileNameChars()) < 0 && !name.Contains('\\');

    public static bool HasTime(string name) => Stamp().IsMatch(name);

    [GeneratedRegex(@"\d{8}T\d{6}")]
    private static partial Regex Stamp();
}
