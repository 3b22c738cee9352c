using System.Collections.Concurrent;
using OilSlick.Domain;
using OilSlick.Gdal;

namespace OilSlick.Products;

/// <summary>
/// The files of one product, on disk or in a zip or tar, by their paths within it, with forward slashes.
/// A path that leads out of the product names nothing.
/// </summary>
/// <param name="source">The product as the user named it.</param>
internal abstract class ProductFiles(string source) : IDisposable
{
    private readonly ConcurrentStack<IDisposable> opened = [];

    public string Source => source;

    /// <summary>Turns the failures of the file system into ones that name the input.</summary>
    public static T Guard<T>(string source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (UnauthorizedAccessException exception)
        {
            throw new InputException(source, $"It cannot be read. Check its permissions. ({exception.Message})", exception);
        }
        catch (Exception exception) when (exception is InvalidDataException or EndOfStreamException)
        {
            throw new InputException(
                source, $"It is damaged, or an unfinished download. Download it again. ({exception.Message})", exception);
        }
        catch (IOException exception)
        {
            throw new InputException(source, $"It cannot be read: {exception.Message}", exception);
        }
    }

    /// <summary>The paths of the files directly in a folder, in ordinal order; none if it is missing.</summary>
    public abstract IReadOnlyList<string> List(string folder);

    /// <summary>In bytes; null if the file is missing.</summary>
    public long? Length(string path) => LengthInside(Inside(path));

    public Stream Open(string path) => Length(path) is null ? throw Missing(path) : OpenInside(path);

    /// <summary>A path at which GDAL can seek in the file.</summary>
    public string RasterPath(string path, bool inPlace) => Length(path) is null ? throw Missing(path) : RasterPathInside(path, inPlace);

    /// <summary>A netCDF or HDF4 file, which stays open as long as the product.</summary>
    public ArrayFile OpenArrays(string path)
    {
        var local = Length(path) is null ? throw Missing(path) : LocalPath(path);
        var file = new ArrayFile(local, source);
        opened.Push(file);
        return file;
    }

    public InputException Missing(string what) =>
        new(source, $"{what} is missing, so the product is incomplete. Download it again, with all its files.");

    public virtual void Dispose()
    {
        while (opened.TryPop(out var file))
        {
            file.Dispose();
        }
    }

    /// <summary>The path of a real file with the same bytes.</summary>
    protected virtual string LocalPath(string path)
    {
        var copy = Guard(source, () => new InflatedFile(
            target =>
            {
                using var stream = Open(path);
                stream.CopyTo(target);
            },
            keepsName: true));
        opened.Push(copy);
        return copy.Path;
    }

    protected abstract long? LengthInside(string path);

    protected abstract Stream OpenInside(string path);

    protected abstract string RasterPathInside(string path, bool inPlace);

    private string Inside(string path) => Path.IsPathRooted(path) || path.Split('/', '\\').Contains("..")
        ? throw new InputException(
            source, $"It refers to {path}, which lies outside the product and is not read. Download or export it again.")
        : path;
}
