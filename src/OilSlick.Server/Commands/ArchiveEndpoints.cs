using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Grains;

namespace OilSlick.Server;

/// <summary>The routes by which a command with <c>--server</c> reaches the <see cref="LocalArchive"/> of that server.</summary>
internal sealed class ArchiveEndpoints(
    ArchiveStore store, LocalArchive archive, SeepCollection seeps, FileReceiver receiver, IGrainFactory grains) : IEndpoints
{
    // A command line holds 2 MB of ids or names, and each name comes with its path.
    private const int MostBodyBytes = 16 << 20;

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapRead("/archive/scenes", context => context.SendRecordAsync(archive.Scenes(FilterOf(context))));
        routes.MapRead("/archive/slicks", context => context.SendRecordAsync(archive.Slicks(FilterOf(context))));
        routes.MapRead("/archive/seeps", SeepsAsync);
        routes.MapRead("/archive/imports", ImportsAsync);
        routes.MapPost("/archive/imports", ImportAsync);
        routes.MapPost("/archive/reviews", context => EditAsync<Verdict, Reviewed>(context, archive.Review));
        routes.MapPost("/archive/removals", context => EditAsync<HoldingName[], Holding>(context, archive.Remove));
        routes.MapPost("/archive/catch-up", CatchUpAsync);
    }

    private static ArchiveFilter FilterOf(HttpContext context) => Parameters.Of(context, "bbox", "datetime").Filter();

    private static async Task EditAsync<TBody, TResult>(HttpContext context, Func<TBody, Edit<TResult>> edit)
    {
        Parameters.Of(context);
        context.AllowBody(MostBodyBytes);
        await context.SendRecordAsync(edit(JsonBody.Convert<TBody>("body", await JsonBody.ReadAnyAsync(context))));
    }

    private async Task SeepsAsync(HttpContext context)
    {
        var question = SeepQuery.Read(context);
        var answer = question.ReadsHistory
            ? await seeps.FromHistoryAsync(table => archive.Seeps(question, table), context.RequestAborted)
            : archive.Seeps(question);
        await context.SendRecordAsync(answer);
    }

    private Task ImportsAsync(HttpContext context)
    {
        Parameters.Of(context);
        return context.SendRecordAsync(archive.Imports());
    }

    private async Task ImportAsync(HttpContext context)
    {
        using var files = await receiver.ReadAsync(context, Parameters.Of(context, "name"));
        var import = JsonBody.Convert<TableImport>(ReceivedFiles.SettingsField, files.Settings);
        if (import.Kind != ImportKind.Slicks && (import.Footprints is not null || import.Options.Time is not null))
        {
            throw ProblemException.BadParameter(ReceivedFiles.SettingsField, "footprints and a time go only with slicks.");
        }

        if (import.Footprints is { } footprints)
        {
            var name = Parameters.Parse(ReceivedFiles.SettingsField, footprints.File, ReceivedFiles.ParseName);
            var path = Path.Combine(files.Set.Root, name);
            if (!File.Exists(path))
            {
                throw ProblemException.BadParameter(ReceivedFiles.SettingsField, $"the form holds no file {footprints.File}.");
            }

            import = import with { Footprints = footprints with { File = path } };
        }

        await context.SendRecordAsync(archive.Import(import, files.MainPath));
    }

    private async Task CatchUpAsync(HttpContext context)
    {
        Parameters.Of(context);
        await grains.DeliverToRegionsAsync(store, context.RequestAborted);
        context.Response.StatusCode = StatusCodes.Status204NoContent;
    }
}
