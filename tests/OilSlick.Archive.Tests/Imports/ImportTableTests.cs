using NetTopologySuite.Geometries;
using OilSlick.Domain;

namespace OilSlick.Archive.Tests;

public sealed class ImportTableTests : IDisposable
{
    private static readonly Sketch Sketch = new(new(179.997, 0.5));

    private readonly SeepArchive archive = new();

    public ImportTableTests() => archive.Commit(Sketch.FanDays(0, 8));

    private ImportTable Imports => archive.Store.Imports;

    public void Dispose() => archive.Dispose();

    [Fact]
    public void A_platform_in_the_next_region_marks_a_source_until_its_table_is_removed()
    {
        var seep = archive.Seeps().Single();
        var platform = new Infrastructure("Alpha", InfrastructureKind.Platform, new Point(Sketch.At(0.6, 0).ToCoordinate()));

        var table = Imports.Add("platforms.csv", ImportKind.Platforms, [platform]);
        Assert.Equal(
            (seep.Id, OilSource.Infrastructure, "Alpha"), archive.Seeps().Select(each => (each.Id, each.Source, each.Name)).Single());
        Assert.Equal(OilSource.Infrastructure, archive.Store.Slicks.OfScene("day-0").Single().Source);

        Imports.Remove(table);
        Assert.Equal([seep], archive.Seeps());
    }

    [Fact]
    public void Importing_a_path_again_replaces_its_rows()
    {
        Imports.Add("known.csv", [new KnownSeep("Old", Sketch.Centre)]);
        Imports.Add("known.csv", [new KnownSeep("New'); --", Sketch.At(1, 0))]);

        Assert.Equal("New'); --", archive.Seeps().Single().Name);
        Assert.Equal([new(ImportKind.KnownSeeps, "known.csv", 1)], Imports.List());
    }

    [Fact]
    public void Ais_ranks_vessels_and_a_table_that_fails_midway_leaves_the_earlier_one()
    {
        archive.Commit(Sketch.Run("lane", Sketch.Day(9), Sketch.Look(), [Sketch.Slick(Sketch.At(-8, 15), Sketch.At(8, 15))]));
        static IEnumerable<AisReport> Track(int mmsi) => Enumerable.Range(-2, 5)
            .Select(step => new AisReport(mmsi, "Tanker", Sketch.Day(9).AddMinutes(15 * step - 30), Sketch.At(5 * step, 15), null, null));
        Imports.Add("ais.csv", Track(1));

        var broken = Track(2).Select((report, row) => row < 4 ? report : throw new InputException("ais.csv", "row 5 is cut off."));
        Assert.Throws<InputException>(() => Imports.Add("ais.csv", broken));

        var slick = archive.Store.Slicks.OfScene("lane").Single();
        Assert.Equal((OilSource.Vessel, 1), (slick.Source, slick.Vessels.Single().Mmsi));
        Assert.Equal(5, Imports.List().Single().RowCount);
    }

    [Fact]
    public void Other_writes_go_on_during_a_large_import_of_ais_and_see_none_of_it()
    {
        IEnumerable<AisReport> Reports()
        {
            for (var row = 0; row < 5_000; row++)
            {
                if (row == 4_500)
                {
                    var writer = new Thread(() => archive.Store.Scenes.Refuse("other", "other.tif", "damaged"));
                    writer.Start();
                    Assert.True(writer.Join(TimeSpan.FromMinutes(1)));
                    Assert.Equal((0, 4_000), (Imports.List().Count, archive.RowsIn("ais_reports")));
                }

                yield return new(1, null, Sketch.Day(0).AddSeconds(row), Sketch.Centre, null, null);
            }
        }

        var table = Imports.Add("ais.csv", Reports());
        Assert.Equal([new(ImportKind.Ais, "ais.csv", 5_000)], Imports.List());

        Imports.Remove(table);
        Assert.Equal((0, 0), (archive.RowsIn("imports"), archive.RowsIn("ais_reports")));
    }

    [Fact]
    public void Of_two_imports_of_one_ais_table_at_once_the_later_stands()
    {
        AisReport[] reports = [new(1, null, Sketch.Day(0), Sketch.Centre, null, null)];
        var overtaken = reports.Select(report => report with { Mmsi = (int)Imports.Add("ais.csv", [report, report]).RowCount });

        Assert.Contains("began meanwhile", Assert.Throws<InputException>(() => Imports.Add("ais.csv", overtaken)).Message);
        Assert.Equal((2, 2), (Imports.List().Single().RowCount, archive.RowsIn("ais_reports")));
    }
}
