using System.IO.Compression;
using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>The radar image round a slick: a PNG whose columns and rows are equal steps of longitude and latitude across a box.</summary>
internal sealed record SlickPicture(GeoBox Box, byte[] Png);

/// <summary>Slicks' pictures. A run's are one blob: a zip of PNG files, each with its box as its comment.</summary>
internal sealed class SlickPictureStore(ArchiveStore archive)
{
    public const string Folder = "pictures";

    public static void Write(BlobStore blobs, string runId, IEnumerable<(string SlickId, SlickPicture Picture)> pictures) =>
        blobs.Write(NameOf(runId), stream =>
        {
            using var buffered = new BufferedStream(stream, 1 << 16);
            using var zip = new ZipArchive(buffered, ZipArchiveMode.Create, leaveOpen: true);
            foreach (var (slickId, (box, png)) in pictures)
            {
                var entry = zip.CreateEntry($"{slickId}.png", CompressionLevel.NoCompression);
                entry.Comment = $"{box.West},{box.South},{box.East},{box.North}";
                using var content = entry.Open();
                content.Write(png);
            }
        });

    public SlickPicture? Find(string slickId)
    {
        var runId = archive.Database.Read(session => session
            .Query(
                $"SELECT runs.id FROM slicks JOIN runs ON runs.scene_id = slicks.scene_id WHERE slicks.id = {slickId}", row => row.Text())
            .SingleOrDefault());
        try
        {
            using var zip = runId is null ? null : new ZipArchive(new BufferedStream(archive.Blobs.OpenRead(NameOf(runId))));
            return zip?.GetEntry($"{slickId}.png") is { } entry ? Read(entry) : null;
        }
        catch (Exception failure) when (failure is FileNotFoundException or InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>Deletes the pictures of runs that failed, or were replaced or removed.</summary>
    public void Sweep()
    {
        Statement discarded = $"""
            SELECT id FROM loose_runs WHERE NOT EXISTS (SELECT 1 FROM scenes WHERE id = loose_runs.scene_id
                AND wanted_run_id = loose_runs.id AND status IN ({SceneStatus.Queued}, {SceneStatus.Running}))
            """;
        if (!archive.Database.Read(session => session.Exists(discarded)))
        {
            return;
        }

        // Within the transaction no run can be asked for again, and so draw pictures that this would delete.
        archive.Database.Write(session =>
        {
            foreach (var runId in session.Query(discarded, row => row.Text()).ToList())
            {
                archive.Blobs.DeleteAll(FolderOf(runId));
                session.Execute($"DELETE FROM loose_runs WHERE id = {runId}");
            }
        });
    }

    private static SlickPicture Read(ZipArchiveEntry entry)
    {
        var png = new byte[entry.Length];
        using var content = entry.Open();
        content.ReadExactly(png);
        var sides = Array.ConvertAll(entry.Comment.Split(','), double.Parse);
        return new(new(sides[0], sides[1], sides[2], sides[3]), png);
    }

    private static string FolderOf(string runId) => $"{Folder}/{runId}";

    private static string NameOf(string runId) => $"{FolderOf(runId)}/slicks-v1.zip";
}
