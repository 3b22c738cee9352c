using System.Diagnostics.CodeAnalysis;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Net.Http.Headers;
using OilSlick.Domain;

namespace OilSlick.Server;

internal static class MediaTypes
{
    public const string Json = "application/json";
    public const string GeoJson = "application/geo+json";
    public const string Problem = "application/problem+json";
    public const string OpenApi = "application/vnd.oai.openapi+json;version=3.0";
    public const string Schema = "application/schema+json";
    public const string VectorTile = "application/vnd.mapbox-vector-tile";
    public const string Csv = "text/csv";
    public const string Html = "text/html";
    public const string Png = "image/png";
}

/// <summary>What the routes share in reading a request and answering it.</summary>
internal static class Replies
{
    // A browser never reads these replies as HTML, so links and messages need not be escaped as if it might.
    private static readonly JsonWriterOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void MapRead(this IEndpointRouteBuilder routes, [StringSyntax("Route")] string pattern, RequestDelegate answer) =>
        routes.MapMethods(pattern, [HttpMethods.Get, HttpMethods.Head], answer);

    public static string RouteValue(this HttpContext context, string name) => (string)context.Request.RouteValues[name]!;

    /// <summary>Call it before reading a body that may be larger than <see cref="JsonBody.MostBytes"/>.</summary>
    public static void AllowBody(this HttpContext context, long bytes) =>
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = bytes;

    /// <summary>By the name that the client used, which may be a tunnel's.</summary>
    public static string Url(this HttpContext context, string path) => $"{context.Request.Scheme}://{context.Request.Host}{path}";

    public static JsonObject Link(this HttpContext context, string relation, string path, string type, string title) =>
        new() { ["rel"] = relation, ["href"] = context.Url(path), ["type"] = type, ["title"] = title };

    public static JsonArray ToJson(this GeoBox box) => [box.West, box.South, box.East, box.North];

    public static Task SendJsonAsync(this HttpContext context, JsonNode body, string type = MediaTypes.Json) =>
        context.SendJsonAsync(json => body.WriteTo(json), type);

    public static async Task SendJsonAsync(this HttpContext context, Action<Utf8JsonWriter> write, string type)
    {
        context.Response.ContentType = type;

        // Once it has started, the body goes straight into the connection's buffers.
        await context.Response.StartAsync(context.RequestAborted);
        using (var json = new Utf8JsonWriter(context.Response.BodyWriter, Readable))
        {
            write(json);
        }

        await context.Response.BodyWriter.FlushAsync(context.RequestAborted);
    }

    public static Task SendAsync(this HttpContext context, ReadOnlyMemory<byte> body, string type)
    {
        (context.Response.ContentType, context.Response.ContentLength) = (type, body.Length);
        return context.Response.Body.WriteAsync(body, context.RequestAborted).AsTask();
    }

    /// <summary>For writers that block, and for results too large to hold. The writer is given a path of this name.</summary>
    public static async Task SendDownloadAsync(this HttpContext context, string name, string type, Action<string> write)
    {
        var folder = Directory.CreateTempSubdirectory("oilslick-");
        try
        {
            var path = Path.Combine(folder.FullName, name);
            write(path);
            (context.Response.ContentType, context.Response.ContentLength) = (type, new FileInfo(path).Length);
            context.Response.GetTypedHeaders().ContentDisposition = new ContentDispositionHeaderValue("attachment") { FileName = name };
            await context.Response.SendFileAsync(path, context.RequestAborted);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
