using NetTopologySuite.Geometries;
using OilSlick.Domain;

namespace OilSlick.Archive.Tests;

public sealed class EvidenceBySensorTests : IDisposable
{
    private static readonly Sketch Sketch = new(new(41, 42));
    private static readonly Look Clear = Sketch.Look() with { Sensor = Sensor.Optical };

    private readonly SeepArchive archive = new();

    /// <summary>Radar sees a slick on 8 days of 10, and an optical sensor on 3 of 4.</summary>
    public EvidenceBySensorTests() => archive.Commit(Sketch.FanDays(0, 14).Select((run, day) => run with
    {
        Look = day < 10 ? run.Look : Clear,
        Slicks = day is 8 or 9 or 13 ? [] : run.Slicks,
    }));

    public void Dispose() => archive.Dispose();

    [Fact]
    public void Seep_counts_its_detections_and_looks_by_sensor_under_every_clustering()
    {
        Assert.Equal((8, 10, 3, 4), Evidence(archive.Seeps().Single()));
        Assert.Equal((8, 10, 3, 4), Evidence(archive.Store.Seeps.List(ArchiveFilter.Everything, Clustering.Paper)[0]));
        Assert.Equal((2, 4, 3, 4), Evidence(archive.Store.Seeps.List(new(From: Sketch.Day(6))).Single()));
    }

    [Fact]
    public void Overcast_pass_changes_nothing()
    {
        var before = archive.Seeps().Single();
        archive.Commit(Sketch.Run("overcast", Sketch.Day(20), new(Polygon.Empty, Polygon.Empty, Sensor.Optical), []));
        Assert.Equal(before, archive.Seeps().Single());
    }

    [Fact]
    public void Two_sensors_within_minutes_make_one_look()
    {
        archive.Commit(Sketch.Run("with-radar", Sketch.Day(8).AddMinutes(2), Clear, []));
        Assert.Equal((8, 10, 3, 4), Evidence(archive.Seeps().Single()));
    }

    private static (int, int?, int, int?) Evidence(Seep seep) =>
        (seep.RadarDetections, seep.RadarLooks, seep.OpticalDetections, seep.OpticalLooks);
}
