using System.Text.Json.Nodes;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Grains;
using OilSlick.Seeps;
using OilSlick.Tables;

namespace OilSlick.Server;

/// <summary>One seep, its evidence and its review, and the seeps near a point.</summary>
internal sealed class SeepEndpoints(
    ArchiveStore archive,
    SeepCollection seeps,
    SlickCollection slicks,
    SlickQueries slickQueries,
    IGrainFactory grains,
    TimeProvider clock) : IEndpoints
{
    private const double DefaultRadiusKm = 10;
    private const double MostRadiusKm = 1_000;

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapRead("/collections/seeps/near", NearAsync);
        routes.MapRead("/collections/seeps/items/{id}", OneAsync);
        routes.MapRead("/collections/seeps/items/{id}/slicks", SlicksAsync);
        routes.MapRead("/collections/seeps/items/{id}/history", HistoryAsync);
        routes.MapPut("/collections/seeps/items/{id}/review", ReviewAsync);
    }

    private Task NearAsync(HttpContext context)
    {
        var parameters = Parameters.Of(context, "point", "radius_km", "limit");
        var point = Parameters.Parse("point", parameters.Text("point") ?? "", ValueSyntax.Point);
        var radiusM = 1000 * (parameters.Number("radius_km", 0, MostRadiusKm) ?? DefaultRadiusKm);
        var nearest = archive.Seeps.List(new(point.Surroundings(radiusM)))
            .Select(seep => (Seep: seep, DistanceM: Wgs84.DistanceM(point, seep.Position)))
            .Where(near => near.DistanceM <= radiusM)
            .OrderBy(near => near.DistanceM)
            .Take(ItemPage.LimitOf(parameters));
        var features =
            from near in nearest
            let feature = SeepCollection.FeatureOf(near.Seep)
            select feature with { Values = [.. feature.Values, Math.Round(near.DistanceM)] };
        using var json = new MemoryStream();
        GeoJsonWriter.Write(
            json, seeps.Layer with { Fields = [.. seeps.Layer.Fields, new("distance_m", FieldType.Real)], Features = features });
        return context.SendAsync(json.ToArray(), MediaTypes.GeoJson);
    }

    private async Task OneAsync(HttpContext context)
    {
        var parameters = Parameters.Of(context, "f", "bbox", "datetime");
        parameters.Choice("f", ["json", "geojson"]);
        var seep = await FindAsync(context, parameters.Filter());
        if (seep.Id == context.RouteValue("id"))
        {
            await SendAsync(context, seep);
        }
        else
        {
            context.Response.Redirect(
                context.Url(seeps.PathOf(seep.Id) + context.Request.QueryString), permanent: false, preserveMethod: true);
        }
    }

    private async Task SlicksAsync(HttpContext context)
    {
        var parameters = ItemPage.ParametersOf(context, slicks);
        var request = ItemRequest.Parse(slicks, parameters);
        var seep = await FindAsync(context, request.Query.Filter);
        var own = new FieldFilter(slicks.QueryFields[0], slickQueries.IdsStartingIn(seep.Catchment));
        await ItemPage.SendAsync(
            context, parameters, request with { Query = request.Query with { Fields = [.. request.Query.Fields, own] } });
    }

    private async Task HistoryAsync(HttpContext context)
    {
        var filter = Parameters.Of(context, "bbox", "datetime").Filter();
        var seep = await FindAsync(context, filter);
        var history = await seeps.FromHistoryAsync(table => table.History(seep, filter), context.RequestAborted);
        await context.SendJsonAsync(new JsonObject { ["seep"] = seep.Id, ["history"] = SeepCollection.HistoryOf(seep, history) });
    }

    private async Task ReviewAsync(HttpContext context)
    {
        var review = await ReviewBody.ReadAsync(context);
        var seep = await FindAsync(context, ArchiveFilter.Everything);
        archive.Reviews.SetOnSeep(seep, review, clock.GetUtcNow());
        await grains.DeliverToRegionsAsync(archive, context.RequestAborted);
        await SendAsync(context, await FindAsync(context, ArchiveFilter.Everything));
    }

    private Task SendAsync(HttpContext context, Seep seep) => ItemPage.SendOneAsync(
        context,
        seeps,
        SeepCollection.FeatureOf(seep),
        context.Link("slicks", $"{seeps.PathOf(seep.Id)}/slicks", MediaTypes.GeoJson, "The slicks that start here"),
        context.Link("history", $"{seeps.PathOf(seep.Id)}/history", MediaTypes.Json, "Looks and detections by date"));

    /// <summary>A seep that shows only in a period is not stored, so it takes a box to find it.</summary>
    private async Task<Seep> FindAsync(HttpContext context, ArchiveFilter filter)
    {
        var id = context.RouteValue("id");
        var stored = archive.Seeps.Find(id);
        if (filter is { From: null, To: null })
        {
            return stored ?? throw ProblemException.NoSuch("seep", id);
        }

        var box = stored?.Position.Surroundings(2 * stored.Catchment.RadiusM) ?? filter.Box ?? throw ProblemException.NoSuch("seep", id);
        var inPeriod = await seeps.FromHistoryAsync(table => table.List(filter with { Box = box }), context.RequestAborted);
        return inPeriod.FirstOrDefault(seep => seep.Id == (stored?.Id ?? id))
            ?? throw ProblemException.NoSuch("seep", $"{id} in this period");
    }
}
