using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using OilSlick.Domain;
using OilSlick.Gdal;
using ZstdSharp;

namespace OilSlick.Tables;

/// <summary>Finds the sheets in a file by what it holds, whatever its extension says.</summary>
/// <param name="encodingName">The encoding that the user named, if any.</param>
/// <param name="headerScore">How much a row looks like the header.</param>
internal sealed partial class TableFile(string? encodingName, Func<string[], int> headerScore) : IDisposable
{
    private const string Formats = "Save it as CSV, Excel (.xlsx), GeoJSON, GeoPackage or a shapefile.";

    private static readonly string[] ShapefileParts = [".shp", ".shx", ".dbf", ".prj", ".cpg"];

    private readonly ScratchFolder scratch = new();

    /// <summary>Whether slicks or footprints are wanted. Then KML gives its times and fields, and a zip more formats.</summary>
    public bool HoldsShapes { get; init; }

    /// <exception cref="InputException">It is no file.</exception>
    public static FileStream OpenExisting(string path) => File.Exists(path)
        ? Open(path)
        : throw new InputException(path, Directory.Exists(path) ? "It is a folder. Name the table in it." : "There is no such file.");

    public List<Sheet> Sheets(string path)
    {
        // A pipe can be read only once.
        using var stream = OpenExisting(path);
        var local = stream.CanSeek ? Path.GetFullPath(path) : scratch.Save(stream, "");
        return Path.GetExtension(path).ToLowerInvariant() is ".shp" or ".shx" or ".dbf"
            ? Shapefile(path, Path.GetFileName(path), local)
            : Sheets(new Content(path, Path.GetFileName(path), () => Open(local), local));
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>A spreadsheet may still have the file open.</summary>
    private static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);

    private List<Sheet> Sheets(Content content)
    {
        var magic = new byte[16];
        using (var stream = content.Open())
        {
            _ = stream.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false);
        }

