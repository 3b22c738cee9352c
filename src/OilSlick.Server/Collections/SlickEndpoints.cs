using System.Text.Json.Nodes;
using OilSlick.Archive;
using OilSlick.Grains;

namespace OilSlick.Server;

/// <summary>One slick, its picture and its review, and the reviewed ones as a training set.</summary>
internal sealed class SlickEndpoints(
    ArchiveStore archive,
    SlickCollection slicks,
    SceneCollection scenes,
    SlickQueries queries,
    SlickPictureStore pictures,
    IGrainFactory grains) : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapRead("/collections/slicks/items/{id}", OneAsync);
        routes.MapRead("/collections/slicks/items/{id}/picture", PictureAsync);
        routes.MapPut("/collections/slicks/items/{id}/review", ReviewAsync);
        routes.MapRead("/training-set", TrainingSetAsync);
    }

    private Task OneAsync(HttpContext context)
    {
        Parameters.Of(context, "f").Choice("f", ["json", "geojson"]);
        return SendAsync(context, context.RouteValue("id"));
    }

    private Task PictureAsync(HttpContext context)
    {
        Parameters.Of(context);
        var picture = pictures.Find(context.RouteValue("id"))
            ?? throw ProblemException.NoSuch("picture of slick", context.RouteValue("id"));
        return context.SendAsync(picture.Png, MediaTypes.Png);
    }

    private async Task ReviewAsync(HttpContext context)
    {
        var id = context.RouteValue("id");
        archive.Reviews.SetOnSlick(id, await ReviewBody.ReadAsync(context));
        await grains.DeliverToRegionsAsync(archive, context.RequestAborted);
        await SendAsync(context, id);
    }

    private Task TrainingSetAsync(HttpContext context)
    {
        var review = slicks.QueryFields.Single(field => field.Name == "review");
        var filter = Parameters.Of(context, "bbox", "datetime").Filter();
        var query = new ItemQuery(filter, [new(slicks.QueryFields[0])]) { Fields = [new(review, review.Choices)] };
        var reviewed = queries.Read(query, ItemPage.MostLimit, findsSources: true).Select(slick => slick.Item).ToList();
        return reviewed.Count == 0
            ? throw new ProblemException(StatusCodes.Status404NotFound, "No slick here has been reviewed. Confirm or reject some first.")
            : context.SendDownloadAsync("training-set.zip", "application/zip", path => TrainingSetZip.Write(path, reviewed, pictures));
    }

    private Task SendAsync(HttpContext context, string id)
    {
        var slick = archive.Slicks.Find(id) ?? throw ProblemException.NoSuch("slick", id);
        List<JsonObject> links = [context.Link("scene", scenes.PathOf(slick.SceneId), MediaTypes.GeoJson, "Its scene")];
        if (pictures.Find(id) is { } picture)
        {
            links.Add(context.Link("preview", $"{slicks.PathOf(id)}/picture", MediaTypes.Png, "Its picture, north-up"));
            links[^1]["bbox"] = picture.Box.ToJson();
        }

        return ItemPage.SendOneAsync(context, slicks, SlickCollection.FeatureOf(slick), [.. links]);
    }
}
