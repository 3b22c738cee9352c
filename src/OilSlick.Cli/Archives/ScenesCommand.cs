using System.CommandLine;
using OilSlick.Archive;
using OilSlick.Domain;

namespace OilSlick.Cli;

internal sealed class ScenesCommand : Subcommand
{
    private readonly ArchiveFlags archiveFlags;
    private readonly ListingFlags listing;

    public ScenesCommand()
        : base("scenes", "List or export an archive's scenes.", "scenes --from 2021 --to 2021-06", "scenes --out scenes.gpkg") =>
        (archiveFlags, listing) = (new(this), new(this));

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var filter = listing.Filter(parsed);
        return archiveFlags.ReadAsync(parsed, archive => Show(parsed, archive.Scenes(filter)), cancellation);
    }

    private void Show(ParseResult parsed, IEnumerable<Scene> scenes) =>
        listing.Show(parsed, SceneLayer.Of(scenes), () => TextTable.Print(
            scenes,
            new("Scene", scene => scene.Id),
            new("Time", scene => TimeText.Of(scene.Time)),
            new("Mission", scene => scene.Mission),
            new("Status", scene => scene.Status.ToString().ToLowerInvariant()),
            new("Slicks", scene => scene.Method is null ? null : $"{scene.SlickCount}", IsNumber: true),
            new("Source", scene => scene.Error ?? Path.GetFileName(scene.Source))));
}
