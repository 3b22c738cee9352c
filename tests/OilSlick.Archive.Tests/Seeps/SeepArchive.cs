using OilSlick.Domain;

namespace OilSlick.Archive.Tests;

/// <summary>A scratch archive whose regions are updated directly, as their grains would do it.</summary>
internal sealed class SeepArchive : IDisposable
{
    private readonly ScratchArchive scratch = new();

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

    public void Restart()
    {
        Store.Dispose();
        Store = scratch.Open();
    }

    /// <summary>After every region has heard everything.</summary>
    public IReadOnlyList<Seep> Seeps()
    {
        while (Store.Regions.Pending() is [var region, ..])
        {
            Assert.True(Store.Regions.Commit(Store.Regions.Prepare(region)!));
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