        var isOutermost = content.Path is not null;
        return magic switch
        {
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => Zip(content, isOutermost),
            [0x1F, 0x8B, ..] when isOutermost => Unpack(content, packed => new GZipStream(packed, CompressionMode.Decompress)),
            [0x28, 0xB5, 0x2F, 0xFD, ..] when isOutermost => Unpack(content, packed => new DecompressionStream(packed, leaveOpen: false)),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new InputException(content.Input, $"It is an old or locked Excel file. {Formats}"),
            _ when magic.AsSpan().StartsWith("SQLite format 3"u8) => Layers(content, ".gpkg", VectorFile.GeoPackage),
            [(byte)'f', (byte)'g', (byte)'b', 3, ..] => Layers(content, ".fgb", VectorFile.FlatGeobuf),
            _ => Text(content),
        };
    }

    private List<Sheet> Unpack(Content content, Func<Stream, Stream> unpack) =>
        Sheets(content with { Open = () => unpack(content.Open()), Path = null });

    private List<Sheet> Zip(Content content, bool isOutermost)
    {
        var path = content.Path ?? Save(content, ".zip");
        using var zip = ZipFile.OpenRead(path);
        if (zip.GetEntry("xl/workbook.xml") is { } workbook)
        {
            using var settings = new StreamReader(workbook.Open());
            return DatesFrom1904().IsMatch(settings.ReadToEnd())
                ? throw new InputException(content.Input, "Its dates count from 1904, and would come out four years early. Save it as CSV.")
                : Layers(content, ".xlsx", VectorFile.Excel);
        }

        if (zip.GetEntry("content.xml") is not null)
        {
            return Layers(content, ".ods", VectorFile.OpenDocument);
        }

        // A zip can hold itself.
        if (!isOutermost)
        {
            throw new InputException(content.Input, "It is a zip within another packed file. Unpack it first.");
        }

        var members = zip.Entries.Select((entry, index) => new Content(
            $"{content.Input}/{CellText.Tidy(entry.FullName)}", entry.FullName, () => EntryStream.InZip(path, index), null)).ToList();
        return [.. members.Where(member => IsTable(Path.GetFileName(member.Name))).SelectMany(member =>
            member.Name.EndsWith(".shp", StringComparison.OrdinalIgnoreCase) ? ZippedShapefile(member, members) : Sheets(member))];
    }

    private bool IsTable(string name) => TableName().IsMatch(name) || (HoldsShapes && ShapesName().IsMatch(name));

    private List<Sheet> ZippedShapefile(Content main, List<Content> members)
    {
        var stem = scratch.NewStem();
        foreach (var extension in ShapefileParts)
        {
            var name = Path.ChangeExtension(main.Name, extension);
            using var part = members.Find(member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Open();
            if (part is not null)
            {
                scratch.Save(part, extension, stem);
            }
        }

        return Shapefile(main.Input, main.Name, stem + ".shp");
    }

    /// <summary>Without its .dbf, GDAL would read a shapefile as if it had no names or dates.</summary>
    private List<Sheet> Shapefile(string input, string name, string path)
    {
        var missing = ShapefileParts[..3].Where(part => !Has(part) && !Has(part.ToUpperInvariant())).ToList();
        return missing.Count == 0
            ? new GdalSheets(input, path, VectorFile.Shapefile, TextEncoding.Named(encodingName)).List(name)
            : throw new InputException(input, $"The shapefile lacks its {string.Join(" and ", missing)}. Keep all its files together.");

        bool Has(string extension) => File.Exists(Path.ChangeExtension(path, extension));
    }

    /// <summary>GDAL knows these formats by their extensions, so a misnamed file is copied.</summary>
    private List<Sheet> Layers(Content content, string extension, string driver)
    {
        var path = content.Path?.EndsWith(extension, StringComparison.OrdinalIgnoreCase) == true ? content.Path : Save(content, extension);
        return new GdalSheets(content.Input, path, driver, TextEncoding.Named(null)).List(content.Name);
    }

    private List<Sheet> Text(Content content)
    {
        var (encoding, assumption) = TextEncoding.Detect(content.Open, encodingName);
        using var reader = OpenText();
        var buffer = new char[1024];
        var start = new string(buffer, 0, reader.ReadBlock(buffer)).TrimStart();
        var sheets = start switch
        {
            _ when JsonStart().Match(start) is { Success: true } json =>
                GeoJson(content, start[json.Groups["brace"].Index..] + reader.ReadToEnd()),
            ['<', ..] when start.Contains("<kml", StringComparison.Ordinal) => HoldsShapes
                ? XmlFeatures.Kml(content.Input, content.Name, content.Open)
                : Layers(content, ".kml", VectorFile.Kml),
            ['<', ..] when start.Contains("opengis.net/gml", StringComparison.Ordinal) => XmlFeatures.Gml(content.Input, content.Open),
            ['<', '?' or '!' or (>= 'A' and <= 'z'), ..] => throw new InputException(content.Input, $"It is a web page or XML. {Formats}"),
            _ when start.Count(letter => letter is < '\t' or (> '\r' and < '\x1B')) > start.Length / 20 =>
                throw new InputException(content.Input, $"It is not a table in a known format. {Formats}"),
            _ => [DelimitedText.Open(content.Input, content.Name, OpenText, headerScore)],
        };

        // XML states its own encoding.
        return start.StartsWith('<') ? sheets : sheets.ConvertAll(sheet => sheet with { Assumption = assumption });

        TextReader OpenText() => new StreamReader(content.Open(), encoding, detectEncodingFromByteOrderMarks: false, 1 << 16);
    }

    /// <summary>GDAL reads GeoJSON only as bare UTF-8.</summary>
    private List<Sheet> GeoJson(Content content, string text)
    {
        var path = scratch.NewStem() + ".geojson";
        File.WriteAllText(path, text.AsSpan().TrimEnd().TrimEnd('`'), new UTF8Encoding(false));
        var driver = FeatureLines().IsMatch(text) ? VectorFile.GeoJsonLines
            : EsriGeometry().IsMatch(text) ? VectorFile.EsriJson
            : VectorFile.GeoJson;
        if (driver == VectorFile.EsriJson && PartialReply().IsMatch(text))
        {
            throw new InputException(content.Input, "It is only one page of the server's reply. Ask for fewer features, or for all pages.");
        }

        return new GdalSheets(content.Input, path, driver, TextEncoding.Named(null)).List(content.Name);
    }

    private string Save(Content content, string extension)
    {
        using var stream = content.Open();
        return scratch.Save(stream, extension);
    }

    [GeneratedRegex(@"^[^.].*\.(csv|tsv|txt|dat|geojson|json|gpkg|shp|kml|xlsx|ods)$", RegexOptions.IgnoreCase)]
    private static partial Regex TableName();

    [GeneratedRegex(@"^[^.].*\.(geojsonl|fgb|gml)$", RegexOptions.IgnoreCase)]
    private static partial Regex ShapesName();

    [GeneratedRegex("date1904=.(1|true)")]
    private static partial Regex DatesFrom1904();

    /// <summary>A whole object on the first line, and another after it.</summary>
    [GeneratedRegex(@"\A\{[^\n]*\}\s*\n\s*\{")]
    private static partial Regex FeatureLines();

    [GeneratedRegex(@"""geometryType""\s*:\s*""esriGeometry(?s:.*)""attributes""\s*:")]
    private static partial Regex EsriGeometry();

    [GeneratedRegex(@"""exceededTransferLimit""\s*:\s*true")]
    private static partial Regex PartialReply();

    /// <summary>An object, perhaps after a code fence or a comment.</summary>
    [GeneratedRegex(@"^(?:(?:```|//).*\s+|/\*(?s:.*?)\*/\s*)*(?<brace>\{)\s*([""/]|$)")]
    private static partial Regex JsonStart();

    /// <summary>Bytes that can be read again and again. They have a path only if they lie on disk as they are.</summary>
    private sealed record Content(string Input, string Name, Func<Stream> Open, string? Path);
}
