using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using OilSlick.Domain;
using OilSlick.Pipeline;

namespace OilSlick.Cli.Tests;

/// <summary>Shapes are written in metres east and north of a place on the antimeridian.</summary>
public sealed class ImportedScenesTests
{
    private const string Strip = "POLYGON ((-2000 0, 2000 -100, 2000 100, -2000 0))";
    private const string Swath = "POLYGON ((-9000 -9000, 9000 -9000, 9000 9000, -9000 9000, -9000 -9000))";

    private static readonly GeoPoint Centre = new(180, -60);
    private static readonly DateTimeOffset Noon = new(2021, 3, 14, 12, 0, 0, TimeSpan.Zero);

    private readonly List<string> notes = [];

    [Theory]
    [InlineData(200, 8, 5)]
    [InlineData(4_000, 200, 25)]
    [InlineData(60_000, 10, 40)]
    public void A_wedge_starts_at_its_point_however_thin_or_long(double sideM, double widthM, double toleranceM)
    {
        var (half, lengthKm) = (sideM / 2, sideM * Math.Sqrt(2) / 1000);
        var corner = half - widthM / Math.Sqrt(2);
        var slick = Measure($"POLYGON (({half} {half}, {-half} {-corner}, {-corner} {-half}, {half} {half}))");

        AssertAt(slick.Head.Position, half, half, toleranceM);
        AssertAt(slick.Tail.Position, -half, -half, toleranceM + widthM);
        Assert.Equal(lengthKm, slick.LengthKm, 0.05 * lengthKm);
        Assert.Equal(lengthKm * widthM / 2000, slick.AreaKm2!.Value, 0.03 * slick.AreaKm2.Value);
        Assert.Equal((2, true, null, null), (slick.Outline.NumGeometries, slick.Outline.IsValid, slick.ContrastDb, slick.Probability));
    }

    [Fact]
    public void A_branch_of_an_outline_has_a_tip()
    {
        var slick = Measure("POLYGON ((-3000 0, 3000 0, 3000 40, 40 40, 40 900, 0 900, 0 40, -3000 40, -3000 0))");
        AssertAt(Assert.Single(slick.BranchTips), 20, 900, 40);
    }

    [Fact]
    public void A_line_is_its_own_centreline_and_has_no_area()
    {
        var slick = Measure("LINESTRING (3000 0, 0 0, 0 -4000)");
        AssertAt(slick.Head.Position, 3000, 0, 0.1);
        AssertAt(slick.Tail.Position, 0, -4000, 0.1);
        Assert.Equal((7, null, Dimension.Surface), (Math.Round(slick.LengthKm, 3), slick.AreaKm2, slick.Outline.Dimension));
    }

    [Fact]
    public void The_free_ends_of_lines_are_tips_and_those_that_meet_another_line_are_not()
    {
        var slick = Measure("MULTILINESTRING ((-3000 0, 0 0), (0 0, 3000 0), (1000 12, 1000 150), (-1000 0, -1000 -800))");
        var tips = slick.BranchTips.Concat([slick.Head.Position, slick.Tail.Position]).Select(tip => Wgs84.Offset(Centre, tip));
        Assert.Equal(
            [(-3000, 0), (-1000, -800), (1000, 150), (3000, 0)],
            tips.Select(tip => ((int)Math.Round(tip.EastM), (int)Math.Round(tip.NorthM))).Order());
        Assert.Equal(6, slick.LengthKm, 0.05);
    }

    [Fact]
    public void Parts_far_apart_are_slicks_of_their_own_and_a_repeat_is_none()
    {
        var parts = Slick("MULTILINESTRING ((0 0, 1000 0), (2000 0, 3000 0), (0 9000, 1000 9000))", Noon);
        Assert.Equal([3, 1], Scenes([parts, parts]).Single().Slicks.Select(slick => Math.Round(slick.LengthKm)));
        Assert.Collection(notes, note => Assert.Contains("the same in time and shape", note), note => Assert.Contains("5 km apart", note));
    }

    [Fact]
    public void A_slick_joins_the_footprint_of_its_pass_and_any_other_is_reported()
    {
        MappedSlick[] slicks =
        [
            Slick(Strip, Noon.AddSeconds(25)),
            Slick("LINESTRING (0 0, 12000 0)", Noon),
            Slick("LINESTRING (20000 0, 22000 0)", Noon),
            Slick(Strip, Noon.AddHours(3)),
        ];

        var scenes = Scenes(slicks, Footprint(Noon), Footprint(Noon.AddDays(1)));

        Assert.Equal(
            [(0, 2, true), (0, 1, false), (3, 1, false), (24, 0, true)],
            scenes.Select(run => ((run.Scene.Time!.Value - Noon).TotalHours, run.Slicks.Count, run.Look is not null)));
        Assert.Equal(4, scenes.DistinctBy(run => run.Scene.Id).Count());
        Assert.Collection(
            notes,
            note => Assert.StartsWith("2 slicks are in no footprint", note),
            note => Assert.StartsWith("1 slick is partly outside", note));
    }

    [Theory]
    [InlineData(0, -12)]
    [InlineData(-12, 0)]
    public void A_date_alone_takes_the_time_that_the_other_table_has(int slickHours, int footprintHours)
    {
        var run = Scenes([Slick(Strip, Noon.AddHours(slickHours))], Footprint(Noon.AddHours(footprintHours))).Single();
        Assert.Equal((Noon, Noon, true), (run.Scene.Time, run.Slicks.Single().Time, run.Look is not null));
    }

    [Fact]
    public void Footprints_that_hold_no_slick_at_all_are_refused() => Assert.Contains(
        "No slick lies in a footprint",
        Assert.Throws<InputException>(() => Scenes([Slick(Strip, Noon)], Footprint(Noon.AddHours(3)))).Message);

    [Theory]
    [InlineData("LANDSAT8", null, "Optical")]
    [InlineData(null, "S2B_MSIL1C_20210314T120000", "Optical")]
    [InlineData("TerraSAR-X", null, "Radar")]
    [InlineData(null, null, "Radar")]
    public void A_look_is_optical_if_its_satellite_is(string? mission, string? name, string sensor)
    {
        var run = Scenes([Slick(Strip, Noon)], Footprint(Noon) with { Image = new(Noon, name, mission) }).Single();
        Assert.Equal(sensor, run.Look!.Sensor.ToString());
    }

    private static void AssertAt(GeoPoint point, double eastM, double northM, double toleranceM) =>
        Assert.InRange(Wgs84.DistanceM(point, Wgs84.Move(Centre, eastM, northM)), 0, toleranceM);

    private static Geometry Place(string wkt) => new LocalPlane(new Point(Centre.ToCoordinate())).ToDegrees(new WKTReader().Read(wkt));

    private static MappedSlick Slick(string wkt, DateTimeOffset time) => new("Feature 1", new(time), Place(wkt));

    private static MappedFootprint Footprint(DateTimeOffset time) => new(new(time), Antimeridian.Split(Place(Swath)));

    private List<SceneRun> Scenes(MappedSlick[] slicks, params MappedFootprint[] footprints) =>
        new ImportedScenes("slicks", "/slicks", notes.Add).Of(slicks, footprints);

    private Slick Measure(string wkt) => Scenes([Slick(wkt, Noon)]).Single().Slicks.Single();
}
