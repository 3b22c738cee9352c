using System.Text.Json.Nodes;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Seeps;
using OilSlick.Server;

namespace OilSlick.Cli;

/// <summary>What went into an archive, and what follows from it.</summary>
internal sealed class ImportReport
{
    private const int MostListedMatches = 60;

    private readonly List<ImportedTable> tables;
    private readonly IReadOnlyList<KnownSeepMatch>? matches;
    private readonly string summary;

    public ImportReport(IArchive archive, ImportKind kind, List<ImportedTable> tables)
    {
        var answer = archive.Seeps(new(ArchiveFilter.Everything) { WantsMatches = kind == ImportKind.KnownSeeps });
        (this.tables, matches, var seeps) = (tables, answer.Matches, answer.Seeps);
        var explained = seeps.Count(seep => seep.Source == OilSource.Infrastructure);
        summary = kind switch
        {
            ImportKind.Origins => $"{SeepTables.Summary(seeps)} A table of origins does not say where or how often the sea was looked at, "
                + "so looks and detection rates are unknown where the archive has no scenes, "
                + "and the tests assume that each place was searched as often as the sea round it.",
            ImportKind.Slicks when tables.Exists(table => table.Counts?.ScenesWithoutFootprint > 0) =>
                $"{SeepTables.Summary(seeps)} Slicks with no footprint do not say where the sea was looked at. "
                + "For looks and detection rates, give every scene that was examined with --footprints.",
            ImportKind.Slicks => SeepTables.Summary(seeps),
            ImportKind.KnownSeeps => $"{SeepTables.Summary(matches!)} `oilslick seeps --known` lists them.",
            ImportKind.Ais => "`oilslick slicks --json` ranks, under `vessels`, those whose tracks follow a slick.",
            _ => $"Infrastructure explains {Terminal.Count(explained, "recurring source")}.",
        };
    }

    public static JsonObject ToJson(ImportedTable table)
    {
        var json = new JsonObject { ["kind"] = SeepLayer.Word(table.Kind), ["source"] = table.Path, ["rows"] = table.RowCount };
        if (table.Counts is { } counts)
        {
            json["scenes"] = counts.Scenes;
            json["scenes_without_footprint"] = counts.ScenesWithoutFootprint;
            json["repaired"] = counts.Repaired;
        }

        return json;
    }

    public JsonObject ToJson()
    {
        var report = new JsonObject { ["tables"] = new JsonArray([.. tables.Select(ToJson)]), ["summary"] = summary };
        foreach (var status in matches is null ? [] : Enum.GetValues<MatchStatus>())
        {
            var names = matches!.Where(match => match.Status == status).Select(match => match.Known?.Name ?? match.Seep!.Id);
            report[SeepLayer.Word(status)!] = new JsonArray([.. names.Select(name => JsonValue.Create(name))]);
        }

        return report;
    }

    public void Print()
    {
        tables.ForEach(table => Terminal.Print(table.Counts is { } counts
            ? $"Imported {Terminal.Count(table.RowCount, "slick")} in {Terminal.Count(counts.Scenes, "scene")} from {table.Path}."
            : $"Imported {Terminal.Count(table.RowCount, "row")} from {table.Path}."));
        if (matches is { Count: > 0 and <= MostListedMatches })
        {
            SeepTables.PrintMatches(matches);
        }
        else
        {
            Terminal.Print(summary);
        }
    }
}
