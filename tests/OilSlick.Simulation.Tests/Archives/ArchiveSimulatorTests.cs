using System.Numerics;
using System.Text.Json;
using OilSlick.Domain;

namespace OilSlick.Simulation.Tests;

public sealed class ArchiveSimulatorTests
{
    private static readonly ArchivePlan Small = new() { Scenes = 6, Seeps = 2, SizeKm = 12 };

    [Theory]
    [InlineData(40.4, 42.2)]
    [InlineData(180, -30)]
    public void Seep_slicks_start_at_the_seeps_that_the_truth_file_names(double longitude, double latitude)
    {
        using var folder = new TemporaryFolder();

        var truth = ArchiveSimulator.Write(folder.Root, Small with { Centre = new(longitude, latitude) });

        using var json = JsonDocument.Parse(File.ReadAllText(folder["truth.json"]));
        var slicks = truth.Scenes.SelectMany(scene => scene.Slicks).Where(slick => slick.Seep is not null).ToList();
        Assert.NotEmpty(slicks);
        Assert.All(slicks, slick =>
        {
            var written = json.RootElement.GetProperty("seeps").GetProperty(slick.Seep!);
            var seep = new GeoPoint(written[0].GetDouble(), written[1].GetDouble());
            Assert.InRange(Wgs84.DistanceM(seep, slick.Track[0]), 0, 1200);
            Assert.InRange(Wgs84.DistanceM(seep, new(longitude, latitude)), 0, 6000);
        });
    }

    [Fact]
    public void A_crowded_field_has_twins_and_origins_within_about_200_m()
    {
        var field = new SeepField(ArchivePlan.Crowded);
        var vents = field.Seeps.ToDictionary(seep => seep.Name, seep => seep.PositionM);

        var offsetsM = Enumerable.Range(0, 12)
            .Select(day => field.Day(Draws.For(1, day)))
            .SelectMany(day => day.Sea.Slicks.Zip(day.SeepNames).Where(slick => slick.Second is not null))
            .Select(slick => Vector2.Distance(slick.First.Points[0].PositionM, vents[slick.Second!]))
            .Order()
            .ToList();

        Assert.InRange(offsetsM[offsetsM.Count / 2], 150, 230);
        Assert.InRange(vents.Values.Count(vent => vents.Values.Count(other => Vector2.Distance(vent, other) < 1000) > 1), 6, 10);
    }

    [Fact]
    public void Same_plan_writes_the_same_files()
    {
        using var folder = new TemporaryFolder();

        ArchiveSimulator.Write(folder["a"], Small);
        ArchiveSimulator.Write(folder["b"], Small);

        var names = Directory.GetFiles(folder["a"]).Select(Path.GetFileName).ToList();
        Assert.Equal(7, names.Count);
        Assert.All(
            names, name => Assert.True(File.ReadAllBytes(folder[$"a/{name}"]).SequenceEqual(File.ReadAllBytes(folder[$"b/{name}"]))));
    }

    [Fact]
    public void Impossible_plan_is_refused_before_anything_is_written()
    {
        using var folder = new TemporaryFolder();

        var error = Assert.Throws<InputException>(() => ArchiveSimulator.Write(folder["out"], Small with { Centre = new(0, 89) }));

        Assert.Equal("latitude", error.Input);
        Assert.False(Directory.Exists(folder["out"]));
    }
}
