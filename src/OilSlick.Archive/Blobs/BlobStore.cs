using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>
/// Named bytes that every silo can reach. A name is folders and a file, joined by slashes. A blob appears whole or not at all.
/// A missing one gives a <see cref="FileNotFoundException"/>, and a store that is away a <see cref="TryLaterException"/>.
/// </summary>
internal abstract class BlobStore
{
    /// <summary>The last time that it was away, for callers whose failure may have passed through code that hides the cause.</summary>
    public virtual TryLaterException? LatestOutage { get; protected set; }

    /// <exception cref="TryLaterException">It cannot be used now.</exception>
    public virtual void Check() => Folders(StoreMark.Folder);

    public abstract void Write(string name, Action<Stream> write);

    /// <summary>Stores a file, and returns once it would survive a power cut.</summary>
    public abstract void Upload(string name, string path);

    /// <summary>A seekable stream.</summary>
    public abstract Stream OpenRead(string name);

    /// <summary>The same, for a caller who will read only within this range.</summary>
    public virtual Stream OpenRead(string name, long offset, int length) => OpenRead(name);

    public abstract byte[] Read(string name);

    /// <summary>Every blob whose name starts with the folder and a slash.</summary>
    public abstract IEnumerable<(string Name, long Length)> List(string folder);

    /// <summary>The names of the folders directly in a folder, without that one's.</summary>
    public abstract IReadOnlyList<string> Folders(string folder);

    /// <summary>Deletes every blob whose name starts with the folder and a slash.</summary>
    public abstract void DeleteAll(string folder);
}
