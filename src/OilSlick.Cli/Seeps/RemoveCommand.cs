using System.CommandLine;
using OilSlick.Server;

namespace OilSlick.Cli;

internal sealed class RemoveCommand : Subcommand
{
    private readonly Argument<string[]> names;
    private readonly ArchiveFlags archiveFlags;
    private readonly Option<bool> json;

    public RemoveCommand()
        : base(
            "remove",
            "Take scenes or imported tables out of an archive, and their evidence out of its seeps. No input file is deleted.",
            "remove downloads/S1A_IW_GRDH_1SDV_20220621T075323.SAFE",
            "remove platforms.zip")
    {
        names = Flags.Paths(this, "SCENE", "A scene's id, or the path or file name of a scene or an imported table.");
        (archiveFlags, json) = (new(this), Flags.Json(this));
    }

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var wanted = parsed.GetRequiredValue(names).Distinct()
            .Select(name => new HoldingName(name, Path.TrimEndingDirectorySeparator(Path.GetFullPath(name))));
        return new ArchiveEdit(archiveFlags, parsed).RunAsync<Holding>(
            archive => [archive.Remove([.. wanted])],
            (_, removed) => ArchiveEdit.Report(
                parsed.GetValue(json),
                removed,
                item => $"Removed {item.Kind} {item.SceneId ?? item.Source}.",
                item => new() { ["kind"] = item.Kind, ["id"] = item.SceneId, ["source"] = item.Source }),
            cancellation);
    }
}
