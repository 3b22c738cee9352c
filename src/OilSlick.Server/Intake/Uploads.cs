using System.IO.Hashing;
using System.Text;
using OilSlick.Archive;

namespace OilSlick.Server;

/// <summary>Posted products. Each keeps its name, which may hold its time, in a folder that is named after its content.</summary>
internal sealed class Uploads
{
    private const int MostNameBytes = 200;

    private readonly string root;
    private readonly string unfinished;

    public Uploads(ArchiveStore archive)
    {
        root = Path.Combine(archive.IsEmbedded ? archive.Folder : Path.GetTempPath(), "uploads");
        unfinished = Path.Combine(root, "unfinished");

        // Whatever is there was left by a server that died.
        if (Directory.Exists(unfinished))
        {
            Directory.Delete(unfinished, recursive: true);
        }
    }

    /// <exception cref="FormatException">It is a path, or no file can have that name.</exception>
    public static string ParseName(string name) =>
        name is [] or ['.', ..] || name.Any(IsForbidden) || Encoding.UTF8.GetByteCount(name) > MostNameBytes
            ? throw new FormatException(
                $"give the file's own name, of at most {MostNameBytes} bytes, with no folder and no dot at its start.")
            : name;

    /// <summary>Returns the path. The file appears whole or not at all.</summary>
    public async Task<string> SaveAsync(string name, Stream content, CancellationToken cancellation)
    {
        var draft = Path.Combine(Directory.CreateDirectory(unfinished).FullName, Path.GetRandomFileName());
        try
        {
            var (hash, buffer) = (new XxHash128(), new byte[1 << 20]);
            hash.Append(Encoding.UTF8.GetBytes(name));
            await using (var file = File.Create(draft))
            {
                int count;
                while ((count = await content.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, cancellation)) > 0)
                {
                    hash.Append(buffer.AsSpan(0, count));
                    await file.WriteAsync(buffer.AsMemory(0, count), cancellation);
                }

                file.Flush(flushToDisk: true);
            }

            var folder = Directory.CreateDirectory(Path.Combine(root, Convert.ToHexStringLower(hash.GetCurrentHash())[..16]));
            var path = Path.Combine(folder.FullName, name);
            File.Move(draft, path, overwrite: true);
            return path;
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Does nothing to a source that was not uploaded.</summary>
    public void Discard(string source)
    {
        if (Path.GetDirectoryName(source) is { } folder && Path.GetDirectoryName(folder) == root && Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static bool IsForbidden(char character) =>
        character is '/' or '\\' || char.IsControl(character) || Path.GetInvalidFileNameChars().Contains(character);
}
