using OilSlick.Domain;

namespace OilSlick.Server;

/// <summary>The right to run an embedded archive's silo. The operating system takes it back when the process dies.</summary>
internal sealed class ArchiveLock : IDisposable
{
    private const int ReadOnlyFileSystem = 30;

    private readonly FileStream file;

    public ArchiveLock(string folder)
    {
        try
        {
            file = new(Path.Combine(folder, "silo.lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception failure) when (failure is UnauthorizedAccessException or IOException { HResult: ReadOnlyFileSystem })
        {
            throw new InputException(
                folder, "you may not write to this archive. Change its permissions, or name another with --archive.", failure);
        }
        catch (IOException failure)
        {
            throw new InputException(
                folder,
                "another oilslick is writing to this archive. You can list and export it meanwhile; run this again when that one ends. " +
                "If that one is `oilslick serve`, give its address with --server.",
                failure);
        }
    }

    public void Dispose() => file.Dispose();
}
