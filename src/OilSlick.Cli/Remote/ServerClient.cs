using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using OilSlick.Server;

namespace OilSlick.Cli;

/// <summary>Calls a server's API. Whatever goes wrong is a <see cref="ServerException"/>.</summary>
internal sealed class ServerClient : IDisposable
{
    public const string TokenVariable = "OILSLICK_TOKEN";

    // A silo that is stopping can fail in any way, and the next try may reach another.
    private const int MostFaults = 3;

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(3);

    private readonly HttpClient http;
    private bool hasAnswered;
    private int waiting;

    /// <param name="url">The API's root.</param>
    /// <param name="token">Null for a server that needs none.</param>
    /// <param name="note">Where these came from, if it is the server that holds an embedded archive.</param>
    public ServerClient(Uri url, string? token, ServingNote? note = null)
    {
        (Name, SharesFiles) = (url.AbsoluteUri.TrimEnd('/'), note is not null);
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !url.IsLoopback && note is null,
            ConnectTimeout = TimeSpan.FromSeconds(10),
            ConnectCallback = ConnectAsync,
            PooledConnectionLifetime = TimeSpan.FromMinutes(1),
        };
        if (note?.CertificateHash is { } hash)
        {
            handler.SslOptions.RemoteCertificateValidationCallback =
                (_, certificate, _, _) => certificate?.GetCertHashString(HashAlgorithmName.SHA256) == hash;
        }

