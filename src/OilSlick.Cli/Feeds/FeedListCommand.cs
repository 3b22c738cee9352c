using System.CommandLine;
using System.Text.Json.Nodes;
using OilSlick.Server;

namespace OilSlick.Cli;

internal sealed class FeedListCommand : Subcommand
{
    private readonly ArchiveFlags archiveFlags;
    private readonly Option<bool> json;

    public FeedListCommand()
        : base("list", "List the feeds, and how each stands.", "feed list --archive georgia") =>
        (archiveFlags, json) = (new(this), Flags.Json(this));

    public static void PrintRemarks(JsonNode feed)
    {
        if (feed["error"] is { } error)
        {
            Terminal.Note($"note: {feed["name"]} failed, and will look again at {feed["next_look"]}: {error}");
        }

        PrintNote(feed);
    }

    public static void PrintNote(JsonNode feed)
    {
        if (feed["note"] is { } note)
        {
            Terminal.Note($"note: {feed["name"]}: {note}");
        }
    }

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var server = archiveFlags.Server(parsed);
        using var archive = server is null ? archiveFlags.Open(parsed) : null;
        var list = archive is null ? await server!.GetAsync("/feeds", cancellation) : FeedDocument.List(archive);
        var feeds = list["feeds"]!.AsArray().OfType<JsonNode>().ToList();
        if (parsed.GetValue(json))
        {
            Terminal.PrintJson(writer => list.WriteTo(writer));
        }
        else if (feeds.Count == 0)
        {
            Terminal.Note("There are no feeds. Add one with `oilslick feed add`.");
        }
        else
        {
            TextTable.Print(
                feeds,
                new("Feed", feed => $"{feed["name"]}"),
                new("Status", feed => $"{feed["status"]}"),
                new("Lag", feed => ProgressBar.Duration(TimeSpan.FromSeconds((long)feed["lag_s"]!)), IsNumber: true),
                new("Waiting", feed => $"{feed["waiting"]}", IsNumber: true),
                new("Done", feed => $"{feed["done"]}", IsNumber: true),
                new("Failed", feed => $"{feed["failed"]}", IsNumber: true),
                new("Source", feed => $"{feed["source"]} {feed["collection"]} {feed["bbox"]?.ToJsonString()}".TrimEnd()));
            feeds.ForEach(PrintRemarks);
        }

        return ExitStatus.Success;
    }
}
