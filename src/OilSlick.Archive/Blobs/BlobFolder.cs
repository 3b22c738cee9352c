namespace OilSlick.Archive;

/// <summary>Blobs as files. An embedded archive's failures are its user's to mend, so none is waited out.</summary>
internal class BlobFolder(string root) : BlobStore
{
    public override void Write(string name, Action<Stream> write) => Create(name, write);

    public override void Upload(string name, string path)
    {
        using var source = File.OpenRead(path);
        Create(name, file =>
        {
            source.CopyTo(file, 1 << 20);
            file.Flush(flushToDisk: true);
        });
    }

    public override Stream OpenRead(string name)
    {
        try
        {
            return new FileStream(PathOf(name), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (DirectoryNotFoundException missing)
        {
            throw new FileNotFoundException(missing.Message, name, missing);
        }
    }

    public override byte[] Read(string name)
    {
        using var file = OpenRead(name);
        var bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }

    public override IEnumerable<(string Name, long Length)> List(string folder) => Directory.Exists(PathOf(folder))
        ? new DirectoryInfo(PathOf(folder)).EnumerateFiles("*", SearchOption.AllDirectories)
            .Select(file => (Path.GetRelativePath(root, file.FullName).Replace(Path.DirectorySeparatorChar, '/'), file.Length))
        : [];

    public override IReadOnlyList<string> Folders(string folder) =>
        Directory.Exists(PathOf(folder)) ? [.. new DirectoryInfo(PathOf(folder)).EnumerateDirectories().Select(inner => inner.Name)] : [];

    public override void DeleteAll(string folder)
    {
        try
        {
            if (Directory.Exists(PathOf(folder)))
            {
                Directory.Delete(PathOf(folder), recursive: true);
            }
        }
        catch (DirectoryNotFoundException)
        {
            // Another silo was deleting it too.
        }
    }

    public string PathOf(string name) => Path.Combine(root, name);

    protected virtual void Create(string name, Action<FileStream> write)
    {
        var path = PathOf(name);
        var partial = Path.Combine(Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName, $".{Path.GetRandomFileName()}");
        try
        {
            using (var stream = new FileStream(partial, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0))
            {
                write(stream);
            }

            File.Move(partial, path, overwrite: true);
        }
        catch when (File.Exists(partial))
        {
            File.Delete(partial);
            throw;
        }
    }
}
