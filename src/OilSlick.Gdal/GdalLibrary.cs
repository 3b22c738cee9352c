using System.Runtime.InteropServices;
using OilSlick.Domain;

namespace OilSlick.Gdal;

/// <summary>Finds and starts the GDAL C library. Every entry point of this assembly calls <see cref="EnsureLoaded"/> first.</summary>
internal static partial class GdalLibrary
{
    /// <summary>The name to import from. It stands for whichever file the search finds.</summary>
    public const string Name = "gdal";

    /// <summary>The environment variable that names the library's file or folder.</summary>
    public const string PathVariable = "OILSLICK_GDAL";

    private const long CacheBytes = 128 << 20;

    private static readonly Lazy<nint> Started = new(Start);

    public static string Version
    {
        get
        {
            EnsureLoaded();
            return Text(GDALVersionInfo("RELEASE_NAME"));
        }
    }

    /// <summary>What GDAL last complained of on this thread. It prints nothing itself.</summary>
    public static string LastError => Text(CPLGetLastErrorMsg()).Trim();

    /// <summary>The same in brackets, to follow a sentence. It is empty if GDAL said nothing.</summary>
    public static string LastErrorNote => LastError is { Length: > 0 } error ? $" (GDAL: {error})" : "";

    /// <summary>Whether a call on this thread has failed since <see cref="ClearError"/>.</summary>
    public static bool HasFailed => CPLGetLastErrorType() >= 3;

    /// <summary>
    /// Loading takes about 80 ms, nearly all of it in the system's linker, so it is worth starting early on another thread.
    /// </summary>
    /// <exception cref="InputException">GDAL is not installed.</exception>
    public static void EnsureLoaded() => _ = Started.Value;

    /// <summary>A function or variable of GDAL, or of a library that it needs; zero if there is none.</summary>
    public static nint Export(string name) => NativeLibrary.TryGetExport(Started.Value, name, out var address) ? address : 0;

    public static void ClearError() => CPLErrorReset();

    /// <summary>Sets a GDAL configuration option for the whole process. GDAL does not see changes to the environment.</summary>
    public static void Configure(string option, string? value)
    {
        EnsureLoaded();
        CPLSetConfigOption(option, value);
    }

    /// <summary>A string that GDAL still owns; empty for null.</summary>
    public static string Text(nint utf8) => Marshal.PtrToStringUTF8(utf8) ?? "";

    private static nint Start()
    {
        var library = GdalSearch.Load(Environment.GetEnvironmentVariable(PathVariable), AppContext.BaseDirectory);
        NativeLibrary.SetDllImportResolver(typeof(GdalLibrary).Assembly, (name, _, _) => name == Name ? library : 0);
        CPLSetErrorHandler(NativeLibrary.GetExport(library, "CPLQuietErrorHandler"));

        // Uncompressed rasters go straight into the caller's buffer, which is over ten times faster than the block cache.
        CPLSetConfigOption("GTIFF_DIRECT_IO", "YES");
        // Otherwise a cut-off JPEG reads as grey, with only a warning.
        CPLSetConfigOption("GDAL_ERROR_ON_LIBJPEG_WARNING", "TRUE");
        // Otherwise reading leaves an index file beside a gzipped input.
        CPLSetConfigOption("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO");
        GDALSetCacheMax64(CacheBytes);
        if (GdalSearch.PackagedProjData(AppContext.BaseDirectory) is { } projData)
        {
            OSRSetPROJSearchPaths([projData, null]);
        }

        // Registering all drivers takes 5 ms. Each open names the few that may read its file.
        GDALAllRegister();
        return library;
    }

    [LibraryImport(Name)]
    private static partial void GDALAllRegister();

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    private static partial void OSRSetPROJSearchPaths(string?[] folders);

    [LibraryImport(Name)]
    private static partial void GDALSetCacheMax64(long bytes);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint GDALVersionInfo(string request);

    [LibraryImport(Name, StringMarshalling = StringMarshalling.Utf8)]
    private static partial void CPLSetConfigOption(string key, string? value);

    [LibraryImport(Name)]
    private static partial nint CPLSetErrorHandler(nint handler);

    [LibraryImport(Name)]
    private static partial void CPLErrorReset();

    [LibraryImport(Name)]
    private static partial int CPLGetLastErrorType();

    [LibraryImport(Name)]
    private static partial nint CPLGetLastErrorMsg();
}
