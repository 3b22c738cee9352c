using System.Text.Json.Nodes;
using OilSlick.Domain;

namespace OilSlick.Cli.Tests;

public sealed class ImportSlicksTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Slicks_with_footprints_give_a_rate_and_can_be_reviewed_replaced_and_removed()
    {
        var (slicks, footprints) = (MappedSurvey.WriteSlicks(folder["slicks.csv"]), MappedSurvey.WriteFootprints(folder["scenes.csv"]));
        string[] import = ["import", "slicks", slicks, "--footprints", footprints];
        var imported = Run(import);
        Assert.Contains("Imported 12 slicks in 15 scenes", imported.Output);
        Assert.Contains("Repaired the invalid rings of 1 outline.", imported.Error);
        Assert.Equal((12, 15), DetectionsAndLooks());

        var slick = Run("slicks", "--json").Features[0];
        Assert.Equal(("imported", "seep"), (slick.Property<string>("method"), slick.Property<string>("source")));
        Assert.Equal((null, null), (slick["properties"]!["contrast_db"], slick["properties"]!["probability"]));

        Run("review", slick.Property<string>("id"), "--reject");
        Assert.Contains("This replaces the 12 rows", Run(import).Error);
        Assert.Equal((11, 15), DetectionsAndLooks());
        Assert.Equal(0, (int)Run("reprocess", "--json").Json["scenes"]!);
        Assert.Contains("have no image", Executable.Run("train", "--reviews", folder["archive"], "--out", folder["mine.model"]).Error);

        Assert.Equal(12, (int)Run("import", "list", "--json").Json.AsArray().Single()!["rows"]!);
        Assert.Equal("slicks", (string?)Run("remove", "slicks.csv", "--json").Json.AsArray().Single()!["kind"]);
        Assert.Empty(Run("scenes", "--json").Features.Concat(Run("slicks", "--json").Features).Concat(Claims()));
    }

    [Fact]
    public void Bad_footprints_name_their_own_flag_and_leave_the_earlier_import()
    {
        var slicks = MappedSurvey.WriteSlicks(folder["slicks.csv"]);
        File.WriteAllText(folder["scenes.csv"], "wkt,orbit\n\"POLYGON ((9 39, 11 39, 11 41, 9 39))\",7\n");
        Run("import", "slicks", slicks);

        var refused = Executable.Run("import", "slicks", slicks, "--footprints", folder["scenes.csv"], "--archive", folder["archive"]);

        Assert.Equal(1, refused.ExitStatus);
        Assert.Matches(@"scenes\.csv: No field holds a time.*--footprints-column date=", refused.Error);
        Assert.Equal(12, Run("slicks", "--json").Features.Count);
    }

    [Fact]
    public void Real_outlines_measure_as_their_authors_found_and_start_at_their_seep()
    {
        var path = SharedData.Find("seeps/gulf-of-st-lawrence/slicks.geojson");
        Run("import", "slicks", path);

        var slicks = Run("slicks", "--json").Features.ToDictionary(slick => (string)slick["properties"]!["reasons"]![0]!);
        Assert.Equal(27, slicks.Count);
        Assert.All(GeoJson.Features(File.ReadAllText(path)), (theirs, index) =>
        {
            var ours = slicks[$"Feature {index + 1} of slicks.geojson"];
            Assert.InRange(ours.Property<double>("area_km2") / theirs.Property<double>("area_km2"), 0.99, 1.01);
            Assert.InRange(1000 * ours.Property<double>("length_km") / theirs.Property<double>("centerline_length_m"), 0.9, 1.1);
        });
        var position = Assert.Single(Claims())["geometry"]!["coordinates"]!;
        Assert.InRange(Wgs84.DistanceM(new((double)position[0]!, (double)position[1]!), new(-60.7842, 48.2419)), 0, 500);
    }

    private List<JsonNode> Claims() => Run("seeps", "--confidence", "high", "--json").Features;

    private (int, int) DetectionsAndLooks()
    {
        var seep = Assert.Single(Claims());
        return (seep.Property<int>("detections"), seep.Property<int>("looks"));
    }

    private Printout Run(params string[] arguments) => Executable.Succeed([.. arguments, "--archive", folder["archive"]]);
}
