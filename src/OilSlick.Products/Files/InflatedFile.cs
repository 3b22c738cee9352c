namespace OilSlick.Products;

/// <summary>A temporary file. On Linux it needs no name, so even a killed process leaves nothing behind.</summary>
internal sealed class InflatedFile : IDisposable
{
    /// <summary>A smaller file is as quickly read in its zip.</summary>
    public const long WorthwhileBytes = 1 << 20;

    private readonly FileStream file;

    /// <param name="write">Fills it.</param>
    /// <param name="keepsName">The HDF libraries cannot open a file that has none.</param>
    public InflatedFile(Action<Stream> write, bool keepsName = false)
    {
        Path = System.IO.Path.GetTempFileName();
        var isNameless = !keepsName && Directory.Exists("/proc/self/fd");
        var options = isNameless ? FileOptions.None : FileOptions.DeleteOnClose;
        file = new(Path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0, options);
        try
        {
            if (isNameless)
            {
                File.Delete(Path);
                Path = $"/proc/self/fd/{file.SafeFileHandle.DangerousGetHandle()}";
            }

            write(file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public string Path { get; }

    public void Dispose() => file.Dispose();
}
