using System.Runtime.InteropServices;
using OilSlick.Archive;
using OilSlick.Imaging;
using OilSlick.Products;

namespace OilSlick.Pipeline;

/// <summary>What one attempt at a run keeps in blobs between its steps, where every silo can read it.</summary>
internal sealed class StagedRun(BlobStore blobs, string attemptId, PixelRect bounds, int preparedBlockSize)
{
    public const string Folder = "staging";

    public StagedLayer<ushort> Levels { get; } = new(blobs, $"{Folder}/{attemptId}/levels", bounds, bounds.Width, WorkingScene.StripRows);

    public StagedLayer<byte> Prepared { get; } = new(blobs, $"{Folder}/{attemptId}/prepared", bounds, preparedBlockSize, preparedBlockSize);

    public static void Delete(BlobStore blobs, string attemptId) => blobs.DeleteAll($"{Folder}/{attemptId}");

    public void WriteSurvey(PixelRect strip, byte[] survey) => blobs.Write(NameOf($"survey-{strip.Top}"), stream => stream.Write(survey));

    public IReadOnlyList<byte[]> ReadSurveys() => [.. Levels.Chunks.Select(strip => blobs.Read(NameOf($"survey-{strip.Top}")))];

    public void WriteSums(Pass pass, long[] sums) =>
        blobs.Write(NameOf($"sums-{pass}"), stream => stream.Write(MemoryMarshal.AsBytes(sums.AsSpan())));

    public long[] ReadSums(Pass pass) => MemoryMarshal.Cast<byte, long>(blobs.Read(NameOf($"sums-{pass}"))).ToArray();

    private string NameOf(string part) => $"{Folder}/{attemptId}/{part}";
}
