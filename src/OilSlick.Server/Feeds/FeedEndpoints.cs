using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Feeds;
using OilSlick.Grains;
using OilSlick.Pipeline;

namespace OilSlick.Server;

internal sealed class FeedEndpoints(
    ArchiveStore archive, RemoteSources sources, Workshop workshop, AllowedPaths paths, PostedSettings settings) : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost("/feeds", AddAsync);
        routes.MapRead("/feeds", ListAsync);
        routes.MapRead("/feeds/{id}", OneAsync);
        routes.MapDelete("/feeds/{id}", RemoveAsync);
    }

    private static T? Optional<T>(JsonBody body, string name, Func<string, T?> parse) =>
        body.Text(name) is { } text ? Parameters.Parse(name, text, parse) : default;

    private async Task AddAsync(HttpContext context)
    {
        Parameters.Of(context);
        var body = await JsonBody.ReadAsync(context, "source", "name", "bbox", "collection", "from", "to", "interval_s", "settings");
        var (order, template) = (OrderOf(context, body), settings.Read(context, body.Node("settings")));
        if (order.Source.Kind != FeedKind.Folder)
        {
            sources.RequireAllowed(order.Source.Place);
        }

        workshop.MethodFor(template.Detection);
        var feed = await FeedRegister.TryAsync(order, template, context.IsOperator(), sources, context.RequestAborted);
        try
        {
            context.Response.StatusCode = FeedRegister.Add(archive, feed) ? StatusCodes.Status201Created : StatusCodes.Status200OK;
        }
        catch (InputException conflict)
        {
            throw new ProblemException(StatusCodes.Status409Conflict, conflict.Message);
        }

        context.Response.Headers.Location = context.Url($"/feeds/{feed.Name}");
        await context.SendJsonAsync(FeedDocument.Of(Find(feed.Name), archive));
    }

    private Task ListAsync(HttpContext context)
    {
        Parameters.RequireJson(context);
        return context.SendJsonAsync(FeedDocument.List(archive));
    }

    private Task OneAsync(HttpContext context)
    {
        Parameters.RequireJson(context);
        return context.SendJsonAsync(FeedDocument.Of(Find(context.RouteValue("id")), archive));
    }

    private Task RemoveAsync(HttpContext context)
    {
        Parameters.Of(context);
        var name = context.RouteValue("id");
        return context.SendJsonAsync(
            FeedDocument.Removal(name, FeedRegister.Remove(archive, name) ?? throw ProblemException.NoSuch("feed", name)));
    }

    private FeedOrder OrderOf(HttpContext context, JsonBody body)
    {
        var place = body.Required("source", text => text);
        var source = Parameters.Parse("source", place, _ => FeedSource.Of(
            place,
            Optional<GeoBox?>(body, "bbox", text => ValueSyntax.Box(text)),
            body.Text("collection"),
            Optional<DateTimeOffset?>(body, "from", text => ValueSyntax.Time(text).Start),
            Optional<DateTimeOffset?>(body, "to", text => ValueSyntax.Time(text).End)));
        return new(
            source.Kind == FeedKind.Folder ? source with { Place = paths.Require(context, "source", place) } : source,
            Optional(body, "name", FeedSource.ParseName),
            Optional<int?>(body, "interval_s", text => (int)ValueSyntax.Whole(text, 1, FeedOrder.MostSeconds)));
    }

    private Feed Find(string name) => archive.Feeds.Find(name) ?? throw ProblemException.NoSuch("feed", name);
}
