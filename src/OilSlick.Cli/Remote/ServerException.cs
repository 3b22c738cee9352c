using System.Net;

namespace OilSlick.Cli;

/// <summary>A server refused a request, or did not answer. The message is shown as it is.</summary>
/// <param name="server">Where it was sent.</param>
/// <param name="status">Null if no answer came.</param>
/// <param name="detail">The cause and the way out.</param>
internal sealed class ServerException(string server, HttpStatusCode? status, string detail) : IOException($"{server}: {detail}")
{
    public HttpStatusCode? Status { get; } = status;

    public string Detail { get; } = detail;

    /// <summary>The same request may do better later.</summary>
    public bool IsTransient { get; init; }

    /// <summary>The server cannot have acted on the request.</summary>
    public bool WasTurnedAway { get; init; }

    public TimeSpan? RetryAfter { get; init; }
}
