using NetTopologySuite.Geometries;
using OilSlick.Domain;

namespace OilSlick.Archive.Tests;

public sealed class ImportedSceneTableTests : IDisposable
{
    private readonly SeepArchive archive = new();

    public void Dispose() => archive.Dispose();

    [Fact]
    public void What_is_unknown_stays_null_and_slicks_with_no_look_are_evidence_until_removed()
    {
        var table = archive.Store.Imports.Add("/slicks.shp", [Run(1), Run(2)]);
        archive.Restart();
        archive.Seeps();

        var slick = archive.Store.Slicks.Find("slick-1")!;
        Assert.All(
            [slick.Probability, slick.AreaKm2, slick.ContrastDb, slick.Head.WidthM, slick.Tail.ContrastDb], value => Assert.Null(value));
        Assert.Equal((2, 2), (table.RowCount, archive.RowsIn("observations")));
        Assert.Equal(0, archive.Store.Jobs.Add("job", new(ArchiveFilter.Everything, false, ""), DateTimeOffset.UnixEpoch).Total);

        archive.Store.Imports.Remove(table);
        archive.Seeps();
        Assert.All(["scenes", "slicks", "imported_scenes", "observations"], name => Assert.Equal(0, archive.RowsIn(name)));
    }

    [Fact]
    public void Importing_again_keeps_the_reviews_of_the_slicks_that_remain()
    {
        archive.Store.Imports.Add("/slicks.shp", [Run(1), Run(2)]);
        archive.Store.Reviews.SetOnSlick("slick-1", Review.Rejected);
        archive.Store.Reviews.SetOnSlick("slick-2", Review.Confirmed);

        archive.Store.Imports.Add("/slicks.shp", [Run(2), Run(3)]);

        Assert.Equal(
            [("slick-2", Review.Confirmed), ("slick-3", null)],
            archive.Store.Slicks.List(ArchiveFilter.Everything).Select(slick => (slick.Id, slick.Review)));
        Assert.Equal(1, archive.RowsIn("slick_reviews"));
    }

    private static SceneRun Run(int day)
    {
        var time = new DateTimeOffset(2021, 3, day, 5, 30, 0, TimeSpan.Zero);
        var box = GeometryFactory.Default.ToGeometry(new(41, 41.1, 42, 42.001));
        var slick = new Slick
        {
            Id = $"slick-{day}",
            SceneId = $"scene-{day}",
            Time = time,
            Method = Slick.ImportedMethod,
            Probability = null,
            AreaKm2 = null,
            LengthKm = 8,
            ContrastDb = null,
            Outline = box,
            Head = new(new(41, 42), null, null),
            Tail = new(new(41.1, 42), null, null),
        };
        return new($"run-{day}", new(slick.SceneId, "/slicks.shp", time, null, box), slick.Method, [slick], null, [], []);
    }
}
