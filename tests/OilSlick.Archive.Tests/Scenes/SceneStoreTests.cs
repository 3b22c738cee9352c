using NetTopologySuite.Geometries;
using OilSlick.Domain;

namespace OilSlick.Archive.Tests;

public sealed class SceneStoreTests : IDisposable
{
    private static readonly Scene Scene = new(
        "scene", "/data/it's a'); DROP TABLE scenes;--.tif", DateTimeOffset.UnixEpoch, "S1A", Box(0, 0, 2));

    private readonly ScratchArchive scratch = new();
    private readonly ArchiveStore archive;

    public SceneStoreTests() => archive = scratch.Open();

    [Fact]
    public void A_committed_run_reads_back_whole()
    {
        var slick = SlickAt("a", Box(1, 1, 0.1)) with
        {
            Wind = new(5.5, 270),
            Centreline = [new(1, 1), new(1.1, 1.1)],
            BranchTips = [new(1, 1.1)],
            Features = new Dictionary<string, double> { ["spread"] = 1.25 },
            Reasons = ["big and long"],
        };
        Ingest("first", slick);
        Assert.Equivalent(slick with { Outline = null! }, archive.Slicks.Find("a")! with { Outline = null! }, strict: true);
        Assert.Equal(slick.Outline, archive.Slicks.Find("a")!.Outline);
        Assert.Equal(Scene.Source, archive.Scenes.Find(Scene.Id)!.Source);
    }

    [Fact]
    public void A_run_that_is_current_is_neither_queued_nor_committed_again()
    {
        Ingest("first", SlickAt("a"));
        Assert.False(archive.Scenes.Accept(Scene, Pending("first")));
        Assert.False(archive.Runs.Commit(Run("first", SlickAt("b"))));
        Assert.Equal(["a"], SlickIds());
    }

    [Fact]
    public void A_failed_reprocessing_leaves_the_earlier_run()
    {
        Ingest("first", SlickAt("a"));
        archive.Scenes.Accept(Scene, Pending("second"));
        archive.Scenes.MarkFailed(Pending("second"), "cut off");
        var scene = archive.Scenes.Find(Scene.Id)!;
        Assert.Equal((SceneStatus.Failed, "cut off", 1), (scene.Status, scene.Error, scene.SlickCount));
        Assert.Equal(["a"], SlickIds());
    }

    [Fact]
    public void A_run_that_was_overtaken_can_neither_commit_nor_fail_the_scene()
    {
        archive.Scenes.Accept(Scene, Pending("first"));
        Ingest("second", SlickAt("b"));
        Assert.False(archive.Runs.Commit(Run("first", SlickAt("a"))));
        archive.Scenes.MarkFailed(Pending("first"), "too late");
        Assert.Equal(SceneStatus.Done, archive.Scenes.Find(Scene.Id)!.Status);
        Assert.Equal(["b"], SlickIds());
    }

    [Fact]
    public void A_commit_that_breaks_midway_changes_nothing()
    {
        Ingest("first", SlickAt("a"));
        archive.Scenes.Accept(Scene, Pending("second"));
        Assert.ThrowsAny<System.Data.Common.DbException>(() => archive.Runs.Commit(Run("second", SlickAt("b"), SlickAt("b"))));
        Assert.Equal(["a"], SlickIds());
        Assert.Equal("second", Assert.Single(archive.Scenes.AllPending()).RunId);
    }

    [Fact]
    public void A_source_that_was_refused_is_unlisted_once_it_opens()
    {
        archive.Scenes.Refuse("unreadable", Scene.Source, "empty");
        Ingest("first");
        Assert.Equal([Scene.Id], archive.Scenes.List(ArchiveFilter.Everything).Select(scene => scene.Id));
    }

    [Fact]
    public void A_box_finds_exactly_the_slicks_that_touch_it_on_both_sides_of_the_antimeridian()
    {
        var random = new Random(1);
        var slicks = Enumerable.Range(0, 200)
            .Select(i => SlickAt(
                $"{i:000}", Antimeridian.Split(Box(178 + 4 * random.NextDouble(), 4 * random.NextDouble() - 2, 0.4 * random.NextDouble()))))
            .ToArray();
        Ingest("first", slicks);
        for (var i = 0; i < 40; i++)
        {
            var (west, south, side) = (178 + 3 * random.NextDouble(), 3 * random.NextDouble() - 2, random.NextDouble());
            var box = new GeoBox(GeoPoint.Unwrap(west), south, GeoPoint.Unwrap(west + side), south + side);
            Assert.Equal(slicks.Where(slick => box.Intersects(slick.Outline)).Select(slick => slick.Id), SlickIds(new(box)));
        }
    }

    [Fact]
    public void An_archive_of_a_newer_format_is_refused_by_name()
    {
        archive.Database.Write(session => session.Execute($"INSERT INTO schema_versions VALUES (999)"));
        Assert.Contains($"{archive.Name}: a newer OilSlick", Assert.Throws<InputException>(scratch.Open).Message);
    }

    public void Dispose()
    {
        archive.Dispose();
        scratch.Dispose();
    }

    private static Geometry Box(double west, double south, double side) =>
        GeometryFactory.Default.ToGeometry(new(west, west + side, south, south + side));

    private static PendingRun Pending(string runId) => new(Scene.Id, runId, "{}");

    private static SceneRun Run(string runId, params Slick[] slicks) => new(runId, Scene, "morphology", slicks, null, [], []);

    private static Slick SlickAt(string id, Geometry? outline = null) => new()
    {
        Id = id,
        SceneId = Scene.Id,
        Time = Scene.Time,
        Method = "morphology",
        Probability = 0.9,
        AreaKm2 = 2,
        LengthKm = 3,
        ContrastDb = 4,
        Outline = outline ?? Box(1, 1, 0.1),
        Head = new(new(1, 1), 200, 5),
        Tail = new(new(1.1, 1.1), 100, 3),
    };

    private void Ingest(string runId, params Slick[] slicks) =>
        Assert.True(archive.Scenes.Accept(Scene, Pending(runId)) && archive.Runs.Commit(Run(runId, slicks)));

    private IEnumerable<string> SlickIds(ArchiveFilter? filter = null) =>
        archive.Slicks.List(filter ?? ArchiveFilter.Everything).Select(slick => slick.Id);
}
