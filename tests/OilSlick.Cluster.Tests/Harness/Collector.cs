using System.Collections.Concurrent;
using System.Net;
using System.Text;

namespace OilSlick.Cluster.Tests;

internal sealed record Span(string Name, string TraceId, string Id, string ParentId, int Sender);

/// <summary>Takes OTLP over HTTP. Of its protocol buffers it reads only the spans' names and ids.</summary>
internal sealed class Collector : IDisposable
{
    private readonly HttpListener listener = new();

    public Collector()
    {
        listener.Prefixes.Add($"{Url}/");
        listener.Start();
        _ = Task.Run(ListenAsync);
    }

    public string Url { get; } = $"http://127.0.0.1:{Service.FreePort()}";

    public ConcurrentQueue<Span> Spans { get; } = new();

    /// <summary>Each request, as text in which its strings can be searched for.</summary>
    public ConcurrentQueue<(string Path, string Body)> Requests { get; } = new();

    public void Dispose() => listener.Close();

    private static IEnumerable<byte[]> Fields(byte[] message, int wanted)
    {
        using var reader = new BinaryReader(new MemoryStream(message));
        while (reader.BaseStream.Position < message.Length)
        {
            var tag = reader.Read7BitEncodedInt();
            var content = reader.ReadBytes((tag & 7) switch
            {
                0 => 0 * (int)reader.Read7BitEncodedInt64(),
                1 => 8,
                5 => 4,
                _ => reader.Read7BitEncodedInt(),
            });
            if (tag >> 3 == wanted)
            {
                yield return content;
            }
        }
    }

    private async Task ListenAsync()
    {
        while (true)
        {
            var context = await listener.GetContextAsync();
            using var body = new MemoryStream();
            await context.Request.InputStream.CopyToAsync(body);
            Requests.Enqueue((context.Request.RawUrl!, Encoding.Latin1.GetString(body.ToArray())));
            foreach (var resource in context.Request.RawUrl == "/v1/traces" ? Fields(body.ToArray(), 1) : [])
            {
                var sender = Convert.ToHexString(Fields(resource, 1).Single()).GetHashCode();
                foreach (var span in Fields(resource, 2).SelectMany(scope => Fields(scope, 2)))
                {
                    string Hex(int field) => Convert.ToHexString(Fields(span, field).SingleOrDefault([]));
                    Spans.Enqueue(new(Encoding.UTF8.GetString(Fields(span, 5).Single()), Hex(1), Hex(2), Hex(4), sender));
                }
            }

            context.Response.Close();
        }
    }
}
