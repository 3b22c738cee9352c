using System.Globalization;
using OilSlick.Archive;

namespace OilSlick.Pipeline;

/// <summary>Deletes the blobs that work which was broken off has left. It is safe at any time, on any silo.</summary>
internal static class Sweeper
{
    // Longer than a fetched product can take to be stored and identified.
    private static readonly TimeSpan FetchedGrace = TimeSpan.FromHours(3);

    public static void Sweep(ArchiveStore archive, DateTimeOffset now)
    {
        // A try is recorded before it stages anything, so listing first leaves no race.
        var staged = archive.Blobs.Folders(StagedRun.Folder);
        foreach (var attemptId in staged.Count == 0 ? [] : staged.Except(archive.Scenes.LatestAttempts()))
        {
            StagedRun.Delete(archive.Blobs, attemptId);
        }

        var old = archive.Blobs.Folders(ProductStore.Fetched).Where(id => now - TimeOf(id) > FetchedGrace).ToList();
        var wanted = archive.Scenes.AllPending(old.Count == 0 ? 0 : int.MaxValue)
            .Select(run => SceneRequest.Parse(run.Request).Source)
            .Where(ProductStore.IsFetched)
            .Select(ProductStore.FolderOf);
        foreach (var folder in old.Select(id => $"{ProductStore.Fetched}/{id}").Except(wanted))
        {
            archive.Blobs.DeleteAll(folder);
        }

        new SlickPictureStore(archive).Sweep();
    }

    // A version 7 UUID starts with its time. Anything else is not ours to delete.
    private static DateTimeOffset TimeOf(string id) => Guid.TryParseExact(id, "N", out var uuid) && uuid.Version == 7
        ? DateTimeOffset.FromUnixTimeMilliseconds(long.Parse(id[..12], NumberStyles.HexNumber, CultureInfo.InvariantCulture))
        : DateTimeOffset.MaxValue;
}
