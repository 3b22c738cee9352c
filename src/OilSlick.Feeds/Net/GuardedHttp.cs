using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using OilSlick.Domain;

namespace OilSlick.Feeds;

/// <summary>
/// The one way out to the network. Every request, and every redirect, must be to an allowed host. What may pass is a
/// <see cref="TryLaterException"/>, and what will not is an <see cref="InputException"/>. Neither quotes a query or a reply.
/// </summary>
internal sealed class GuardedHttp : IDisposable
{
    private static readonly TimeSpan LongestRetryAfter = TimeSpan.FromDays(1);

    private readonly ConcurrentDictionary<string, DateTimeOffset> quietUntil = new();

    /// <param name="hosts">Where requests may go.</param>
    /// <param name="limits">Null for the defaults.</param>
    /// <param name="network">Null for the real one. It must not follow redirects.</param>
    public GuardedHttp(HostPolicy hosts, NetLimits? limits = null, HttpMessageHandler? network = null)
    {
        (Hosts, Limits) = (hosts, limits ?? NetLimits.Default);
        network ??= new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),

            // Otherwise each request is a span that holds its URL.
            ActivityHeadersPropagator = null,
        };
        Client = new(new HostGuard(hosts) { InnerHandler = network }) { Timeout = Limits.Silence };
        Client.DefaultRequestHeaders.UserAgent.Add(new("OilSlick", typeof(GuardedHttp).Assembly.GetName().Version!.ToString(3)));
    }

    public HostPolicy Hosts { get; }

    public NetLimits Limits { get; }

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>For a library that makes its own requests. It checks hosts, and follows no redirect.</summary>
    public HttpClient Client { get; }

    public static Exception Failure(Uri url, int status, TimeSpan? retryAfter = null, string? advice = null)
    {
        var (shown, answer) = (RemoteAddress.Shown(url), $"the server answered {status} ({(HttpStatusCode)status}).");
        return status switch
        {
            408 or 425 or 429 or (>= 500 and not 501) => new TryLaterException($"{shown}: {answer}", retryAfter),
            401 or 403 => new InputException(shown, $"{answer} {advice ?? "Check that it is public, or that its signature is current."}"),
            _ => new InputException(shown, $"{answer} {advice ?? "Check the address."}"),
        };
    }

    public static TimeSpan? RetryAfter(RetryConditionHeaderValue? header, DateTimeOffset? sent) =>
        (header?.Delta ?? header?.Date - (sent ?? DateTimeOffset.UtcNow)) is { Ticks: > 0 } wait
            ? wait < LongestRetryAfter ? wait : LongestRetryAfter
            : null;

    /// <summary>Tries again after a passing failure, if the wait is short.</summary>
    public async Task<T> PersistAsync<T>(Func<Task<T>> attempt, CancellationToken cancellation)
    {
        for (var (tries, pause) = (1, Limits.FirstPause); ; tries++, pause *= 2)
        {
            try
            {
                return await attempt();
            }
            catch (TryLaterException failure) when (tries < NetLimits.Tries && !(failure.RetryAfter > Limits.LongestPause))
            {
                await Task.Delay(failure.RetryAfter > pause ? failure.RetryAfter.Value : pause, cancellation);
            }
        }
    }

    /// <summary>One try, as far as the reply's headers.</summary>
    public async Task<HttpResponseMessage> SendAsync(Ask ask, CancellationToken cancellation)
    {
        // A host that asked one request to wait means all of them.
        if (quietUntil.TryGetValue(ask.Url.Authority, out var until) && until - Clock.GetUtcNow() is { Ticks: > 0 } left)
        {
            await (left <= Limits.LongestPause
                ? Task.Delay(left, cancellation)
                : throw new TryLaterException($"{RemoteAddress.Shown(ask.Url)}: its server asked to be left alone until {until:u}.", left));
        }

        var reply = await FollowAsync(ask, cancellation);
        if (IsDenial(reply) && ask.Credential?.Renew() == true)
        {
            reply.Dispose();
            reply = await FollowAsync(ask, cancellation);
        }

        if (reply.IsSuccessStatusCode || ask.Tolerated.Contains(reply.StatusCode))
        {
            return reply;
        }

        using (reply)
        {
            var retryAfter = RetryAfter(reply.Headers.RetryAfter, reply.Headers.Date);
            var failure = Failure(ask.Url, (int)reply.StatusCode, retryAfter, IsDenial(reply) ? ask.Credential?.Advice : null);
            if (failure is TryLaterException { RetryAfter: { } wait })
            {
                quietUntil[ask.Url.Authority] = Clock.GetUtcNow() + wait;
            }

            throw failure;
        }
    }

    /// <summary>Null for a failure that is tolerated.</summary>
    public Task<JsonObject?> JsonAsync(Ask ask, CancellationToken cancellation) => PersistAsync(
        async () =>
        {
            using var reply = await SendAsync(ask, cancellation);
            if (!reply.IsSuccessStatusCode)
            {
                return null;
            }

            using var text = new MemoryStream();
            await CopyAsync(ask.Url, reply, text, NetLimits.JsonBytes, cancellation);
            text.Position = 0;
            try
            {
                return JsonNode.Parse(text, null, new() { AllowDuplicateProperties = false }) as JsonObject ?? throw new JsonException();
            }
            catch (JsonException)
            {
                // A service under maintenance may answer with a page of HTML.
                throw new TryLaterException($"{RemoteAddress.Shown(ask.Url)}: the reply is not a JSON object.");
            }
        },
        cancellation);

    /// <summary>Appends a reply's body, and fails if it is cut off, stalls or is longer than <paramref name="mostBytes"/>.</summary>
    public async Task CopyAsync(Uri url, HttpResponseMessage reply, Stream target, long mostBytes, CancellationToken cancellation)
    {
        RequireRoom(reply.Content.Headers.ContentLength ?? 0);
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        await using var body = await reply.Content.ReadAsStreamAsync(cancellation);
        var (buffer, total) = (new byte[1 << 16], 0L);
        while (await ReadAsync() is var count and > 0)
        {
            RequireRoom(total += count);
            await target.WriteAsync(buffer.AsMemory(0, count), cancellation);
        }

        async ValueTask<int> ReadAsync()
        {
            try
            {
                silence.CancelAfter(Limits.Silence);
                return await body.ReadAsync(buffer, silence.Token);
            }
            catch (Exception failure) when (failure is IOException or OperationCanceledException && !cancellation.IsCancellationRequested)
            {
                var fate = silence.IsCancellationRequested ? "stalled" : "was cut off";
                throw new TryLaterException($"{RemoteAddress.Shown(url)}: the download {fate}.");
            }
        }

        void RequireRoom(long bytes)
        {
            if (bytes > mostBytes)
            {
                throw new InputException(RemoteAddress.Shown(url), $"it is over the limit of {mostBytes:N0} bytes.");
            }
        }
    }

    public void Dispose() => Client.Dispose();

    private static bool IsDenial(HttpResponseMessage reply) => reply.StatusCode is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden;

    private static bool HaveOneOrigin(Uri first, Uri second) =>
        (first.Scheme, first.Host, first.Port) == (second.Scheme, second.Host, second.Port);

    private async Task<HttpResponseMessage> FollowAsync(Ask ask, CancellationToken cancellation)
    {
        var (url, body) = (ask.Url, ask.Body);
        for (var redirects = 0; ; redirects++)
        {
            var reply = await SendOneAsync(ask, url, body, cancellation);
            var status = (int)reply.StatusCode;
            if (status is not (301 or 302 or 303 or 307 or 308) || reply.Headers.Location is not { } location)
            {
                return reply;
            }

            reply.Dispose();
            body = status == 303 ? null : body;
            var problem =
                !Uri.TryCreate(url, location, out var next) || !RemoteAddress.IsWeb(next) ? "to something that is not an http or https URL"
                : url.Scheme == "https" && next.Scheme == "http" ? "from https to http"
                : body is not null && !HaveOneOrigin(ask.Url, next) ? $"a POST to another host, {next.Authority}"
                : redirects == NetLimits.Redirects ? $"more than {NetLimits.Redirects} times"
                : null;
            url = problem is null ? next! : throw new InputException(RemoteAddress.Shown(ask.Url), $"it redirects {problem}.");
        }
    }

    private async Task<HttpResponseMessage> SendOneAsync(Ask ask, Uri url, Func<HttpContent>? body, CancellationToken cancellation)
    {
        // Before any credential is fetched for it.
        Hosts.Require(url);
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, url) { Content = body?.Invoke() };
        if (ask.Rest is var (offset, version))
        {
            (request.Headers.Range, request.Headers.IfRange) = (new(offset, null), new(version));
        }

        if (HaveOneOrigin(ask.Url, url))
        {
            foreach (var (name, value) in ask.Headers)
            {
                request.Headers.TryAddWithoutValidation(name, value);
            }

            if (ask.Url.UserInfo is { Length: > 0 } user)
            {
                request.Headers.Authorization = new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(user))));
            }
        }

        await (ask.Credential?.ApplyAsync(request, cancellation) ?? Task.CompletedTask);
        try
        {
            return await Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
        }
        catch (Exception failure) when (
            failure is HttpRequestException or OperationCanceledException && !cancellation.IsCancellationRequested)
        {
            throw new TryLaterException(failure is HttpRequestException
                ? $"{RemoteAddress.Shown(url)}: it cannot be reached ({failure.GetBaseException().Message})."
                : $"{RemoteAddress.Shown(url)}: it did not answer in {Limits.Silence.TotalSeconds} seconds.");
        }
    }

    private sealed class HostGuard(HostPolicy hosts) : DelegatingHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            hosts.Require(request.RequestUri!);
            return base.SendAsync(request, cancellationToken);
        }
    }
}
