namespace OilSlick.Seeps.Tests;

public sealed class SlickAttributionTests
{
    private static readonly Sketch Sketch = new(new(180, 10));
    private static readonly Seep[] Seeps = [Sketch.Seep("north", northKm: 6), Sketch.Seep("south", northKm: -6)];

    // Both drift east from their seeps.
    private static readonly Slick[] Anchors = [Between(0, 6, 5, 6), Between(6, -5, 0, -6)];

    [Fact]
    public void The_drift_of_slicks_from_seeps_turns_one_that_has_none()
    {
        var westward = Between(4, 0, -4, 0);

        Assert.Equal(Sketch.At(-4, 0), Attribute(westward, Anchors).Head.Position);
        Assert.Equal(Sketch.At(4, 0), Attribute(westward).Head.Position);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("Rejected")]
    public void An_end_that_the_edge_cuts_is_not_the_origin_though_drift_and_wind_favour_it(string? review)
    {
        var slick = Between(-29.9, 0, -20, 0) with { Wind = new(8, 270), Review = review is null ? null : Enum.Parse<Review>(review) };

        Assert.Equal(Sketch.At(-20, 0), Attribute(slick, Anchors).Head.Position);
    }

    [Fact]
    public void The_tips_are_the_origin_the_tail_and_the_branches()
    {
        var slick = Attribute(Between(6, -5, 0, -6) with { BranchTips = [Sketch.At(0, 6)] });

        Assert.Equal([Sketch.At(0, -6), Sketch.At(6, -5), Sketch.At(0, 6)], slick.Tips);
        Assert.Equal(["north", "south"], slick.SeepIds);
        Assert.Null(slick.NoSeepReason);
    }

    [Theory]
    [InlineData(10, 15, "Slicks do not recur at its tips")]
    [InlineData(10, 29.9, "out of sight at one tip")]
    [InlineData(-29.9, 29.9, "may start out of sight")]
    [InlineData(1.5, 9, "1500 m from a seep whose slicks start within 1120 m")]
    public void A_slick_with_no_seep_says_why(double fromKm, double toKm, string reason) =>
        Assert.Contains(reason, Attribute(Between(fromKm, 6, toKm, 6)).NoSeepReason, StringComparison.Ordinal);

    private static Slick Between(double fromEastKm, double fromNorthKm, double toEastKm, double toNorthKm) =>
        Sketch.Slick(Sketch.At(fromEastKm, fromNorthKm), Sketch.At(toEastKm, toNorthKm));

    private static Slick Attribute(Slick slick, params Slick[] others)
    {
        var run = Sketch.Run("scene", Sketch.Day(0), Sketch.Look(), [slick, .. others]);
        IEnumerable<Seep> Near(GeoPoint tip) => Seeps.Where(seep => Wgs84.DistanceM(seep.Position, tip) <= SlickAttribution.SearchM);
        List<Origin> OriginsIn(GeoBox box) => [.. run.Observed().Origins.Where(origin => box.Contains(origin.Position))];
        return new SlickAttribution(Near, new(run.Look), [], OriginsIn).Attribute(run.Slicks[0]);
    }
}
