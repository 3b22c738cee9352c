using System.CommandLine;
using System.Net;
using OilSlick.Server;

namespace OilSlick.Cli;

/// <summary>How `serve` takes part in a cluster.</summary>
internal sealed class ClusterFlags(Command command)
{
    private readonly Option<IPAddress?> address = Flags.Parsed<IPAddress?>(
        command, "--silo-address", "IP", "The address at which other silos reach this one. [default: 127.0.0.1]", ParseAddress);

    private readonly Option<int?> port = Flags.Number(
        command, "--silo-port", "N", $"The port for other silos. [default: {ClusterSettings.DefaultPort}]", 1, 65_535);

    private readonly Option<string?> certificate = Flags.Text(
        command, "--silo-certificate", "PEM", "A certificate, which turns on mutual TLS between silos.");

    private readonly Option<string?> key = Flags.Text(command, "--silo-key", "PEM", "Its key. [default: in the certificate's file]");

    private readonly Option<string?> authority = Flags.Text(
        command, "--silo-ca", "PEM", "The authorities that sign silos' certificates. [default: the certificate itself]");

    private readonly Option<int?> probeSeconds = Flags.Number(
        command,
        "--probe-seconds",
        "N",
        $"A silo that misses three probes of this length is taken for dead. [default: {ClusterSettings.DefaultProbeSeconds}]",
        1,
        60);

    public ClusterSettings Settings(ParseResult parsed) => new()
    {
        Address = parsed.GetValue(address) ?? IPAddress.Loopback,
        Port = parsed.GetValue(port) ?? ClusterSettings.DefaultPort,
        ProbeTime = TimeSpan.FromSeconds(parsed.GetValue(probeSeconds) ?? ClusterSettings.DefaultProbeSeconds),
        Tls = parsed.GetValue(certificate) is { } file ? SiloTls.Load(file, parsed.GetValue(key), parsed.GetValue(authority))
            : FirstGiven(parsed, key, authority) is { } name ? throw new UsageException($"{name} needs --silo-certificate.")
            : null,
    };

    /// <summary>Somebody who gives one of these means to join a cluster, and must not get an archive of their own instead.</summary>
    public void RequireNone(ParseResult parsed)
    {
        if (FirstGiven(parsed, address, port, certificate, key, authority, probeSeconds) is { } name)
        {
            throw new UsageException($"{name} is for a cluster. Give --database and --store too.");
        }
    }

    private static string? FirstGiven(ParseResult parsed, params Option[] options) =>
        options.FirstOrDefault(option => parsed.GetResult(option) is not null)?.Name;

    private static IPAddress ParseAddress(string text) =>
        IPAddress.TryParse(text, out var address) && !address.Equals(IPAddress.Any) && !address.Equals(IPAddress.IPv6Any)
            ? address
            : throw new FormatException("give this machine's own IP address, such as 10.0.0.7.");
}
