using System.CommandLine;
using OilSlick.Domain;
using OilSlick.Server;
using OilSlick.Tables;

namespace OilSlick.Cli;

/// <summary>What to list, and whether as a table, as JSON or into a file.</summary>
internal sealed class ListingFlags(Command command, bool hasReport = false)
{
    private readonly Option<GeoBox?> box = Flags.Parsed<GeoBox?>(
        command, "--bbox", "W,S,E,N", "Only within these degrees. West may exceed east, across the antimeridian.", text => ParseBox(text));

    private readonly Option<DateTimeOffset?> from = Flags.Parsed<DateTimeOffset?>(
        command, "--from", "TIME", "Only from this year, month, day or time (UTC).", text => TimeText.Start(text));

    private readonly Option<DateTimeOffset?> to = Flags.Parsed<DateTimeOffset?>(
        command, "--to", "TIME", "Only up to and including this year, month, day or time.", text => TimeText.End(text));

    private readonly Option<string?> file = Flags.Parsed<string?>(
        command,
        "--out",
        "FILE",
        $"Write a .geojson, .gpkg, .csv, .kml or .shp file{(hasReport ? ", or an .html report with a map and pictures" : "")}.",
        path => hasReport && HtmlReport.IsNamed(path) ? path : CheckFormat(path));

    private readonly Option<bool> json = Flags.Json(command);

    public ArchiveFilter Filter(ParseResult parsed) => parsed.GetValue(from) > parsed.GetValue(to)
        ? throw new UsageException("--from is later than --to.")
        : new(parsed.GetValue(box), parsed.GetValue(from), parsed.GetValue(to));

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

    private static GeoBox ParseBox(string text)
    {
        if (text.Split(',') is not [var west, var south, var east, var north])
        {
            throw new FormatException("give west, south, east and north in degrees, such as 40.5,41.5,42,42.5.");
        }

        var box = new GeoBox(
            Flags.ParseNumber(west, -360.0, 360), Flags.ParseNumber(south, -90.0, 90), Flags.ParseNumber(east, -360.0, 360),
            Flags.ParseNumber(north, -90.0, 90));
        return box.South > box.North ? throw new FormatException("south is greater than north. The order is west, south, east, north.")
            : box.East - box.West >= 360 ? box with { West = -180, East = 180 }
            : box with { West = GeoPoint.Unwrap(box.West), East = GeoPoint.Unwrap(box.East) };
    }
}
