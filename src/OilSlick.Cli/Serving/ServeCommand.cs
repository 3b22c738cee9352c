using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using OilSlick.Archive;
using OilSlick.Server;

namespace OilSlick.Cli;

internal sealed class ServeCommand : Subcommand
{
    private const int DefaultDrainSeconds = 60;

    private readonly ArchiveFlags archiveFlags;
    private readonly SharedArchiveFlags shared;
    private readonly ClusterFlags cluster;
    private readonly Option<int?> drainSeconds;
    private readonly Option<string?> logFormat;
    private readonly Option<Uri[]?> urls;
    private readonly Option<string[]?> webhookHosts;
    private readonly Option<string?> tiles;
    private readonly Option<string?> tilesCredit;
    private readonly Option<int?> rateLimit;
    private readonly Option<int?> uploadLimit;
    private readonly AccessFlags access;
    private readonly SourceFlags sources;
    private readonly DetectionFlags detection;

    public ServeCommand()
        : base(
            "serve",
            "Serve an archive's map, API and events, alone or as a silo of a cluster. The detection flags apply to the scenes it is sent.",
            "serve --archive oilslick-demo",
            "serve --urls http://localhost:8000 --webhook-host hooks.example.org",
            "serve --database postgresql://oilslick@localhost/oilslick --store /srv/blobs --silo-port 11111")
    {
        archiveFlags = new(this, takesServer: false);
        urls = Flags.Parsed<Uri[]?>(
            this, "--urls", "URL", $"Where to listen; beyond loopback, with a token. [default: {ServerOptions.DefaultUrl}]", ParseUrls);
        webhookHosts = Flags.Parsed<string[]?>(
            this, "--webhook-host", "HOST[:PORT],...", "The hosts to which areas may send webhooks. [default: none]", ParseHosts);
        tiles = Flags.Parsed<string?>(this, "--tiles", "URL", "Offer an online base map, whose URL holds {z}, {x} and {y}.", ParseTiles);
        tilesCredit = Flags.Text(this, "--tiles-credit", "TEXT", "The credit that its provider asks for. [default: its host]");
        rateLimit = Flags.Number(
            this, "--rate-limit", "N", $"Requests a second. [default: {ServerOptions.DefaultRequestsPerSecond}]", 1, 1_000_000);
        uploadLimit = Flags.Number(
            this,
            "--upload-limit",
            "MB",
            $"The largest product that may be posted. [default: {ServerOptions.DefaultUploadMb}]",
            1,
            1_000_000);
        (shared, cluster) = (new(this), new(this));
        drainSeconds = Flags.Number(
            this, "--drain-seconds", "N", $"Time for scenes under way, once it must stop. [default: {DefaultDrainSeconds}]", 0, 3600);
        logFormat = Flags.Choice(this, "--log-format", "The form of the log on standard error. [default: text]", ["text", "json"]);
        (access, sources, detection, Settings) = (new(this), new(this), new(this), new(this));
    }

    public override TimeSpan TimeToStop(ParseResult parsed) => DrainTime(parsed) + TimeSpan.FromSeconds(25);

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (options, membership, folder) = (OptionsOf(parsed), MembershipOf(parsed), archiveFlags.Folder(parsed));
        var served = membership is not null ? $"as the silo {membership.Address}:{membership.Port}"
            : ArchiveStore.Exists(folder) ? folder
            : $"a new, empty archive in {folder}";
        using var archive = membership is null ? archiveFlags.OpenOrCreate(parsed) : shared.Connect(parsed);
        Action<IServiceCollection> configure = services =>
            services.AddLogging(options.Logs.Apply).AddSingleton(sources.Policy(parsed, options.Access));
        await using SiloHost silo = membership is null
            ? new EmbeddedSilo(archive, configure: configure)
            : new ClusterSilo(archive, membership, configure);
        await Task.WhenAll(
            Task.Run(() => silo.Workshop.MethodFor(options.SceneTemplate.Detection), cancellation),
            silo.StartAsync().WaitAsync(cancellation));
        await using var server = await WebServer.StartAsync(silo, options);
        await using var note = archive.IsEmbedded ? ServingNote.Publish(archive.Folder, server.Urls[0], options.Access) : null;

        Terminal.Note($"Serving {served}. Ctrl+C stops it.");
        Terminal.Print($"Map: {server.Urls[0]}map");
        Terminal.Print($"API: {server.Urls[0]}  (in QGIS: WFS / OGC API - Features)");
        await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await silo.Drain.DrainAsync(DrainTime(parsed));
        return ExitStatus.Success;
    }

    private TimeSpan DrainTime(ParseResult parsed) => TimeSpan.FromSeconds(parsed.GetValue(drainSeconds) ?? DefaultDrainSeconds);

    /// <summary>Null for an embedded archive.</summary>
    private ClusterSettings? MembershipOf(ParseResult parsed)
    {
        if (shared.AreGiven(parsed))
        {
            return archiveFlags.IsFolderGiven(parsed)
                ? throw new UsageException("Give --archive or --database, not both. `oilslick migrate` moves an archive into a cluster.")
                : cluster.Settings(parsed);
        }

        cluster.RequireNone(parsed);
        return null;
    }

    // The parser gives an empty array for a list that is not given.
    private Uri[] UrlsOf(ParseResult parsed) => parsed.GetValue(urls) is [_, ..] given ? given : [new(ServerOptions.DefaultUrl)];

    private ServerOptions OptionsOf(ParseResult parsed) => new()
    {
        Urls = UrlsOf(parsed),
        Access = access.Options(parsed, UrlsOf(parsed)),
        SceneTemplate = detection.Request(parsed),
        WebhookHosts = parsed.GetValue(webhookHosts) ?? [],
        Tiles = parsed.GetValue(tiles) is { } url ? new(url, parsed.GetValue(tilesCredit) ?? new Uri(url).Host) : null,
        RequestsPerSecond = parsed.GetValue(rateLimit) ?? ServerOptions.DefaultRequestsPerSecond,
        UploadBytes = (parsed.GetValue(uploadLimit) ?? ServerOptions.DefaultUploadMb) * 1_000_000L,
        Logs = new(parsed.GetValue(CommandLine.Verbose), IsJson: parsed.GetValue(logFormat) == "json"),
    };

    private static Uri[] ParseUrls(string text) => [.. text.TrimEnd(';').Split(';', ',').Select(LocalAccess.ParseUrl)];

    private static string[] ParseHosts(string text) => Array.ConvertAll(text.Split(',', StringSplitOptions.TrimEntries), host =>
        Uri.TryCreate($"http://{host}", UriKind.Absolute, out var url) && url is { PathAndQuery: "/", UserInfo: "" } && !host.Contains('/')
            ? host
            : throw new FormatException("give host names such as hooks.example.org or localhost:9000, with no http:// and no path."));

    private static string ParseTiles(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
            && "zxy".All(axis => text.Contains($"{{{axis}}}"))
            ? text
            : throw new FormatException("give a URL such as https://tiles.example.org/{z}/{x}/{y}.png.");
}
