using OilSlick.Domain;
using OilSlick.Seeps;

namespace OilSlick.Archive.Tests;

public sealed class SeepIdentitiesTests : IDisposable
{
    // The antimeridian is a border between regions.
    private static readonly Sketch Sketch = new(new(180, 0.5));

    private readonly SeepArchive archive = new();

    public void Dispose() => archive.Dispose();

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public void An_id_follows_its_seep_across_a_border_whichever_region_hears_first(int eastward)
    {
        archive.Commit(Sketch.FanDays(0, 6, eastKm: -0.1 * eastward));
        var before = archive.Seeps().Single();

        archive.Commit(Sketch.FanDays(6, 20, eastKm: 0.1 * eastward));
        var after = archive.Seeps().Single(seep => seep.Confidence == Confidence.High);

        Assert.NotEqual(Region.At(before.Catchment.Centre), Region.At(after.Catchment.Centre));
        Assert.Equal(before.Id, after.Id);
    }

    [Fact]
    public void A_seep_that_fades_and_returns_has_its_old_id()
    {
        archive.Commit(Sketch.FanDays(0, 6));
        var id = archive.Seeps().Single().Id;

        Assert.All(Sketch.FanDays(0, 6), run => archive.Store.Scenes.Remove(run.Scene.Id));
        Assert.Empty(archive.Seeps());
        Assert.Null(archive.Store.Seeps.Find(id));

        archive.Commit(Sketch.FanDays(10, 6, eastKm: 0.2));
        Assert.Equal(id, archive.Seeps().Single().Id);
    }

    [Fact]
    public void When_two_seeps_merge_the_weaker_id_leads_to_the_stronger()
    {
        PickedOrigin[] Picks(int firstDay, int count, double eastKm) =>
            [.. Enumerable.Range(firstDay, count).Select(day => new PickedOrigin(Sketch.At(eastKm, 0), Sketch.Day(day)))];
        archive.Store.Imports.Add("early.csv", [.. Picks(0, 8, eastKm: 9.7), .. Picks(10, 6, eastKm: 10.35)]);
        var ids = archive.Seeps().OrderByDescending(seep => seep.Detections).Select(seep => seep.Id).ToList();

        archive.Store.Imports.Add("late.csv", Picks(20, 40, eastKm: 9.98));

        Assert.Equal(2, ids.Count);
        Assert.Equal(ids[0], archive.Seeps().Single().Id);
        Assert.Equal(ids[0], archive.Store.Seeps.Find(ids[1])?.Id);
    }
}