        // An upload, or an import and the seeps that follow from it, may take any time.
        http = new(handler) { Timeout = Timeout.InfiniteTimeSpan };
        http.DefaultRequestHeaders.Authorization = token is null ? null : new("Bearer", token);
    }

    /// <summary>The server's address, for messages.</summary>
    public string Name { get; }

    /// <summary>Whether the server reads this machine's files where they lie, so that nothing need be uploaded.</summary>
    public bool SharesFiles { get; }

    /// <summary>How long a call is tried again once the server has been seen to work. A wrong address fails at once.</summary>
    public TimeSpan Patience { get; set; } = TimeSpan.FromSeconds(10);

    public static bool CanBeToken(string text) => text.All(character => character is > ' ' and <= '~');

    public static async Task<JsonNode> ReadJsonAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        using (response)
        {
            var body = await response.Content.ReadAsByteArrayAsync(cancellation);
            return (body.Length == 0 ? null : JsonNode.Parse(body)) ?? new JsonObject();
        }
    }

    public static async Task<T> ReadRecordAsync<T>(HttpResponseMessage response, CancellationToken cancellation)
    {
        using (response)
        {
            return await response.Content.ReadFromJsonAsync<T>(ArchiveJson.Options, cancellation) ?? throw new JsonException();
        }
    }

    public Task<JsonNode> GetAsync(string path, CancellationToken cancellation) =>
        SendAsync(HttpMethod.Get, path, null, isRepeatable: true, ReadJsonAsync, cancellation);

    /// <summary>It is sent again only if the server cannot have acted on it.</summary>
    public Task<JsonNode> PostAsync(string path, JsonNode body, CancellationToken cancellation) =>
        SendAsync(HttpMethod.Post, path, () => JsonContent.Create(body), isRepeatable: false, ReadJsonAsync, cancellation);

    /// <summary>An answer with no content is an empty object.</summary>
    public Task<JsonNode> DeleteAsync(string path, CancellationToken cancellation) =>
        SendAsync(HttpMethod.Delete, path, null, isRepeatable: false, ReadJsonAsync, cancellation);

    /// <summary>With the records of <see cref="ArchiveJson"/>. Unless told otherwise, doing it twice must be as good as once.</summary>
    public Task<T> CallAsync<T>(HttpMethod method, string path, object? body, CancellationToken cancellation, bool isRepeatable = true) =>
        SendAsync(
            method,
            path,
            body is null ? null : () => JsonContent.Create(body, body.GetType(), options: ArchiveJson.Options),
            isRepeatable,
            ReadRecordAsync<T>,
            cancellation);

    /// <param name="method">The verb.</param>
    /// <param name="path">From the API's root, with its query.</param>
    /// <param name="content">Makes the body anew for each try.</param>
    /// <param name="isRepeatable">Whether doing it twice is as good as once.</param>
    /// <param name="read">Reads a successful answer, which is then its to dispose of.</param>
    /// <param name="cancellation">Ends the call and its tries.</param>
    public async Task<T> SendAsync<T>(
        HttpMethod method,
        string path,
        Func<HttpContent>? content,
        bool isRepeatable,
        Func<HttpResponseMessage, CancellationToken, Task<T>> read,
        CancellationToken cancellation)
    {
        var (firstFailure, faults) = (default(long?), 0);
        for (var pause = FirstPause; ; pause = pause * 2 < LongestPause ? pause * 2 : LongestPause)
        {
            try
            {
                using var request = new HttpRequestMessage(method, Name + path) { Content = content?.Invoke() };
                var answer = await TryAsync(request, read, cancellation);
                (hasAnswered, waiting) = (true, 0);
                return answer;
            }
            catch (ServerException failure) when ((isRepeatable || failure.WasTurnedAway)
                && (failure.IsTransient || (failure.Status == HttpStatusCode.InternalServerError && ++faults < MostFaults)))
            {
                var waited = Stopwatch.GetElapsedTime(firstFailure ??= Stopwatch.GetTimestamp());
                if (waited > (hasAnswered || failure.Status is not null ? Patience : FirstPause * 2))
                {
                    throw;
                }

                if (waited > LongestPause && Interlocked.Exchange(ref waiting, 1) == 0)
                {
                    Terminal.Note($"note: waiting for {failure.Message}");
                }

                await Task.Delay(failure.RetryAfter is { } asked && asked > pause && asked < Patience ? asked : pause, cancellation);
            }
        }
    }

    /// <summary>What to throw for a failure in reading an answer, or null if it is of another kind.</summary>
    public ServerException? Explain(Exception failure) => failure switch
    {
        HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError } => new(
            Name, null, $"TLS failed ({failure.GetBaseException().Message}). SSL_CERT_FILE can name a private authority."),
        HttpRequestException { HttpRequestError: HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError }
            or OperationCanceledException { InnerException: TimeoutException } => new(
                Name, null, $"the server does not answer ({failure.GetBaseException().Message}). Is `oilslick serve` running there?")
            {
                IsTransient = true,
                WasTurnedAway = true,
            },
        HttpRequestException or (IOException and not ServerException) =>
            new(Name, null, $"the connection broke ({failure.GetBaseException().Message}).") { IsTransient = true },
        JsonException => new(Name, null, "its answer is not that of this version of OilSlick. Check the address."),
        _ => null,
    };

    public void Dispose() => http.Dispose();

    // Calls have no time limit, so it is TCP that finds out that the server's machine is gone.
    private static async ValueTask<Stream> ConnectAsync(SocketsHttpConnectionContext target, CancellationToken cancellation)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, 15);
            socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, 5);
            await socket.ConnectAsync(target.DnsEndPoint, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private async Task<T> TryAsync<T>(
        HttpRequestMessage request, Func<HttpResponseMessage, CancellationToken, Task<T>> read, CancellationToken cancellation)
    {
        try
        {
            // A refusal then comes before a large body is sent, and not as a broken connection.
            request.Headers.ExpectContinue = request.Content is not (null or JsonContent);
            var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            return response.IsSuccessStatusCode ? await read(response, cancellation) : throw await RefusalAsync(response, cancellation);
        }
        catch (Exception failure) when (Explain(failure) is { } explained)
        {
            cancellation.ThrowIfCancellationRequested();
            throw explained;
        }
    }

    private async Task<ServerException> RefusalAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        var (status, retryAfter) = (response.StatusCode, response.Headers.RetryAfter?.Delta);
        var isProblem = response.Content.Headers.ContentType?.MediaType == "application/problem+json";
        var detail = isProblem ? (await ReadJsonAsync(response, cancellation))["detail"]?.ToString() : null;
        response.Dispose();
        detail ??= $"it answers {(int)status} {response.ReasonPhrase}. Check the address, and whether it takes http:// or https://.";
        return new(Name, status, status == HttpStatusCode.Unauthorized ? $"{detail} Commands take it from {TokenVariable}." : detail)
        {
            IsTransient = status is HttpStatusCode.TooManyRequests or HttpStatusCode.RequestTimeout
                or HttpStatusCode.BadGateway or HttpStatusCode.ServiceUnavailable or HttpStatusCode.GatewayTimeout,
            WasTurnedAway = status == HttpStatusCode.TooManyRequests,
            RetryAfter = retryAfter,
        };
    }
}
