using System.Text.Json.Nodes;
using OilSlick.Server;

namespace OilSlick.Cli;

/// <summary>Follows a feed through its first look and the scenes that this found, and tells of each trouble once.</summary>
internal static class FeedWait
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    public static bool IsLooking(JsonNode feed) => (string?)feed["status"] is FeedDocument.Starting or FeedDocument.Retrying;

    public static bool HasSucceeded(JsonNode feed) => (string?)feed["status"] == FeedDocument.Watching && (long)feed["failed"]! == 0;

    /// <summary>It also ends if the source keeps failing, once what was found before that is done.</summary>
    public static async Task<JsonNode> UntilCaughtUpAsync(Func<Task<JsonNode>> ask, CancellationToken cancellation)
    {
        var told = new HashSet<string>();
        var (bar, barTotal, endedBefore) = ((ProgressBar?)null, -1L, 0L);
        try
        {
            while (true)
            {
                var feed = await ask();
                var (waiting, ended) = ((long)feed["waiting"]!, (long)feed["done"]! + (long)feed["failed"]!);
                var troubles = feed["scene_errors"]!.AsArray().Append(feed["error"]).OfType<JsonNode>().Select(error => $"{error}");
                foreach (var trouble in troubles.Where(told.Add))
                {
                    Terminal.Error(trouble);
                }

                if (waiting == 0 && !IsLooking(feed))
                {
                    FeedListCommand.PrintNote(feed);
                    return feed;
                }

                // The time left is worked out from this command's own progress.
                if (waiting + ended != barTotal)
                {
                    (bar, barTotal, endedBefore) = (new("Ingesting", (int)waiting), waiting + ended, ended);
                }

                bar!.Show(ended - endedBefore);
                await Task.Delay(Pause, cancellation);
            }
        }
        finally
        {
            bar?.Dispose();
        }
    }
}
