namespace OilSlick.Seeps.Tests;

public sealed class SignificanceClusteringTests
{
    private static readonly SyntheticSea Sea = new(new(20, 35)) { Scattered = 2 };
    private static readonly Sketch Sketch = Sea.Sketch;

    private static readonly Dictionary<string, SyntheticSea> SeasWithoutSeeps = new()
    {
        ["families"] = Sea with { Scattered = 1, Families = 0.2 },
        ["patch"] = Sea with { InPatch = 1 },
        ["lane"] = Sea with { InLane = 1, LaneScatterKm = 0.4 },
        ["coast"] = Sea with { Scattered = 4, EastEdgeKm = 12, HalfSeenShare = 0.7 },
    };

    [Theory]
    [InlineData("families")]
    [InlineData("patch")]
    [InlineData("lane")]
    [InlineData("coast")]
    public void Nothing_is_claimed_where_nothing_seeps_in_few_scenes_or_many(string sea)
    {
        Assert.All(Enumerable.Range(0, 10), seed => Assert.Empty(SeasWithoutSeeps[sea].Runs(20, seed).Claims()));
        Assert.Empty(SeasWithoutSeeps[sea].Runs(2_000, seed: 10).Claims());
    }

    [Fact]
    public void Chance_peaks_on_a_narrow_lane_do_not_vouch_for_one_another()
    {
        var lane = Sea with { Scattered = 1, InLane = 1, LaneScatterKm = 0.25 };

        Assert.All(Enumerable.Range(1_000, 40), seed => Assert.Empty(lane.Runs(200, seed).Claims()));
    }

    [Fact]
    public void The_end_of_a_lane_that_runs_between_two_spokes_is_no_claim_in_a_long_table()
    {
        var lane = Sea with { Scattered = 1, InLane = 1, LaneScatterKm = 0.25 };

        Assert.DoesNotContain(lane.Runs(2_000, seed: 2_005).SeepsOfPicks(), seep => seep.Confidence == Confidence.High);
    }

    [Theory]
    [InlineData(20, 35)]
    [InlineData(180, -40)]
    [InlineData(-179.99, 70)]
    [InlineData(0, 90)]
    public void Seeps_2400_m_apart_stay_two_anywhere_on_Earth(double longitude, double latitude) =>
        AssertFindsItsVents(
            Sea with { Centre = new(longitude, latitude), Vents = [new(-1.2, 0, 0.6), new(1.2, 0, 0.3)] }, 80, withinM: 300);

    [Fact]
    public void Seeps_1000_m_apart_stay_two() =>
        AssertFindsItsVents(Sea with { Vents = [new(0, 0, 0.45, ScatterKm: 0.2), new(1, 0, 0.45, ScatterKm: 0.2)] }, 60, withinM: 150);

    [Theory]
    [InlineData(20, 35, 1)]
    [InlineData(180, -65, 1)]
    [InlineData(20, 35, 2.4)]
    public void A_dozen_passes_find_most_of_a_crowded_field(double longitude, double latitude, double stretch)
    {
        var field = new CrowdedField(new(longitude, latitude), Seed: 7) { Stretch = stretch };
        var vents = field.Vents().ConvertAll(vent => field.Sketch.At(vent.EastKm, vent.NorthKm));

        var errorsM = field.Runs(12).Claims().ConvertAll(seep => vents.Min(vent => Wgs84.DistanceM(vent, seep.Position)) / stretch);

        Assert.InRange(errorsM.Count(errorM => errorM <= 300), 35, vents.Count);
        Assert.InRange(errorsM.Count(errorM => errorM > 600), 0, 1);
    }

    [Fact]
    public void A_crowded_field_whose_passes_are_moved_apart_has_no_claim() => Assert.All(
        Enumerable.Range(0, 5), seed => Assert.Empty(new CrowdedField(Sea.Centre, seed) { IsScrambled = true }.Runs(12).Claims()));

    [Fact]
    public void A_seep_whose_oil_surfaces_kilometres_away_is_one_seep() =>
        AssertFindsItsVents(Sea with { Vents = [new(0, 0, 0.5, ScatterKm: 1.4)] }, 600, withinM: 500);

    [Fact]
    public void Pieces_of_slicks_downstream_in_a_steady_current_make_no_second_seep() =>
        AssertFindsItsVents(
            Sea with { Vents = [new(-15, -15, 0.5), new(0, 12, 0.5)], HeadingSpreadRad = 0.3, BrokenShare = 0.5 }, 600, withinM: 100);

    [Fact]
    public void A_seep_in_a_lane_is_found() => AssertFindsItsVents(Sea with { Vents = [new(0, 0, 0.5)], InLane = 1 }, 80, withinM: 300);

    [Fact]
    public void Slices_and_copies_of_a_pass_are_one_look_and_one_detection()
    {
        var runs =
            from day in Enumerable.Range(0, 12)
            from slice in Enumerable.Range(0, 3)
            select Sketch.Run(
                $"{day}-{slice}", Sketch.Day(day).AddSeconds(25 * slice), Sketch.Look(), day < 8 ? [Sketch.FanSlick(day)] : []);

        var seep = Assert.Single(runs.Seeps());
        Assert.Equal((8, 12, 2.0), (seep.Detections, seep.Looks, seep.MeanAreaKm2));
        Assert.Equal((Sketch.Day(0), Sketch.Day(7)), (seep.FirstSeen, seep.LastSeen));
    }

