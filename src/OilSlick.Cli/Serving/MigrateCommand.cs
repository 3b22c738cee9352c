using System.CommandLine;
using System.Text.Json.Nodes;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Pipeline;
using OilSlick.Server;

namespace OilSlick.Cli;

internal sealed class MigrateCommand : Subcommand
{
    private readonly ArchiveFlags archiveFlags;
    private readonly SharedArchiveFlags shared;
    private readonly Option<bool> json;

    public MigrateCommand()
        : base(
            "migrate",
            "Copy an embedded archive into a cluster's empty database and store. The folder stays as it is.",
            "migrate --archive black-sea --database postgresql://oilslick@localhost/oilslick --store /srv/blobs")
    {
        (archiveFlags, shared, json) = (new(this, takesServer: false), new(this), Flags.Json(this));
        Settings = new(this);
    }

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        if (!shared.AreGiven(parsed))
        {
            throw new UsageException("Name the cluster with --database and --store.");
        }

        using var embedded = archiveFlags.Open(parsed);
        using var writing = new ArchiveLock(embedded.Folder);
        using var cluster = shared.Connect(parsed);
        try
        {
            ArchiveMove.Copy(embedded, cluster, [SlickPictureStore.Folder, ProductStore.Uploads, ProductStore.Fetched], item =>
            {
                cancellation.ThrowIfCancellationRequested();
                Terminal.ShowStatus($"Copying {item}");
            });
        }
        finally
        {
            Terminal.ShowStatus("");
        }

        Report(cluster, parsed.GetValue(json));
        return Task.FromResult(ExitStatus.Success);
    }

    private static void Report(ArchiveStore cluster, bool asJson)
    {
        var queries = new SceneQueries(cluster.Database);
        var (scenes, slicks) = (queries.CountByStatus().Values.Sum(), queries.CountSlicks());
        var seeps = cluster.Seeps.List(ArchiveFilter.Everything).Count;
        if (cluster.Scenes.List(ArchiveFilter.Everything).FirstOrDefault(scene => Path.IsPathRooted(scene.Source)) is { } local)
        {
            Terminal.Note($"note: products that were read where they lie, such as {local.Source}, are not copied. " +
                "To reprocess them, every silo must see them at the same path.");
        }

        if (asJson)
        {
            Terminal.PrintJson(writer => new JsonObject { ["scenes"] = scenes, ["slicks"] = slicks, ["seeps"] = seeps }.WriteTo(writer));
        }
        else
        {
            Terminal.Print(
                $"Copied {Terminal.Count(scenes, "scene")}, {Terminal.Count(slicks, "slick")} and {Terminal.Count(seeps, "seep")} " +
                $"into {cluster.Name}.");
        }
    }
}
