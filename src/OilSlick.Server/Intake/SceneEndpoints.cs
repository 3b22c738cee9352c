using System.Text.Json.Nodes;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Grains;

namespace OilSlick.Server;

/// <summary>Adding a scene, following its progress, and taking it out.</summary>
internal sealed class SceneEndpoints(
    ArchiveStore archive,
    SceneCollection scenes,
    SceneQueries queries,
    PostedScenes posted,
    Uploads uploads,
    IGrainFactory grains) : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost("/scenes", AddAsync);
        routes.MapRead("/scenes", BacklogAsync);
        routes.MapRead("/scenes/{id}", StatusAsync);
        routes.MapRead("/collections/scenes/items/{id}", OneAsync);
        routes.MapDelete("/collections/scenes/items/{id}", RemoveAsync);
    }

    private async Task AddAsync(HttpContext context)
    {
        var (scene, isQueued) = await posted.SubmitAsync(context);
        if (!isQueued && scene.Status == SceneStatus.Failed)
        {
            throw new ProblemException(StatusCodes.Status422UnprocessableEntity, scene.Error!);
        }

        (context.Response.StatusCode, context.Response.Headers.Location) = (StatusCodes.Status202Accepted, context.Url(StatusPath(scene)));
        await context.SendJsonAsync(await DescribeAsync(context, scene));
    }

    private async Task BacklogAsync(HttpContext context)
    {
        Parameters.RequireJson(context);
        var pending = archive.Scenes.AllPending(ItemPage.DefaultLimit)
            .Select(run => archive.Scenes.Find(run.SceneId))
            .OfType<Scene>();
        await context.SendJsonAsync(new JsonObject
        {
            ["pending"] = new JsonArray(await Task.WhenAll(pending.Select(scene => DescribeAsync(context, scene)))),
            ["counts"] = new JsonObject(
                queries.CountByStatus().Select(count => KeyValuePair.Create(SeepLayer.Word(count.Key)!, (JsonNode?)count.Value))),
        });
    }

    private async Task StatusAsync(HttpContext context)
    {
        Parameters.RequireJson(context);
        await context.SendJsonAsync(await DescribeAsync(context, posted.Find(context.RouteValue("id"))));
    }

    private Task OneAsync(HttpContext context)
    {
        Parameters.Of(context, "f").Choice("f", ["json", "geojson"]);
        var scene = Find(context.RouteValue("id"));
        return ItemPage.SendOneAsync(context, scenes, SceneCollection.FeatureOf(scene), SlicksLink(context, scene));
    }

    private async Task RemoveAsync(HttpContext context)
    {
        Parameters.Of(context);
        var scene = Find(context.RouteValue("id"));
        if (scene.Status is SceneStatus.Queued or SceneStatus.Running)
        {
            throw new ProblemException(StatusCodes.Status409Conflict, $"Scene {scene.Id} is in progress. Remove it when it has ended.");
        }

        uploads.RemoveScene(scene.Id, scene.Source);
        await grains.DeliverToRegionsAsync(archive, context.RequestAborted);
        context.Response.StatusCode = StatusCodes.Status204NoContent;
    }

    private async Task<JsonNode> DescribeAsync(HttpContext context, Scene scene) => new JsonObject
    {
        ["id"] = scene.Id,
        ["source"] = scene.Source,
        ["status"] = SeepLayer.Word(scene.Status),
        ["progress"] = await posted.ProgressAsync(scene),
        ["error"] = scene.Error,
        ["slicks"] = scene.SlickCount,
        ["links"] = new JsonArray(
            context.Link("status", StatusPath(scene), MediaTypes.Json, "How its processing stands"),
            context.Link("item", scenes.PathOf(scene.Id), MediaTypes.GeoJson, "The scene"),
            SlicksLink(context, scene)),
    };

    private static JsonObject SlicksLink(HttpContext context, Scene scene) =>
        context.Link("slicks", $"/collections/slicks/items?scene={Uri.EscapeDataString(scene.Id)}", MediaTypes.GeoJson, "Its slicks");

    private static string StatusPath(Scene scene) => $"/scenes/{Uri.EscapeDataString(scene.Id)}";

    private Scene Find(string id) => archive.Scenes.Find(id) ?? throw ProblemException.NoSuch("scene", id);
}
