using System.Net;

namespace OilSlick.Server;

/// <summary>How a silo takes part in a cluster.</summary>
internal sealed record ClusterSettings
{
    public const int DefaultPort = 11_111;
    public const int DefaultProbeSeconds = 5;

    /// <summary>What other silos dial, and the only address on which this one listens.</summary>
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    public int Port { get; init; } = DefaultPort;

    /// <summary>A silo that misses three probes of this length in a row is declared dead.</summary>
    public TimeSpan ProbeTime { get; init; } = TimeSpan.FromSeconds(DefaultProbeSeconds);

    public SiloTls? Tls { get; init; }
}
