using OilSlick.Domain;

namespace OilSlick.Feeds;

/// <summary>The hosts that may be asked for anything.</summary>
internal sealed class HostPolicy
{
    private readonly string[]? allowed;

    private HostPolicy(string[]? allowed) => this.allowed = allowed;

    /// <summary>For the operator's own commands.</summary>
    public static HostPolicy Any { get; } = new(null);

    /// <param name="entries">Each is a host, host:port, *.domain, or the name of a known catalogue for all of its hosts.</param>
    /// <exception cref="FormatException">One is none of these.</exception>
    public static HostPolicy Only(IEnumerable<string> entries) =>
        new([.. entries.SelectMany(entry => Catalogue.Named(entry)?.Hosts ?? [Checked(entry)])]);

    /// <summary>Null if its host is allowed.</summary>
    public string? Refusal(Uri url)
    {
        var name = Catalogue.Known.FirstOrDefault(known => known.Hosts.Contains(url.Host))?.Name ?? url.Authority;
        return allowed is null || allowed.Any(entry => Matches(entry, url.Host) || Matches(entry, $"{url.Host}:{url.Port}"))
            ? null
            : $"the host {url.Authority} is not allowed. Start the server with --allow-host {name} to allow it.";
    }

    /// <exception cref="InputException">The host is not allowed.</exception>
    public void Require(Uri url)
    {
        if (Refusal(url) is { } refusal)
        {
            throw new InputException(RemoteAddress.Shown(url), refusal);
        }
    }

    private static bool Matches(string entry, string host) => entry.StartsWith("*.", StringComparison.Ordinal)
        ? host.EndsWith(entry[1..], StringComparison.OrdinalIgnoreCase)
        : host.Equals(entry, StringComparison.OrdinalIgnoreCase);

    private static string Checked(string entry) =>
        entry.IndexOfAny(['/', '?', '#', '@', ' ']) < 0
        && Uri.TryCreate($"http://{(entry.StartsWith("*.", StringComparison.Ordinal) ? entry[2..] : entry)}", UriKind.Absolute, out _)
            ? entry
            : throw new FormatException(
                $"give hosts such as data.example.org, localhost:9000 or *.example.org, or the catalogues {Catalogue.Names}.");
}
