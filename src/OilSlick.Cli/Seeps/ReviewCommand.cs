using System.CommandLine;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Server;

namespace OilSlick.Cli;

internal sealed class ReviewCommand : Subcommand
{
    private readonly Argument<string[]> ids;
    private readonly Option<bool> confirm;
    private readonly Option<bool> reject;
    private readonly Option<bool> clear;
    private readonly ArchiveFlags archiveFlags;
    private readonly Option<bool> json;

    public ReviewCommand()
        : base(
            "review", "Confirm or reject slicks or seeps.", "review seep-5d41402abc --confirm", "review SLICK_ID OTHER_SLICK_ID --reject")
    {
        ids = Flags.Paths(this, "ID", "Of a slick or a seep, as `slicks` and `seeps` list them.");
        confirm = Flags.Switch(this, "--confirm", "A confirmed seep has high confidence, whatever its p-value.");
        reject = Flags.Switch(this, "--reject", "A rejected slick is no longer evidence. A rejected seep has low confidence.");
        clear = Flags.Switch(this, "--clear", "Take an earlier review back.");
        (archiveFlags, json) = (new(this), Flags.Json(this));
    }

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Review? review = (parsed.GetValue(confirm), parsed.GetValue(reject), parsed.GetValue(clear)) switch
        {
            (true, false, false) => Review.Confirmed,
            (false, true, false) => Review.Rejected,
            (false, false, true) => null,
            _ => throw new UsageException("Give one of --confirm, --reject and --clear."),
        };
        return new ArchiveEdit(archiveFlags, parsed).RunAsync<Reviewed>(
            archive => [archive.Review(new(parsed.GetRequiredValue(ids), review))],
            (_, reviewed) => ArchiveEdit.Report(
                parsed.GetValue(json),
                reviewed,
                item => $"The {item.Kind} {item.Id} is {SeepLayer.Word(review) ?? "unreviewed"}.",
                item => new() { ["id"] = item.Id, ["kind"] = item.Kind, ["review"] = SeepLayer.Word(review) }),
            cancellation);
    }
}
