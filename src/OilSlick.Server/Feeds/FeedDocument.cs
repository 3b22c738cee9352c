using System.Text.Json.Nodes;
using OilSlick.Archive;
using OilSlick.Feeds;
using OilSlick.Grains;
using OilSlick.Tables;

namespace OilSlick.Server;

/// <summary>A feed as the API and the commands show it, with no signature.</summary>
internal static class FeedDocument
{
    public const string Starting = "starting";
    public const string Watching = "watching";
    public const string Retrying = "retrying";
    public const string Failing = "failing";

    private const int MostErrors = 10;

    public static JsonObject List(ArchiveStore archive) =>
        new() { ["feeds"] = new JsonArray([.. archive.Feeds.List().Select(feed => Of(feed, archive))]) };

    public static JsonObject Removal(string name, long dropped) => new() { ["name"] = name, ["dropped"] = dropped };

    public static JsonObject Of(Feed feed, ArchiveStore archive)
    {
        var (source, counts) = (FeedSource.Parse(feed.Source), archive.Arrivals.CountsOfFeed(feed.Name));
        return new()
        {
            ["name"] = feed.Name,
            ["kind"] = SeepLayer.Word(source.Kind),
            ["source"] = source.Shown,
            ["collection"] = source.Collection,
            ["bbox"] = source.Box?.ToJson(),
            ["from"] = source.Kind == FeedKind.Stac ? ValueText.Of(source.From ?? feed.Added) : null,
            ["to"] = source.To is { } to ? ValueText.Of(to) : null,
            ["interval_s"] = (long)feed.Interval.TotalSeconds,
            ["status"] = feed.Failures >= FeedBackOff.Lasting ? Failing
                : feed.Failures > 0 ? Retrying
                : feed.HasCaughtUp ? Watching
                : Starting,
            ["lag_s"] = (long)feed.Lag(DateTimeOffset.UtcNow).TotalSeconds,
            ["next_look"] = ValueText.Of(feed.Due),
            ["error"] = feed.Error,
            ["note"] = feed.Note,
            ["waiting"] = counts[ArrivalStatus.Waiting] + counts[ArrivalStatus.Admitted],
            ["done"] = counts[ArrivalStatus.Done],
            ["failed"] = counts[ArrivalStatus.Failed],
            ["scene_errors"] = new JsonArray(
                [.. archive.Arrivals.ErrorsOfFeed(feed.Name, MostErrors).Select(error => JsonValue.Create(error))]),
        };
    }
}
