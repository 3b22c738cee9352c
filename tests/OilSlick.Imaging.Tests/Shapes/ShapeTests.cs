namespace OilSlick.Imaging.Tests;

public class ShapeTests
{
    [Fact]
    public void A_rectangle_has_the_moments_of_its_sides_on_the_ground()
    {
        var axes = PrincipalAxes.Of(Drawing.Where(40, 30, (x, y) => x >= 10 && y >= 26), new(20, 50));
        Assert.Equal(new PixelPoint(25, 28), axes.Centre);
        Assert.Equal(600.0 * 600 / 12, axes.MajorVarianceM2, 1e-6);
        Assert.Equal(200.0 * 200 / 12, axes.MinorVarianceM2, 1e-6);
    }

    [Fact]
    public void A_diagonal_stroke_points_along_the_diagonal() =>
        Assert.Equal(Math.PI / 4, PrincipalAxes.Of(Drawing.Stroke(5, (10, 10), (80, 80)), Drawing.Square).AngleRad, 0.01);

    [Fact]
    public void Thickness_finds_the_widest_place_and_counts_the_border()
    {
        var tadpole = Drawing.Mask(
            ".....#####",
            ".....#####",
            "##########",
            ".....#####",
            ".....#####");
        Assert.Equal(new Thickness(new(7.5, 2.5), Depth: 3, BorderPixels: 20), Thickness.Of(tadpole));
    }

    [Fact]
    public void A_blunt_bar_ends_in_the_middle_of_its_short_sides()
    {
        var course = Centreline.Of(Drawing.Where(100, 9, (_, _) => true), Drawing.Square, 1000);
        AssertEnds(course, (0.5, 4.5), (99.5, 4.5), tolerance: 1.5);
        Assert.Equal(3960, course.LengthM, 60.0);
    }

    [Fact]
    public void A_hook_ends_at_its_tip_and_not_at_its_bend()
    {
        var course = Centreline.Of(Drawing.Stroke(5, (10, 10), (150, 10), (160, 25), (150, 40), (100, 40)), Drawing.Square, 1000);
        AssertEnds(course, (8, 10), (98, 40), tolerance: 2);
        Assert.Equal(40 * (140 + 18 + 18 + 50 + 4), course.LengthM, 300.0);
        Assert.Empty(course.BranchTips);
    }

    [Fact]
    public void A_spiral_is_followed_to_its_inner_tip()
    {
        var path = Enumerable.Range(0, 41)
            .Select(i => (100 + (80 - 1.5 * i) * Math.Cos(i * 0.25), 100 + (80 - 1.5 * i) * Math.Sin(i * 0.25))).ToArray();
        AssertEnds(Centreline.Of(Drawing.Stroke(4, path), Drawing.Square, 1000), path[0], path[^1], tolerance: 3);
    }

    [Fact]
    public void A_broken_curve_is_followed_across_its_gaps()
    {
        var pieces = RunMask.Union(
            [Drawing.Stroke(4, (10, 60), (10, 20)), Drawing.Stroke(4, (18, 12), (60, 12)), Drawing.Stroke(4, (68, 20), (68, 50))]);
        AssertEnds(Centreline.Of(pieces, Drawing.Square, 1000), (10, 61), (68, 51), tolerance: 2);
    }

    [Fact]
    public void Merged_slicks_keep_the_tip_of_the_side_branch()
    {
        var fork = RunMask.Union([Drawing.Stroke(5, (10, 100), (250, 100)), Drawing.Stroke(5, (130, 100), (90, 50))]);
        var course = Centreline.Of(fork, Drawing.Square, 1000);
        AssertEnds(course, (8, 100), (252, 100), tolerance: 2);
        Assert.InRange(new PixelSize(1, 1).DistanceM(Assert.Single(course.BranchTips), new(89, 49)), 0, 3);
        Assert.All(course.Points, point => Assert.Equal(100, point.Y, 3.0));
    }

    [Fact]
    public void Every_branch_of_a_comb_has_a_tip()
    {
        var teeth = Enumerable.Range(1, 9).Select(tooth => (X: 30.0 * tooth, Y: tooth % 2 == 0 ? 85.0 : 115.0)).ToList();
        var comb = RunMask.Union([Drawing.Stroke(3, (5, 100), (300, 100)), .. teeth.Select(tip => Drawing.Stroke(3, (tip.X, 100), tip))]);

        AssertTips(Centreline.Of(comb, Drawing.Square, 200), [.. teeth]);
    }

    [Fact]
    public void The_pieces_of_a_broken_slick_have_tips_at_its_gap()
    {
        var pieces = RunMask.Union([Drawing.Stroke(3, (10, 20), (60, 20)), Drawing.Stroke(3, (80, 20), (140, 20))]);

        AssertTips(Centreline.Of(pieces, Drawing.Square, 200), (61, 20), (79, 20));
    }

    [Fact]
    public void Neither_a_loop_nor_a_bump_has_a_tip()
    {
        var shape = RunMask.Union(
        [
            Drawing.Stroke(3, (10, 60), (200, 60)),
            Drawing.Stroke(3, (60, 60), (70, 20), (110, 20), (120, 60)),
            Drawing.Stroke(3, (160, 60), (160, 63)),
        ]);

        AssertTips(Centreline.Of(shape, Drawing.Square, 200));
    }

    [Fact]
    public void One_pixel_has_two_ends_and_a_length()
    {
        var course = Centreline.Of(Drawing.Mask("#"), Drawing.Square, 1000);
        Assert.Equal([new(0.5, 0.5), new(0.5, 0.5)], course.Points);
        Assert.Equal(40, course.LengthM);
    }

    private static void AssertTips(Centreline course, params (double X, double Y)[] tips)
    {
        Assert.Equal(tips.Length, course.BranchTips.Count);
        Assert.All(tips, tip => Assert.InRange(course.BranchTips.Min(point => double.Hypot(point.X - tip.X, point.Y - tip.Y)), 0, 3));
    }

    private static void AssertEnds(Centreline course, (double X, double Y) one, (double X, double Y) other, double tolerance) =>
        Assert.All([one, other], end => Assert.InRange(
            new[] { course.Points[0], course.Points[^1] }.Min(point => double.Hypot(point.X - end.X, point.Y - end.Y)), 0, tolerance));
}
