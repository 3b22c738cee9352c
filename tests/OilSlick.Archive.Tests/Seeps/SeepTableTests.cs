using OilSlick.Domain;

namespace OilSlick.Archive.Tests;

public sealed class SeepTableTests : IDisposable
{
    private static readonly Sketch Sketch = new(new(179.99, 70));

    private readonly SeepArchive archive = new();
    private readonly Seep seep;

    /// <summary>Twelve days with a slick, four without, and one that saw only elsewhere.</summary>
    public SeepTableTests()
    {
        var elsewhere = Sketch.Rectangle(5, 5, 25, 25);
        archive.Commit(Sketch.FanDays(0, 12));
        archive.Commit(Sketch.FanDays(12, 4).Select(run => run with { Slicks = [] }));
        archive.Commit(Sketch.Run("elsewhere", Sketch.Day(16), new(elsewhere, elsewhere), []));
        seep = archive.Seeps().Single();
    }

    public void Dispose() => archive.Dispose();

    [Fact]
    public void A_period_is_recomputed_and_keeps_the_lasting_id()
    {
        var late = archive.Store.Seeps.List(new(From: Sketch.Day(5), To: Sketch.Day(13))).Single();

        Assert.Equal((seep.Id, 7, 9, Sketch.Day(5)), (late.Id, late.Detections, late.Looks, late.FirstSeen));
        Assert.Empty(archive.Store.Seeps.List(new(From: Sketch.Day(12))));
        Assert.Equal([seep], archive.Store.Seeps.List(new(From: Sketch.Day(-1))));
    }

    [Theory]
    [InlineData(179.9, -179.9, 1)]
    [InlineData(179.9, 180, 1)]
    [InlineData(-180, -179.9, 0)]
    [InlineData(-179.9, 179.9, 0)]
    public void A_box_selects_by_position_under_every_clustering(double west, double east, int count)
    {
        var filter = new ArchiveFilter(new(west, 69.99, east, 70.01));
        int Claims(IEnumerable<Seep> seeps) => seeps.Count(each => each.Detections == 12);

        Assert.Equal(count, Claims(archive.Store.Seeps.List(filter)));
        Assert.Equal(count, Claims(archive.Store.Seeps.List(filter, radiusM: 1_500)));
        Assert.Equal(count, Claims(archive.Store.Seeps.List(filter, Clustering.Paper)));
    }

    [Fact]
    public void Reading_a_history_stops_when_nobody_waits_for_it()
    {
        var table = archive.Store.Seeps.Until(new(canceled: true));

        Assert.Throws<OperationCanceledException>(() => table.List(new(From: Sketch.Day(5))));
        Assert.Throws<OperationCanceledException>(() => table.History(seep, ArchiveFilter.Everything));
    }

    [Fact]
    public void The_history_has_each_look_and_names_the_slicks()
    {
        var history = archive.Store.Seeps.History(seep, ArchiveFilter.Everything);

        Assert.Equal((12, 16), (seep.Detections, seep.Looks));
        Assert.Equal(
            Enumerable.Range(0, 16).Select(day => (Sketch.Day(day), day < 12)), history.Select(pass => (pass.Time, pass.IsDetection)));
        Assert.Equal("day-3-a-0", history[3].Origins.Single().SlickId);
    }

    [Fact]
    public void A_slick_links_to_its_seep_and_starts_at_the_end_that_recurs()
    {
        archive.Commit(Sketch.Run("reversed", Sketch.Day(20), Sketch.Look(), [Sketch.Slick(Sketch.At(0, 8), Sketch.Centre)]));
        archive.Seeps();

        var slick = archive.Store.Slicks.OfScene("reversed").Single();

        Assert.Equal([seep.Id], slick.SeepIds);
        Assert.Equal((Sketch.Centre, Sketch.Centre, OilSource.Seep), (slick.Head.Position, slick.Centreline[0], slick.Source));
    }

    [Fact]
    public void A_slick_with_no_seep_is_turned_by_the_drift_of_its_scene_and_says_why_it_has_none()
    {
        Slick[] slicks = [Between(-28, -28, -26, -28), Between(0, 0, 6, 0), Between(9, 8, 4, 8)];
        archive.Commit(Sketch.Run("drift", Sketch.Day(20), Sketch.Look(), slicks));
        archive.Seeps();

        var slick = archive.Store.Slicks.Find("drift-a-2")!;

        Assert.Equal(Sketch.At(4, 8), slick.Head.Position);
        Assert.StartsWith("Slicks do not recur", slick.NoSeepReason);

        static Slick Between(double x, double y, double toX, double toY) => Sketch.Slick(Sketch.At(x, y), Sketch.At(toX, toY));
    }

    [Fact]
    public void A_bright_target_at_an_end_marks_a_vessel_and_the_origin()
    {
        var run = Sketch.Run("ship", Sketch.Day(20), Sketch.Look(), [Sketch.Slick(Sketch.At(10, 10), Sketch.At(20, 10))]);
        archive.Commit(run with { BrightTargets = [new(Sketch.At(20.4, 10), 15)] });

        var slick = archive.Store.Slicks.OfScene("ship").Single();

        Assert.Equal((Sketch.At(20, 10), OilSource.Vessel), (slick.Head.Position, slick.Source));
    }

    [Fact]
    public void Rejecting_a_slick_takes_its_evidence_back_until_the_review_is_cleared()
    {
        archive.Store.Reviews.SetOnSlick("day-0-a-0", Review.Rejected);
        Assert.Equal((11, 16), archive.Seeps().Select(each => (each.Detections, each.Looks)).Single());
        Assert.Equal(
            (Review.Rejected, 0), archive.Store.Slicks.OfScene("day-0").Select(slick => (slick.Review, slick.SeepIds.Count)).Single());

        archive.Store.Reviews.SetOnSlick("day-0-a-0", null);
        Assert.Equal([seep], archive.Seeps());
    }

    [Fact]
    public void A_review_stays_with_a_seep_as_it_grows_until_it_is_replaced()
    {
        archive.Store.Reviews.SetOnSeep(seep, Review.Rejected, Sketch.Day(30));
        archive.Commit(Sketch.FanDays(20, 3, eastKm: 0.2));
        var rejected = archive.Seeps()[0];
        Assert.Equal((15, Review.Rejected, Confidence.Low), (rejected.Detections, rejected.Review, rejected.Confidence));

        archive.Store.Reviews.SetOnSeep(rejected, null, Sketch.Day(31));
        Assert.Equal((null, Confidence.High), (archive.Seeps()[0].Review, archive.Seeps()[0].Confidence));
    }
}
