using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace OilSlick.Testing;

/// <summary>A request as a server saw it.</summary>
internal sealed record Heard(string Method, string Host, string Path, string Query, Dictionary<string, string> Headers, string Body)
{
    public JsonNode Json => JsonNode.Parse(Body)!;

    public string? Header(string name) => Headers.GetValueOrDefault(name);
}

/// <summary>A web server on loopback that answers as a test tells it to, and remembers what it was asked.</summary>
internal sealed class MockWeb : IAsyncDisposable
{
    private readonly WebApplication app;
    private readonly ConcurrentQueue<Heard> requests = new();

    public MockWeb()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        app = builder.Build();
        app.Run(async context =>
        {
            var request = context.Request;
            using var body = new StreamReader(request.Body);
            var headers = request.Headers.ToDictionary(header => header.Key, header => $"{header.Value}", StringComparer.OrdinalIgnoreCase);
            var heard = new Heard(
                request.Method, $"{request.Host}", request.Path.Value!, $"{request.QueryString}", headers, await body.ReadToEndAsync());
            requests.Enqueue(heard);
            await Answer(heard, context.Response);
        });
        app.StartAsync().GetAwaiter().GetResult();
        Url = new(app.Urls.Single());
    }

    public Uri Url { get; }

    public Func<Heard, HttpResponse, Task> Answer { get; set; } = (_, response) => response.Status(404);

    public List<Heard> Requests => [.. requests];

    public string this[string path] => new Uri(Url, path).AbsoluteUri;

    public ValueTask DisposeAsync() => app.DisposeAsync();
}

internal static class MockReplies
{
    public static Task Status(this HttpResponse response, int status, string? header = null, string? value = null)
    {
        response.StatusCode = status;
        if (header is not null)
        {
            response.Headers[header] = value;
        }

        return Task.CompletedTask;
    }

    public static Task Json(this HttpResponse response, JsonNode json) => response.WriteAsync(json.ToJsonString());

    public static Task Bytes(this HttpResponse response, byte[] bytes)
    {
        response.ContentLength = bytes.Length;
        return response.Body.WriteAsync(bytes).AsTask();
    }
}
