using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace OilSlick.Server.Tests;

internal sealed class ApiClient(WebServer server, string? token = null) : IDisposable
{
    public HttpClient Http { get; } = new()
    {
        BaseAddress = server.Urls[0],
        Timeout = Longest,
        DefaultRequestHeaders = { Authorization = token is null ? null : new("Bearer", token) },
    };

    public Uri Url => server.Urls[0];

    public static async Task<JsonNode> ReadAsync(Task<HttpResponseMessage> sending, HttpStatusCode status = HttpStatusCode.OK)
    {
        using var response = await sending;
        var body = await response.Content.ReadAsStringAsync(Stop);
        Assert.True(status == response.StatusCode, $"{response.RequestMessage?.RequestUri} gave {response.StatusCode}: {body}");
        Assert.Equal(!response.IsSuccessStatusCode, response.Content.Headers.ContentType?.MediaType == "application/problem+json");
        return JsonNode.Parse(body)!;
    }

    public static string? Link(JsonNode document, string relation) =>
        (string?)document["links"]!.AsArray().SingleOrDefault(link => (string?)link!["rel"] == relation)?["href"];

    public Task<JsonNode> GetAsync(string path, HttpStatusCode status = HttpStatusCode.OK) => ReadAsync(Http.GetAsync(path, Stop), status);

    public Task<JsonNode> PostAsync(string path, object body, HttpStatusCode status) =>
        ReadAsync(Http.PostAsJsonAsync(path, body, Stop), status);

    public async Task<HttpStatusCode> StatusAsync(string method, string path, string? bearer, HttpContent? content = null)
    {
        using var request = new HttpRequestMessage(new(method), path) { Content = content };
        request.Headers.Authorization = bearer is null ? null : new("Bearer", bearer);
        using var response = await Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, Stop);
        return response.StatusCode;
    }

    public Task<JsonNode> ReviewAsync(string collection, string id, string? review) =>
        ReadAsync(Http.PutAsJsonAsync($"/collections/{collection}/items/{id}/review", new { review }, Stop));

    /// <summary>Of every page.</summary>
    public async Task<List<JsonNode>> FeaturesAsync(string path)
    {
        var features = new List<JsonNode>();
        for (var next = path; next is not null;)
        {
            var page = await GetAsync(next);
            features.AddRange(page["features"]!.AsArray().Select(feature => feature!));
            next = Link(page, "next");
        }

        return features;
    }

    public async Task<List<string>> IdsAsync(string path) => (await FeaturesAsync(path)).ConvertAll(feature => (string)feature["id"]!);

    public void Dispose() => Http.Dispose();
}
