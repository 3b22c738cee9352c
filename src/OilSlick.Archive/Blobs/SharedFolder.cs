using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>
/// A cluster's store on a volume that all silos share. A volume that is unmounted, read-only or full is an outage, which scenes
/// wait out, and nothing is written under a mount point that has lost its volume.
/// </summary>
/// <param name="root">The folder.</param>
/// <param name="mark">The name of a blob that is there for as long as the volume is.</param>
internal sealed class SharedFolder(string root, string mark) : BlobFolder(root)
{
    private const int ProbeBytes = 4096;

    /// <summary>GDAL reads products by their paths, so asking is the only way to learn that the volume went away under it.</summary>
    public override TryLaterException? LatestOutage => File.Exists(PathOf(mark)) ? base.LatestOutage : Outage("it is not mounted");

    public override void Check() => Write($"{mark}-probe", probe => probe.Write(new byte[ProbeBytes]));

    public override Stream OpenRead(string name) => Guarded(() => base.OpenRead(name));

    public override byte[] Read(string name) => Guarded(() => base.Read(name));

    public override IEnumerable<(string Name, long Length)> List(string folder) => Guarded(() => base.List(folder).ToList());

    public override IReadOnlyList<string> Folders(string folder) => Guarded(() => base.Folders(folder));

    public override void DeleteAll(string folder) => Guarded(() => base.DeleteAll(folder));

    protected override void Create(string name, Action<FileStream> write)
    {
        Guarded(() => base.Create(name, write));

        // The volume may have gone just before the write, which then went to the empty mount point.
        RequireMounted();
    }

    private void Guarded(Action work) => Guarded(() =>
    {
        work();
        return true;
    });

    private T Guarded<T>(Func<T> work)
    {
        RequireMounted();
        try
        {
            return work();
        }
        catch (FileNotFoundException)
        {
            RequireMounted();
            throw;
        }
        catch (Exception failure) when (failure is UnauthorizedAccessException or (IOException and not PathTooLongException))
        {
            throw Outage(failure.Message.TrimEnd('.'));
        }
    }

    private void RequireMounted()
    {
        if (!File.Exists(PathOf(mark)))
        {
            throw Outage("it is not mounted");
        }
    }

    private TryLaterException Outage(string cause) => LatestOutage = new($"{PathOf("")}: the store cannot be used ({cause}).");
}
