using System.CommandLine;
using OilSlick.Archive;

namespace OilSlick.Cli;

internal sealed class ImportListCommand : Subcommand
{
    private readonly ArchiveFlags archiveFlags;
    private readonly Option<bool> json;

    public ImportListCommand()
        : base("list", "List the imported tables. `remove` takes one out.", "import list") =>
            (archiveFlags, json) = (new(this), Flags.Json(this));

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation) => archiveFlags.ReadAsync(
        parsed,
        archive => ArchiveEdit.Report(
            parsed.GetValue(json),
            [.. archive.Imports()],
            table => $"{SeepLayer.Word(table.Kind),-11}  {Terminal.Count(table.RowCount, "row"),14}  {table.Path}",
            ImportReport.ToJson),
        cancellation);
}
