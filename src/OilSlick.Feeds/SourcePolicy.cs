namespace OilSlick.Feeds;

/// <summary>What the operator lets feeds and URLs reach.</summary>
/// <param name="Hosts">On the network.</param>
/// <param name="MayRead">Whether a local path may be read for a feed that somebody else added.</param>
internal sealed record SourcePolicy(HostPolicy Hosts, Func<string, bool> MayRead)
{
    public static SourcePolicy Anything { get; } = new(HostPolicy.Any, _ => true);
}
