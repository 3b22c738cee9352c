using System.CommandLine;
using System.Text.Json.Nodes;
using OilSlick.Detection;
using OilSlick.Domain;
using OilSlick.Feeds;
using OilSlick.Grains;
using OilSlick.Pipeline;
using OilSlick.Server;

namespace OilSlick.Cli;

internal sealed class FeedAddCommand : Subcommand
{
    private static readonly TimeSpan RestartTime = TimeSpan.FromMinutes(10);

    private readonly Argument<string> source = new("SOURCE")
    {
        Description = $"A folder, the URL of an Azure blob container, or with --bbox a STAC API: its URL, or one of {Catalogue.Names}.",
    };

    private readonly Option<GeoBox?> box;
    private readonly Option<DateTimeOffset?> from;
    private readonly Option<DateTimeOffset?> to;
    private readonly Option<string?> collection;
    private readonly Option<string?> name;
    private readonly Option<int?> interval;
    private readonly Option<bool> wait;
    private readonly ArchiveFlags archiveFlags;
    private readonly DetectionFlags detection;
    private readonly Option<bool> json;

    private FeedAddCommand()
        : base(
            "add",
            "Ingest what a source has, and what it gets while `serve` runs. Adding it again changes its settings and retries its failures.",
            "feed add planetary-computer --bbox 41,41.7,41.7,42.3 --from 2019 --archive georgia --wait",
            "feed add /srv/downloads",
            "feed add 'https://account.blob.core.windows.net/scenes?SIGNATURE' --server https://oilslick.example.org")
    {
        Add(source);
        box = Flags.Parsed<GeoBox?>(this, "--bbox", "W,S,E,N", "The area to search, in degrees.", text => FilterFlags.ParseBox(text));
        from = Flags.Parsed<DateTimeOffset?>(
            this, "--from", "TIME", "Search from this year, month, day or time (UTC). [default: now]", text => TimeText.Start(text));
        to = Flags.Parsed<DateTimeOffset?>(
            this, "--to", "TIME", "Search up to and including this. [default: no end]", text => TimeText.End(text));
        collection = Flags.Text(this, "--collection", "ID", $"The collection to search. [default: {FeedSource.DefaultCollection}]");
        name = Flags.Parsed<string?>(this, "--name", "NAME", "What to call it. [default: after its source]", FeedSource.ParseName);
        interval = Flags.Number(
            this, "--interval", "SECONDS", "Between looks. [default: folder 10, container 60, search 600]", 1, FeedOrder.MostSeconds);
        wait = Flags.Switch(this, "--wait", "Ingest all that it has now, and then end. This needs no `serve`.");
        (archiveFlags, detection, json) = (new(this), new(this), Flags.Json(this));
    }

    public static Command Group() => new("feed", "Ingest continuously from a folder, a blob container or a STAC catalogue.")
    {
        new FeedAddCommand(),
        new FeedListCommand(),
        new FeedRemoveCommand(),
    };

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (order, template) = (OrderOf(parsed), detection.Request(parsed));
        using var server = archiveFlags.ServerForWriting(parsed);
        var feed = server is null
            ? await AddHereAsync(parsed, order, template, cancellation)
            : await AddThereAsync(server, order, template, parsed.GetValue(wait), cancellation);
        if (parsed.GetValue(json))
        {
            Terminal.PrintJson(writer => feed.WriteTo(writer));
        }
        else if (parsed.GetValue(wait))
        {
            Terminal.Print($"Feed {feed["name"]} has ingested {Terminal.Count((long)feed["done"]!, "scene")}; {feed["failed"]} failed.");
        }
        else
        {
            var next = server is null ? " It runs while `oilslick serve` does, or now with --wait." : "";
            Terminal.Print($"Added feed {feed["name"]} to {archiveFlags.Name(parsed)}.{next}");
            FeedListCommand.PrintRemarks(feed);
        }

        return !parsed.GetValue(wait) || FeedWait.HasSucceeded(feed) ? ExitStatus.Success : ExitStatus.InputFailed;
    }

    private static async Task<JsonNode> AddThereAsync(
        ServerClient server, FeedOrder order, SceneRequest template, bool waits, CancellationToken cancellation)
    {
        var source = order.Source;
        var body = new JsonObject
        {
            ["source"] = source.Place,
            ["name"] = order.Name,
            ["bbox"] = source.Box?.ToJson(),
            ["collection"] = source.Collection,
            ["from"] = source.From,
            ["to"] = source.To,
            ["interval_s"] = order.Seconds,
            ["settings"] = await RemoteFiles.SendSettingsAsync(server, template, cancellation),
        };
        var feed = await server.PostAsync("/feeds", body, cancellation);
        if (waits)
        {
            server.Patience = server.SharesFiles ? server.Patience : RestartTime;
            var path = $"/feeds/{feed["name"]}";
            feed = await FeedWait.UntilCaughtUpAsync(() => server.GetAsync(path, cancellation), cancellation);
            await new RemoteArchive(server, cancellation).CatchUpAsync();
        }

        return feed;
    }

    private async Task<JsonNode> AddHereAsync(ParseResult parsed, FeedOrder order, SceneRequest template, CancellationToken cancellation)
    {
        // Nothing is made for a source or a model that cannot be used.
        MethodCatalog.Create(template.Detection);
        using var sources = new RemoteSources(SourcePolicy.Anything);
        var feed = await FeedRegister.TryAsync(order, template, isOperators: true, sources, cancellation);
        using var archive = archiveFlags.OpenOrCreate(parsed);
        FeedRegister.Add(archive, feed);
        if (!parsed.GetValue(wait))
        {
            return Describe();
        }

        await using var silo = new EmbeddedSilo(archive, parsed.GetValue(CommandLine.Verbose));
        await silo.StartAsync();
        var end = await FeedWait.UntilCaughtUpAsync(
            async () =>
            {
                var state = Describe();
                await (FeedWait.IsLooking(state) ? silo.Grains.GetGrain<IFeedGrain>(feed.Name).Wake() : Task.CompletedTask);
                await silo.Grains.GetGrain<IDispatcherGrain>(0).Round();
                return state;
            },
            cancellation);
        await silo.Grains.DeliverToRegionsAsync(archive, cancellation);
        return end;

        JsonNode Describe() =>
            FeedDocument.Of(archive.Feeds.Find(feed.Name) ?? throw new InputException(feed.Name, "the feed has been removed."), archive);
    }

    private FeedOrder OrderOf(ParseResult parsed)
    {
        var place = parsed.GetRequiredValue(source);
        try
        {
            return new(
                FeedSource.Of(place, parsed.GetValue(box), parsed.GetValue(collection), parsed.GetValue(from), parsed.GetValue(to)),
                parsed.GetValue(name),
                parsed.GetValue(interval));
        }
        catch (FormatException failure)
        {
            throw new UsageException($"{RemoteAddress.Shown(place)}: {failure.Message}");
        }
    }
}
