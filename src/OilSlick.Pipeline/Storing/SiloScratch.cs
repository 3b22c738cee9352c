namespace OilSlick.Pipeline;

/// <summary>A silo's room on its local disk. It is made on first use, and then clears away what dead silos left.</summary>
internal sealed class SiloScratch : IDisposable
{
    private const string Prefix = "oilslick-silo-";
    private const string LockName = "lock";

    private readonly Lazy<(string Root, FileStream Lock)> room = new(Claim);

    /// <summary>Empty, and the caller's to delete.</summary>
    public string NewFolder() => Directory.CreateDirectory(Path.Combine(room.Value.Root, Path.GetRandomFileName())).FullName;

    public void Dispose()
    {
        if (room.IsValueCreated)
        {
            room.Value.Lock.Dispose();
            DeleteIfAbandoned(room.Value.Root);
        }
    }

    private static (string, FileStream) Claim()
    {
        foreach (var other in Directory.EnumerateDirectories(Path.GetTempPath(), $"{Prefix}*"))
        {
            DeleteIfAbandoned(other);
        }

        var root = Directory.CreateTempSubdirectory(Prefix).FullName;
        return (root, new(Path.Combine(root, LockName), FileMode.CreateNew, FileAccess.Write, FileShare.None));
    }

    private static void DeleteIfAbandoned(string root)
    {
        try
        {
            new FileStream(Path.Combine(root, LockName), FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
            Directory.Delete(root, recursive: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Its silo is alive, or is another user's.
        }
    }
}
