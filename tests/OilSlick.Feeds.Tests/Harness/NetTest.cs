using System.Text.Json.Nodes;
using OilSlick.Domain;

namespace OilSlick.Feeds.Tests;

/// <summary>A mock stands in for every host, so that recorded replies are used as they are and no request leaves this machine.</summary>
public abstract class NetTest : IAsyncDisposable
{
    private readonly List<RemoteSources> opened = [];
    private int downloads;

    internal MockWeb Web { get; } = new();

    internal TemporaryFolder Folder { get; } = new();

    internal SetClock Clock { get; } = new();

    internal Dictionary<string, string> Variables { get; } = [];

    internal HostPolicy Hosts { get; set; } = HostPolicy.Any;

    internal NetLimits Limits { get; set; } = NetLimits.Default with { FirstPause = TimeSpan.Zero };

    /// <summary>A server of the test's own that is reached directly.</summary>
    internal Uri? Direct { get; set; }

    internal FeedSource? SourceOfFeed { get; set; }

    /// <summary>The keys that looks have found.</summary>
    internal HashSet<string> Known { get; } = [];

    internal string? Cursor { get; set; }

    internal string? Note { get; private set; }

    internal RemoteSources Sources => opened.FirstOrDefault() ?? Open();

    internal static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public async ValueTask DisposeAsync()
    {
        opened.ForEach(sources => sources.Dispose());
        await Web.DisposeAsync();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static JsonObject Recorded(string name) =>
        JsonNode.Parse(File.ReadAllText(SharedData.Find($"formats/catalogues/{name}.json")))!.AsObject();

    internal RemoteSources Open(Func<string, bool>? mayRead = null)
    {
        var http = new GuardedHttp(Hosts, Limits, new ToMock(this)) { Clock = Clock };
        opened.Add(new(http, _ => SourceOfFeed, Variables.GetValueOrDefault)
        {
            Settling = SetClock.Settling,
            MayRead = mayRead ?? (_ => true),
        });
        return opened[^1];
    }

    internal Task<string> FetchAsync(RemoteProduct product) =>
        Sources.Fetcher.FetchAsync(product, Directory.CreateDirectory(Folder[$"download-{++downloads}"]).FullName, Cancellation);

    internal async Task<string> FetchAsync(string url) =>
        await FetchAsync(Assert.Single(await Sources.ExpandAsync(url, null, Cancellation)));

    /// <summary>One look, by a reader that is new, as after a restart.</summary>
    internal async Task<List<FeedItem>> LookAsync(FeedSource source)
    {
        var reader = Sources.ReaderOf(FeedSource.Parse(source.ToJson()), new(), SetClock.Start);
        var items = new List<FeedItem>();
        await foreach (var page in reader.LookAsync(Cursor, Known.Contains, Cancellation))
        {
            items.AddRange(page.Items.Where(item => Known.Add(item.Key)));
            (Cursor, Note) = (page.Cursor, page.Note);
        }

        return items;
    }

    private sealed class ToMock(NetTest test) : DelegatingHandler(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false })
    {
        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            var url = request.RequestUri!;
            if (url.Authority != test.Direct?.Authority)
            {
                request.Headers.Host = url.Authority;
                request.RequestUri = new(test.Web.Url, url.PathAndQuery);
            }

            return base.SendAsync(request, cancellationToken);
        }
    }
}
