using System.CommandLine;
using OilSlick.Domain;
using OilSlick.Server;
using OilSlick.Tables;

namespace OilSlick.Cli;

/// <summary>What to list, and whether as a table, as JSON or into a file.</summary>
internal sealed class ListingFlags(Command command, bool hasReport = false)
{
    private readonly FilterFlags filter = new(command);

    private readonly Option<string?> file = Flags.Parsed<string?>(
        command,
        "--out",
        "FILE",
        $"Write a .geojson, .gpkg, .csv, .kml or .shp file{(hasReport ? ", or an .html report with a map and pictures" : "")}.",
        path => hasReport && HtmlReport.IsNamed(path) ? path : CheckFormat(path));

    private readonly Option<bool> json = Flags.Json(command);

    public ArchiveFilter Filter(ParseResult parsed) => filter.Filter(parsed);

    public bool WantsReport(ParseResult parsed) => parsed.GetValue(file) is { } path && HtmlReport.IsNamed(path);

    /// <summary>Writes the file, the JSON or both; with neither flag, prints the table.</summary>
    public void Show(ParseResult parsed, FeatureLayer layer, Action printTable, string? report = null)
    {
        if (parsed.GetValue(file) is { } path)
        {
            if (WantsReport(parsed))
            {
                HtmlReport.Save(path, report ?? throw new UsageException("This list cannot be an .html report. Choose another format."));
            }
            else
            {
                FeatureWriter.Write(path, layer, note => Terminal.Note($"note: {note}"));
            }

            Terminal.Note($"Wrote {path}");
        }

        if (parsed.GetValue(json))
        {
            Print(layer);
        }
        else if (parsed.GetValue(file) is null)
        {
            printTable();
        }
    }

    public static void Print(FeatureLayer layer)
    {
        using var output = Console.OpenStandardOutput();
        GeoJsonWriter.Write(output, layer);
    }

    private static string CheckFormat(string path)
    {
        try
        {
            FeatureWriter.CheckFormat(path);
            return path;
        }
        catch (InputException refusal)
        {
            throw new FormatException(refusal.Problem, refusal);
        }
    }
}
