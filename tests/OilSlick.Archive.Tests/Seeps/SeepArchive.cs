using OilSlick.Domain;
using OilSlick.Seeps;

namespace OilSlick.Archive.Tests;

/// <summary>A scratch archive whose regions are updated directly, as their grains would do it.</summary>
internal sealed class SeepArchive : IDisposable
{
    private readonly ScratchArchive scratch = new();
    private readonly Dictionary<Region, RegionMemory> memories = [];

    public SeepArchive() => Store = scratch.Open();

    public ArchiveStore Store { get; private set; }

    public void Commit(params IEnumerable<SceneRun> runs)
    {
        foreach (var run in runs)
        {
            Store.Scenes.Accept(run.Scene, new(run.Scene.Id, run.Id, ""));
            Store.Runs.Commit(run);
        }
    }

    /// <summary>Regions lose their sums, and keep their tallies as their grains' state does.</summary>
    public void Restart()
    {
        foreach (var (region, memory) in memories.ToList())
        {
            memories[region] = new(memory.Version, PackedEvidence.UnpackTallies(PackedEvidence.Pack(memory.Tallies)));
        }

        Store.Dispose();
        Store = scratch.Open();
    }

    public void Update(Region region)
    {
        var update = Store.Regions.Prepare(region, memories.GetValueOrDefault(region))!;
        Assert.True(Store.Regions.Commit(update));
        memories[region] = update.Memory;
    }

    /// <summary>After every region has heard everything.</summary>
    public IReadOnlyList<Seep> Seeps()
    {
        while (Store.Regions.Pending() is [var region, ..])
        {
            Update(region);
        }

        return Store.Seeps.List(ArchiveFilter.Everything);
    }

    public long RowsIn(string table) =>
        Store.Database.Read(session => session.Query(Statement.Fixed($"SELECT COUNT(*) FROM {table}"), row => row.Integer()).Single());

    public void Dispose()
    {
        Store.Dispose();
        scratch.Dispose();
    }
}
