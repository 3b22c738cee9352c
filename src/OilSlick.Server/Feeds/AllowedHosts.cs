using OilSlick.Feeds;

namespace OilSlick.Server;

internal static class AllowedHosts
{
    /// <summary>Only gives the refusal its status. It is <see cref="GuardedHttp"/> that holds every request to the list.</summary>
    public static void RequireAllowed(this RemoteSources sources, string url)
    {
        if (sources.Http.Hosts.Refusal(RemoteAddress.Parse(url)) is { } refusal)
        {
            throw ProblemException.Forbidden("source", refusal);
        }
    }
}
