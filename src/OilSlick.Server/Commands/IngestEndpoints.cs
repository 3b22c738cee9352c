using System.Text.Json.Nodes;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Pipeline;

namespace OilSlick.Server;

/// <param name="Scene">As it stands. One that could not be opened has failed.</param>
/// <param name="WasQueued">False if there is nothing to wait for.</param>
internal sealed record SceneReceipt(Scene Scene, bool WasQueued);

internal sealed record SceneState(Scene Scene, double Progress);

/// <param name="Scene">Null if the archive does not know it.</param>
/// <param name="HasRun">Whether it is done or pending with those settings.</param>
internal sealed record RunLookup(Scene? Scene, bool HasRun);

/// <summary>The routes of <c>ingest --server</c>.</summary>
internal sealed class IngestEndpoints(
    ArchiveStore archive, PostedScenes posted, PostedSettings settings, Workshop workshop, FileReceiver receiver) : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost("/archive/lookups", LookUpAsync);
        routes.MapPost("/archive/scenes", AddAsync);
        routes.MapRead("/archive/scenes/{id}", StateAsync);
        routes.MapPost("/uploads", StoreAsync);
        routes.MapRead("/uploads", FindAsync);
    }

    private async Task LookUpAsync(HttpContext context)
    {
        Parameters.Of(context);
        var body = await JsonBody.ReadAsync(context, "scene", ReceivedFiles.SettingsField);
        var request = settings.Read(context, body.Node(ReceivedFiles.SettingsField));
        var method = workshop.MethodFor(request.Detection);
        var scene = body.Text("scene") is { } id ? archive.Scenes.Find(id) : null;
        await context.SendRecordAsync(
            new RunLookup(scene, scene is not null && archive.Scenes.HasOrAwaits(scene.Id, Identity.OfRun(scene.Id, request, method))));
    }

    private async Task AddAsync(HttpContext context)
    {
        var (scene, isQueued) = await posted.SubmitAsync(context);
        await context.SendRecordAsync(new SceneReceipt(scene, isQueued));
    }

    private async Task StateAsync(HttpContext context)
    {
        Parameters.Of(context);
        var scene = posted.Find(context.RouteValue("id"));
        await context.SendRecordAsync(new SceneState(scene, await posted.ProgressAsync(scene)));
    }

    private async Task StoreAsync(HttpContext context)
    {
        using var files = await receiver.ReadAsync(context, Parameters.Of(context, "name"));
        await context.SendJsonAsync(new JsonObject { ["source"] = workshop.Products.Add(files.Set, isSetting: true) });
    }

    private Task FindAsync(HttpContext context)
    {
        var source = Parameters.Of(context, "source").Text("source") ?? throw ProblemException.BadParameter("source", "it is missing.");
        return context.SendJsonAsync(new JsonObject { ["is_stored"] = workshop.Products.Has(source) });
    }
}
