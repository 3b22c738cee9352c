using System.Net;
using System.Net.Http.Headers;

namespace OilSlick.Feeds;

/// <summary>What to ask for. It is made anew for each try and each redirect.</summary>
internal sealed record Ask(Uri Url)
{
    /// <summary>Makes it a POST.</summary>
    public Func<HttpContent>? Body { get; init; }

    /// <summary>They go to the URL's own origin only.</summary>
    public IReadOnlyDictionary<string, string> Headers { get; init; } = new Dictionary<string, string>();

    /// <summary>Asks for the rest of a file, provided that it has not changed.</summary>
    public (long Offset, EntityTagHeaderValue Version)? Rest { get; init; }

    public ICredential? Credential { get; init; }

    /// <summary>Failures that the caller deals with.</summary>
    public IReadOnlyList<HttpStatusCode> Tolerated { get; init; } = [];
}
