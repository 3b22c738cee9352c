using System.CommandLine;
using OilSlick.Domain;
using OilSlick.Feeds;
using OilSlick.Grains;
using OilSlick.Server;

namespace OilSlick.Cli;

internal sealed class FeedRemoveCommand : Subcommand
{
    private readonly Argument<string> name = new("NAME") { Description = "As `feed list` shows it." };
    private readonly ArchiveFlags archiveFlags;
    private readonly Option<bool> json;

    public FeedRemoveCommand()
        : base("remove", "Stop a feed, and drop its products that still wait. Its scenes stay.", "feed remove downloads-3fa2")
    {
        Add(name);
        (archiveFlags, json) = (new(this), Flags.Json(this));
    }

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var feed = RemoteAddress.Shown(parsed.GetRequiredValue(name));
        using var server = archiveFlags.Server(parsed);
        using var archive = server is null ? archiveFlags.Open(parsed) : null;
        var removal = archive is null
            ? await server!.DeleteAsync($"/feeds/{Uri.EscapeDataString(feed)}", cancellation)
            : FeedDocument.Removal(
                feed, FeedRegister.Remove(archive, feed)
                    ?? throw new InputException(feed, "there is no such feed. `oilslick feed list` names them."));
        if (parsed.GetValue(json))
        {
            Terminal.PrintJson(writer => removal.WriteTo(writer));
        }
        else
        {
            Terminal.Print($"Removed feed {feed}, with {Terminal.Count((long)removal["dropped"]!, "waiting product")}. Its scenes stay.");
        }

        return ExitStatus.Success;
    }
}
