using OilSlick.Domain;
using OilSlick.Seeps;

namespace OilSlick.Archive.Tests;

public sealed class RegionTableTests : IDisposable
{
    private static readonly Sketch Sketch = new(new(10.5, 0.5));

    private readonly SeepArchive archive = new();

    public void Dispose() => archive.Dispose();

    // Each centre is a corner of regions: on the equator, the antimeridian, far north, and at the pole.
    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(2, 180, -25)]
    [InlineData(3, -180, 70)]
    [InlineData(4, 0, 0)]
    [InlineData(5, 40, 89.95)]
    public void Any_history_ends_with_the_seeps_computed_from_scratch(int seed, double longitude, double latitude)
    {
        var random = new Random(seed);
        var sea = new SyntheticSea(new(longitude, latitude))
        {
            SideKm = 70,
            Vents = [new(0, 0, 0.8), new(2.4, 0.2, 0.7), new(-12, 0.1, 0.9, ScatterKm: 1.2), new(0.1, 29, 0.6)],
            Scattered = 8,
            InLane = 1,
            HalfSeenShare = 0.2,
        };
        var originals = sea.Runs(30, seed).ToList();
        var others = sea.Runs(30, -seed - 100).ToList();
        var (current, rejected) = (new Dictionary<string, SceneRun>(), new HashSet<string>());
        var picks = new Dictionary<int, List<PickedOrigin>>();
        for (var step = 1; step <= 90; step++)
        {
            var day = random.Next(originals.Count);
            var (run, other) = (originals[day], others[day]);
            switch (random.Next(10))
            {
                case 0:
                    archive.Store.Scenes.Remove(run.Scene.Id);
                    current.Remove(run.Scene.Id);
                    rejected.RemoveWhere(id => id.StartsWith($"{run.Scene.Id}-", StringComparison.Ordinal));
                    break;
                case 1 when run.Slicks.Count > 0 && archive.Store.Reviews.SetOnSlick(run.Slicks[0].Id, Review.Rejected):
                    rejected.Add(run.Slicks[0].Id);
                    break;
                case 2:
                    Commit(Sketch.Run(run.Scene.Id, run.Scene.Time!.Value, other.Look!, other.Slicks, version: "reprocessed"));
                    break;
                case 3:
                    Commit(Sketch.Run($"slice-{day}", run.Scene.Time!.Value.AddSeconds(25), other.Look!, other.Slicks));
                    break;
                case 4:
                    var time = random.Next(2) == 0 ? run.Scene.Time!.Value : Passes.DayOf(run.Scene.Time!.Value);
                    picks[day] = [.. other.Slicks.Select(slick => new PickedOrigin(slick.Head.Position, time))];
                    archive.Store.Imports.Add($"{day}.csv", picks[day]);
                    break;
                default:
                    Commit(run);
                    break;
            }

            // Regions lag behind by different amounts.
            foreach (var region in archive.Store.Regions.Pending().Where(_ => random.Next(4) == 0))
            {
                archive.Update(region);
            }

            if (step % 30 == 0)
            {
                archive.Restart();
                var kept = current.Values.Select(
                    each => each with { Slicks = [.. each.Slicks.Where(slick => !rejected.Contains(slick.Id))] });
                var observations = kept.Select(each => each.Observed()).Concat(picks.Values.SelectMany(Observation.Of));
                Assert.Equal(Comparable(observations.Seeps()), Comparable(archive.Seeps()));
            }
        }

        Assert.Contains(archive.Seeps(), seep => seep.Confidence == Confidence.High);

        void Commit(SceneRun run) => archive.Commit(current[run.Scene.Id] = run);
    }

    [Fact]
    public void A_crowded_field_on_a_corner_of_regions_is_graded_as_one_whatever_the_order()
    {
        var runs = new CrowdedField(new(180, 0), Seed: 1).Runs(7).ToList();
        foreach (var run in runs.AsEnumerable().Reverse())
        {
            archive.Commit(run);
            archive.Seeps();
        }

        var seeps = archive.Seeps();

        Assert.Equal(Comparable(runs.Seeps()), Comparable(seeps));
        Assert.Equal(4, seeps.Where(seep => seep.Confidence == Confidence.High).DistinctBy(seep => Region.At(seep.Position)).Count());
        var box = new GeoBox(179.7, 0.01, 179.99, 0.3);
        Assert.Equal(seeps.Where(seep => box.Contains(seep.Position)), archive.Store.Seeps.List(new(box, From: Sketch.Day(-1))));
    }

    [Fact]
    public void A_region_that_remembers_reads_neither_its_sums_nor_its_history()
    {
        archive.Commit(Sketch.FanDays(0, 8));
        archive.Seeps();
        archive.Store.Database.Write(session => session.Execute($"DELETE FROM region_blocks; DELETE FROM origins"));

        archive.Commit(Sketch.FanDays(8, 2));

        Assert.Equal((10, 10), archive.Seeps().Select(seep => (seep.Detections, seep.Looks)).First());
    }

    [Fact]
    public void What_a_region_remembers_is_passed_over_once_a_rival_has_moved_on()
    {
        archive.Commit(Sketch.FanDays(0, 8));
        archive.Seeps();
        archive.Commit(Sketch.FanDays(8, 2));
        archive.Store.Regions.CatchUp();

        archive.Commit(Sketch.FanDays(10, 1));

        Assert.Equal((11, 11), archive.Seeps().Select(seep => (seep.Detections, seep.Looks)).Single());
    }

    [Fact]
    public void An_update_commits_once_and_a_rival_is_fenced_off()
    {
        archive.Commit(Sketch.FanDays(0, 8));
        var region = Region.At(Sketch.Centre);
        var (update, rival) = (archive.Store.Regions.Prepare(region)!, archive.Store.Regions.Prepare(region)!);

        Assert.True(archive.Store.Regions.Commit(update));
        Assert.False(archive.Store.Regions.Commit(update));
        Assert.False(archive.Store.Regions.Commit(rival));
        Assert.Null(archive.Store.Regions.Prepare(region));
        Assert.Equal(8, archive.Seeps().Single().Detections);
    }

    [Fact]
    public void What_changes_while_an_update_is_under_way_is_heard_next()
    {
        archive.Commit(Sketch.FanDays(0, 8));
        var update = archive.Store.Regions.Prepare(Region.At(Sketch.Centre))!;
        archive.Store.Scenes.Remove("day-0");
        archive.Commit(Sketch.FanDays(8, 3));

        Assert.True(archive.Store.Regions.Commit(update));
        Assert.Equal(8, archive.Store.Seeps.List(ArchiveFilter.Everything).Single().Detections);
        Assert.Equal((10, 10, Sketch.Day(1)), archive.Seeps().Select(seep => (seep.Detections, seep.Looks, seep.FirstSeen)).Single());
    }

    [Fact]
    public void Removing_every_scene_leaves_no_evidence_behind()
    {
        archive.Commit(Sketch.FanDays(0, 6));
        Assert.NotEmpty(archive.Seeps());

        Assert.All(Sketch.FanDays(0, 6), run => Assert.True(archive.Store.Scenes.Remove(run.Scene.Id)));

        Assert.Empty(archive.Seeps());
        Assert.All(["observations", "origins", "region_observations", "region_blocks"], table => Assert.Equal(0, archive.RowsIn(table)));
    }

    [Fact]
    public void An_inbox_too_large_for_one_update_is_heard_in_several()
    {
        archive.Store.Imports.Add(
            "picks.csv", [.. Enumerable.Range(0, 600).Select(day => new PickedOrigin(Sketch.Centre, Sketch.Day(day)))]);

        Assert.Equal(600, archive.Seeps().Single().Detections);
    }

    private static List<Seep> Comparable(IEnumerable<Seep> seeps) =>
        [.. seeps.Select(seep => seep with { Id = "" }).OrderBy(seep => (seep.Position.Latitude, seep.Position.Longitude))];
}