    [Fact]
    public void A_pass_in_which_oil_would_not_show_is_a_look_only_if_it_did()
    {
        var calm = Sketch.Look() with { Usable = Sketch.Rectangle(10, 10, 20, 20) };
        var runs = Days(20, day => day < 8 ? [Sketch.FanSlick(day)] : []).Select(
            (run, day) => day is < 2 or >= 15 ? run with { Look = calm } : run);

        Assert.Equal((8, 15), runs.Seeps().Select(seep => (seep.Detections, seep.Looks)).Single());
    }

    [Fact]
    public void Slicks_that_merge_into_one_object_feed_both_seeps()
    {
        var seeps = Days(10, day => [Sketch.FanSlick(day) with { BranchTips = [Sketch.At(2.4, 0)] }]).Claims();

        Assert.Equal([10, 10], seeps.Select(seep => seep.Detections));
    }

    [Fact]
    public void Slicks_that_meet_at_their_tails_feed_a_seep_at_each_end()
    {
        var (west, east) = (Sketch.Centre, Sketch.At(2.4, 0));
        var seeps = Days(
            10, day => [Sketch.Slick(west, east) with { Centreline = [west, Sketch.FanSlick(day).Tail.Position, east] }]).Claims();

        Assert.Equal([10, 10], seeps.Select(seep => seep.Detections));
    }

    [Fact]
    public void A_shape_that_stays_put_is_one_candidate_at_its_likelier_origin_and_no_claim()
    {
        var seep = Assert.Single(Days(20, _ => [Sketch.Slick(Sketch.Centre, Sketch.At(12, 0))]).Seeps());

        Assert.Equal(Confidence.Medium, seep.Confidence);
        Assert.Equal(0, Wgs84.DistanceM(Sketch.Centre, seep.Position), tolerance: 2);
    }

    [Fact]
    public void Ends_cut_at_the_same_place_on_a_coast_make_no_seep()
    {
        var runs = Days(20, day => [Sketch.Slick(Sketch.At(29.9, 0), Sketch.At(20 - day, 3 * (day % 10) - 15))]);

        Assert.Empty(runs.Seeps());
    }

    [Fact]
    public void Picked_origins_make_seeps_whose_looks_are_unknown()
    {
        var seep = (Sea with { Vents = [new(0, 0, 0.5)] }).Runs(40, seed: 1).SeepsOfPicks().Single(
            seep => seep.Confidence == Confidence.High);

        Assert.Equal((null, null, null), (seep.Looks, seep.DetectionRate, seep.MeanAreaKm2));
        Assert.Contains("looks and rate are unknown", seep.Note, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    [InlineData(-6 * 60)]
    public void An_origin_picked_at_the_time_or_on_the_date_of_a_scene_joins_its_pass(int minutesLater)
    {
        var scenes = Days(12, day => day < 8 ? [Sketch.FanSlick(day)] : []).Select(run => run.Observed());
        int[] days = [3, 10];
        var picks = days.Select(day => new PickedOrigin(Sketch.At(0.05, 0), Sketch.Day(day).AddMinutes(minutesLater)));

        var seep = Assert.Single(scenes.Concat(Observation.Of(picks)).Seeps());

        Assert.Equal((9, 12, 0.75, null), (seep.Detections, seep.Looks, seep.DetectionRate, seep.Note));
        Assert.Equal((Sketch.Day(10), 2.0), (seep.LastSeen, seep.MeanAreaKm2));
    }

    [Fact]
    public void An_origin_of_an_unknown_scene_is_a_detection_that_leaves_the_rate_alone()
    {
        var scenes = Days(12, day => day < 6 ? [Sketch.FanSlick(day)] : []).Select(run => run.Observed());

        var seep = Assert.Single(scenes.Concat(Observation.Of([new PickedOrigin(Sketch.Centre, Sketch.Day(50))])).Seeps());

        Assert.Equal((7, 12, 0.5), (seep.Detections, seep.Looks, seep.DetectionRate));
        Assert.Contains("leave out 1 of its detections", seep.Note, StringComparison.Ordinal);
    }

    [Fact]
    public void Slicks_with_no_footprints_have_an_area_and_no_rate()
    {
        var observations = Enumerable.Range(0, 8).Select(day => Observation.Of(Sketch.Day(day), null, [Sketch.FanSlick(day)], []));

        var seep = Assert.Single(observations.Seeps(), seep => seep.Confidence == Confidence.High);

        Assert.Equal((8, null, null, 2.0), (seep.Detections, seep.Looks, seep.DetectionRate, seep.MeanAreaKm2));
    }

    private static IEnumerable<SceneRun> Days(int count, Func<int, Slick[]> slicks) =>
        Enumerable.Range(0, count).Select(day => Sketch.Run($"day-{day}", Sketch.Day(day), Sketch.Look(), slicks(day)));

    private static void AssertFindsItsVents(SyntheticSea sea, int scenes, double withinM)
    {
        var claims = sea.Runs(scenes, seed: 7).Claims();

        Assert.Equal(sea.Vents.Count, claims.Count);
        Assert.All(sea.Vents, vent =>
            Assert.InRange(claims.Min(seep => Wgs84.DistanceM(seep.Position, sea.Sketch.At(vent.EastKm, vent.NorthKm))), 0, withinM));
    }
}
