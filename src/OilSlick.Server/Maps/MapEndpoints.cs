using System.Text.Json.Nodes;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.FileProviders;
using OilSlick.Archive;
using OilSlick.Domain;

namespace OilSlick.Server;

/// <summary>The map's page, its base map and the coverage.</summary>
internal sealed class MapEndpoints(ArchiveStore archive, SceneQueries scenes, ServerOptions options) : IEndpoints, IDisposable
{
    private const int TilePixels = 256;
    private const int DefaultCells = 128;

    private readonly MemoryCache landTiles = new(new MemoryCacheOptions { SizeLimit = 32 << 20 });

    public static void UsePageFiles(IApplicationBuilder app) => app.UseStaticFiles(new StaticFileOptions
    {
        RequestPath = "/map",
        FileProvider = new PhysicalFileProvider(PageFiles.Folder),
        OnPrepareResponse = file => file.Context.Response.Headers.CacheControl = "no-cache",
    });

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapRead("/map", context => Results.Content(PageFiles.Read("map.html"), MediaTypes.Html).ExecuteAsync(context));
        routes.MapRead("/map/settings", SettingsAsync);
        routes.MapRead("/map/land/{z}/{x}/{y}.png", LandAsync);
        routes.MapRead("/coverage", CoverageAsync);
    }

    public void Dispose() => landTiles.Dispose();

    private Task SettingsAsync(HttpContext context) => context.SendJsonAsync(new JsonObject
    {
        ["archive"] = archive.Name,
        ["tiles"] = options.Tiles is { } tiles ? new JsonObject { ["url"] = tiles.Url, ["credit"] = tiles.Credit } : null,
    });

    private Task LandAsync(HttpContext context)
    {
        var tile = MapTile.Of(context);
        if (!landTiles.TryGetValue(tile, out byte[]? png))
        {
            png = LandPicture.Draw(tile.Box, TilePixels, TilePixels);
            landTiles.Set(tile, png, new MemoryCacheEntryOptions { Size = png.Length + 256 });
        }

        context.Response.Headers.CacheControl = "max-age=86400";
        return context.SendAsync(png, MediaTypes.Png);
    }

    private Task CoverageAsync(HttpContext context)
    {
        var parameters = Parameters.Of(context, "bbox", "datetime", "width", "height");
        var filter = parameters.Filter();
        int Cells(string name) => parameters.Count(name, Coverage.MostCells) ?? DefaultCells;
        var grid = new DegreeGrid(filter.Box ?? GeoBox.World, Cells("width"), Cells("height"));
        return grid.Box.West == grid.Box.East || grid.Box.South == grid.Box.North
            ? throw ProblemException.BadParameter("bbox", "it has no area.")
            : context.SendJsonAsync(Coverage.Count(scenes, grid, filter, context.RequestAborted).WriteTo, MediaTypes.Json);
    }
}
