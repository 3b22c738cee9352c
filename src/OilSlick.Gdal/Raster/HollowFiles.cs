using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace OilSlick.Gdal;

/// <summary>
/// Rasters that stand on disk with their name and size, but whose bytes GDAL takes from a stream. That lets every reader
/// treat a product in a blob store as a local one, and fetch only the ranges that it reads. GDAL never sees a credential.
/// </summary>
internal static unsafe partial class HollowFiles
{
    private const string Prefix = "/vsihollow/";

    private static readonly ConcurrentDictionary<string, Func<Stream>> Contents = new();
    private static readonly Lazy<bool> Installed = new(Install);

    // The places of the callbacks in GDAL's VSIFilesystemPluginCallbacksStruct, which only ever grows at its end.
    private enum Slot
    {
        Stat = 1,
        ReadFolder = 6,
        Open = 7,
        Tell = 8,
        Seek = 9,
        Read = 10,
        ReadRanges = 11,
        IsAtEnd = 13,
        Close = 17,
    }

    /// <param name="path">A full path.</param>
    /// <param name="open">Gives a seekable stream. GDAL takes any failure of it for a damaged file, so the caller must note them.</param>
    public static void Add(string path, Func<Stream> open) => Contents[path] = open;

    public static void Remove(string path) => Contents.TryRemove(path, out _);

    /// <summary>Any file's true content.</summary>
    public static Stream OpenRead(string path) => Contents.TryGetValue(path, out var open) ? open() : File.OpenRead(path);

    /// <summary>The path by which GDAL must open a file.</summary>
    public static string Redirect(string path) => Contents.ContainsKey(path) && Installed.Value ? Prefix + path : path;

    private static bool Install()
    {
        var callbacks = VSIAllocFilesystemPluginCallbacksStruct();
        callbacks[(int)Slot.Stat] = (nint)(delegate* unmanaged<nint, nint, nint, int, int>)&Stat;
        callbacks[(int)Slot.ReadFolder] = (nint)(delegate* unmanaged<nint, nint, int, nint>)&ReadFolder;
        callbacks[(int)Slot.Open] = (nint)(delegate* unmanaged<nint, nint, nint, nint>)&Open;
        callbacks[(int)Slot.Tell] = (nint)(delegate* unmanaged<nint, long>)&Tell;
        callbacks[(int)Slot.Seek] = (nint)(delegate* unmanaged<nint, long, int, int>)&Seek;
        callbacks[(int)Slot.Read] = (nint)(delegate* unmanaged<nint, byte*, nint, nint, nint>)&Read;
        callbacks[(int)Slot.ReadRanges] = (nint)(delegate* unmanaged<nint, int, byte**, long*, nint*, int>)&ReadRanges;
        callbacks[(int)Slot.IsAtEnd] = (nint)(delegate* unmanaged<nint, int>)&IsAtEnd;
        callbacks[(int)Slot.Close] = (nint)(delegate* unmanaged<nint, int>)&Close;

        // GDAL keeps both pointers.
        return VSIInstallPluginHandler(Marshal.StringToCoTaskMemUTF8(Prefix), callbacks) == 0;
    }

    private static Stream StreamOf(nint file) => (Stream)GCHandle.FromIntPtr(file).Target!;

    [UnmanagedCallersOnly]
    private static int Stat(nint _, nint path, nint status, int flags) => VSIStatExL(path, status, flags);

    [UnmanagedCallersOnly]
    private static nint ReadFolder(nint _, nint path, int most) => VSIReadDirEx(path, most);

    // No exception may pass through GDAL. The files beside a hollow one are opened through here too.
    [UnmanagedCallersOnly]
    private static nint Open(nint _, nint utf8Path, nint access)
    {
        try
        {
            var path = GdalLibrary.Text(utf8Path);
            return GdalLibrary.Text(access) is not ("r" or "rb" or "rt") || !File.Exists(path) ? 0
                : GCHandle.ToIntPtr(GCHandle.Alloc(OpenRead(path)));
        }
        catch (Exception)
        {
            return 0;
        }
    }

    [UnmanagedCallersOnly]
    private static long Tell(nint file) => StreamOf(file).Position;

    [UnmanagedCallersOnly]
    private static int Seek(nint file, long offset, int origin)
    {
        try
        {
            return StreamOf(file).Seek(offset, (SeekOrigin)origin) >= 0 ? 0 : -1;
        }
        catch (Exception)
        {
            return -1;
        }
    }

    [UnmanagedCallersOnly]
    private static nint Read(nint file, byte* buffer, nint size, nint count)
    {
        try
        {
            var bytes = new Span<byte>(buffer, checked((int)(size * count)));
            return bytes.IsEmpty ? 0 : StreamOf(file).ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) / size;
        }
        catch (Exception)
        {
            return 0;
        }
    }

    // GDAL reads the rows of an uncompressed TIFF this way, and has no fallback.
    [UnmanagedCallersOnly]
    private static int ReadRanges(nint file, int count, byte** buffers, long* offsets, nint* sizes)
    {
        try
        {
            var stream = StreamOf(file);
            var position = stream.Position;
            for (var i = 0; i < count; i++)
            {
                stream.Position = offsets[i];
                stream.ReadExactly(new Span<byte>(buffers[i], checked((int)sizes[i])));
            }

            stream.Position = position;
            return 0;
        }
        catch (Exception)
        {
            return -1;
        }
    }

    [UnmanagedCallersOnly]
    private static int IsAtEnd(nint file) => StreamOf(file).Position >= StreamOf(file).Length ? 1 : 0;

    [UnmanagedCallersOnly]
    private static int Close(nint file)
    {
        StreamOf(file).Dispose();
        GCHandle.FromIntPtr(file).Free();
        return 0;
    }

    [LibraryImport(GdalLibrary.Name)]
    private static partial nint* VSIAllocFilesystemPluginCallbacksStruct();

    [LibraryImport(GdalLibrary.Name)]
    private static partial int VSIInstallPluginHandler(nint prefix, nint* callbacks);

    [LibraryImport(GdalLibrary.Name)]
    private static partial int VSIStatExL(nint path, nint status, int flags);

    [LibraryImport(GdalLibrary.Name)]
    private static partial nint VSIReadDirEx(nint path, int most);
}
