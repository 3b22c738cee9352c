using System.CommandLine;
using OilSlick.Archive;

namespace OilSlick.Cli;

/// <summary>Imports tables of one kind.</summary>
internal sealed class ImportCommand : Subcommand
{
    private readonly ImportKind kind;
    private readonly Argument<string[]> files;
    private readonly ArchiveFlags archiveFlags;
    private readonly TableFlags tableFlags;
    private readonly SlickFlags? slickFlags;
    private readonly Option<bool> json;

    private ImportCommand(ImportKind kind, string description, string example)
        : base(SeepLayer.Word(kind)!, description, $"import {SeepLayer.Word(kind)} {example}")
    {
        this.kind = kind;
        files = Flags.Paths(
            this, "FILE", "CSV, GeoJSON, GeoPackage or shapefile, zipped or not. Importing a path again replaces its rows.");
        (archiveFlags, tableFlags, json) = (new(this), new(this), Flags.Json(this));
        slickFlags = kind == ImportKind.Slicks ? new(this) : null;
    }

    public static Command Group() => new("import", "Add your own tables to an archive. Each goes in whole or not at all.")
    {
        new ImportCommand(ImportKind.Origins, "Slick origins that you picked: longitude, latitude and date.", "picks.csv --date-order dmy"),
        new ImportCommand(
            ImportKind.Slicks,
            "Slicks that somebody else mapped: outlines or centrelines, each with a time or its image's name.",
            "outlines.gpkg --footprints scenes.gpkg"),
        new ImportCommand(
            ImportKind.Platforms, "Platforms, which mark a recurring source as infrastructure while they stood.", "platforms.zip"),
        new ImportCommand(ImportKind.Wrecks, "Wrecks, which mark a recurring source as infrastructure.", "wrecks.csv"),
        new ImportCommand(ImportKind.Pipelines, "Pipelines, which mark a recurring source on them as infrastructure.", "pipelines.gpkg"),
        new ImportCommand(ImportKind.KnownSeeps, "A catalogue of seeps, to name yours and to compare with them.", "catalogue.csv"),
        new ImportCommand(
            ImportKind.Ais, "AIS reports (MarineCadastre or Danish CSV), to rank vessels along slicks.", "AIS_2023_01_11.zip"),
        new ImportListCommand(),
    };

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var options = tableFlags.Options(parsed) with { Time = slickFlags?.Time(parsed) };
        var footprints = slickFlags?.Footprints(parsed, options);
        return new ArchiveEdit(archiveFlags, parsed, mayCreate: true).RunAsync(
            archive => parsed.GetRequiredValue(files)
                .Select(file => archive.Import(new(kind, file, Path.GetFullPath(file), options) { Footprints = footprints }, file)),
            (archive, tables) => Show(parsed, new(archive, kind, tables), tables.Count),
            cancellation);
    }

    private void Show(ParseResult parsed, ImportReport report, int tableCount)
    {
        if (parsed.GetValue(json))
        {
            Terminal.PrintJson(writer => report.ToJson().WriteTo(writer));
        }
        else if (tableCount > 0)
        {
            report.Print();
        }
    }
}
