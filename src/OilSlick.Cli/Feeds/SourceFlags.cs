using System.CommandLine;
using OilSlick.Feeds;
using OilSlick.Server;

namespace OilSlick.Cli;

/// <summary>Where a server's feeds, and the URLs that it is sent, may lead.</summary>
internal sealed class SourceFlags(Command command)
{
    private readonly Option<HostPolicy?> hosts = Flags.Parsed<HostPolicy?>(
        command,
        "--allow-host",
        "HOST[:PORT],...",
        "The hosts or catalogues that feeds and URLs may reach. [default: none with a token or --allow-path, else any]",
        text => HostPolicy.Only(text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)));

    public SourcePolicy Policy(ParseResult parsed, AccessOptions access) =>
        new(parsed.GetValue(hosts) ?? (access.TrustsEveryCaller ? HostPolicy.Any : HostPolicy.Only([])), new AllowedPaths(access).Allows);
}
