using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace OilSlick.Cli.Tests;

/// <summary>A STAC API with one item to a page, and scenes that are given only with their signature.</summary>
internal sealed class SceneSite : IAsyncDisposable
{
    public const string Secret = "s3cr3t";

    private readonly TemporaryFolder folder = new();
    private readonly MockWeb web = new();
    private volatile DateTimeOffset[] published = [];

    public SceneSite() => web.Answer = (heard, reply) =>
        heard.Query != $"?sig={Secret}" ? reply.Status(403)
        : heard.Path == "/search" ? reply.Json(Page(heard.Json))
        : File.Exists(folder[heard.Path[1..]]) ? reply.SendFileAsync(folder[heard.Path[1..]])
        : reply.Status(404);

    public MockWeb Web => web;

    public string Catalogue => UrlOf("");

    public int Downloads => web.Requests.Count(heard => heard.Path.EndsWith(".tif", StringComparison.Ordinal));

    public static string NameOf(DateTimeOffset time) => $"{time.UtcDateTime:yyyyMMdd'T'HHmmss}.tif";

    public string UrlOf(string name) => web[$"/{name}?sig={Secret}"];

    public string PathOf(string name) => folder[name];

    /// <summary>Returns the scene's URL.</summary>
    public string Publish(DateTimeOffset time)
    {
        TestScene.WriteGeoTiff(PathOf(NameOf(time)), seed: time.DayOfYear);
        published = [.. published, time];
        return UrlOf(NameOf(time));
    }

    public async ValueTask DisposeAsync()
    {
        await web.DisposeAsync();
        folder.Dispose();
    }

    private JsonObject Page(JsonNode search)
    {
        var period = Array.ConvertAll(((string)search["datetime"]!).Split('/'), DateTimeOffset.Parse);
        var skip = (int?)search["skip"] ?? 0;
        var rest = published.Where(time => time >= period[0] && time <= period[1]).Skip(skip).ToList();
        var next =
            $$"""{"rel": "next", "href": "{{UrlOf("search")}}", "method": "POST", "merge": true, "body": {"skip": {{skip + 1}} } }""";
        return new()
        {
            ["features"] = new JsonArray([.. rest.Take(1).Select(time => new JsonObject
            {
                ["id"] = $"day-{time:yyyy}-{time.DayOfYear}",
                ["properties"] = new JsonObject { ["datetime"] = time },
                ["assets"] = new JsonObject { ["vv"] = new JsonObject { ["href"] = UrlOf(NameOf(time)) } },
            })]),
            ["links"] = rest.Count > 0 ? new JsonArray(JsonNode.Parse(next)) : [],
        };
    }
}
