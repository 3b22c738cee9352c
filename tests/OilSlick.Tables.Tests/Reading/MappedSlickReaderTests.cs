using NetTopologySuite.Geometries;
using OilSlick.Domain;

namespace OilSlick.Tables.Tests;

public sealed class MappedSlickReaderTests : TableTest
{
    private const string Strip = "POLYGON ((41 42, 41.1 42, 41.1 42.001, 41 42.001, 41 42))";

    [Theory]
    [InlineData("time", "2021-03-14T05:30:07Z")]
    [InlineData("DATE,TIME", "3/14/2021,053007z")]
    [InlineData("date", "RCM_20210314_053007.tif")]
    [InlineData("date", "S1_2021_03_14_053007.tif")]
    [InlineData("date", "20210314_053007_vv.tif")]
    [InlineData("date", "20210314T072007+0150")]
    [InlineData("slick_timestamp,s1_scene_id", "2021-03-14T05:30:07,S1A_IW_GRDH_1SDV_20210314T052950_20210314T053015_036990_045A6C_9E1F")]
    [InlineData("scene", "S1A_IW_GRDH_1SDV_20210314T053007_20210314T053032_036990_045A6C_9E1F")]
    [InlineData("scene,source", @"17,D:\2024-01-02\ASA_WSM_1PNPDE20210314_053007_000000922085_00336_40000_1234.N1")]
    [InlineData("date,file", "2021-03-14,RS2_20210314_053007_0127_SCNB.tif")]
    [InlineData("date,image", ",RS2_20210314_053007_0127_SCNB.tif")]
    public void The_time_comes_from_fields_or_from_the_name_of_the_image(string headers, string cells)
    {
        Assert.Equal(Utc("2021-03-14 05:30:07"), Slicks($"wkt,{headers}\n\"{Strip}\",{cells}\n").Single().Image.Time);
        Assert.DoesNotContain(Notes, note => note.Contains("name says"));
    }

    [Theory]
    [InlineData("depth", "12", "--time")]
    [InlineData("date", "2021-03-14 05:30:07 CST", "zone")]
    [InlineData("date", "", "\"date\" is empty")]
    [InlineData("first,second", "S1_20210314T053007,S1_20210315T053007", "--column image=2")]
    public void A_time_that_is_absent_or_in_doubt_is_refused_with_the_way_out(string headers, string cells, string message) =>
        Assert.Contains(message, Refusal(() => Slicks($"wkt,{headers}\n\"{Strip}\",{cells}\n")));

    [Fact]
    public void A_time_that_the_name_contradicts_is_noted_and_the_user_may_choose()
    {
        var text = $"wkt,time,image\n\"{Strip}\",2021-03-14 08:30,S1_20210314T053007\n";
        Assert.Equal(Utc("2021-03-14 08:30"), Slicks(text).Single().Image.Time);
        AssertNoted("--column image=3");
        Assert.Equal(Utc("2021-03-14 05:30:07"), Slicks(text, Options with { Columns = ["image=3"] }).Single().Image.Time);
        Assert.Equal(Utc("2020-01-01"), Slicks(text, Options with { Time = Utc("2020-01-01") }).Single().Image.Time);
    }

    [Theory]
    [InlineData("POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))", 2, true)]
    [InlineData("POLYGON ((0 0, 2 0, 2 2, 0 2))", 4, false)]
    [InlineData("LINESTRING (0 0, 2 0, 2 2, 0 2, 0 0)", 4, false)]
    [InlineData("MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2, 0 0)), ((1 0, 3 0, 3 2, 1 2, 1 0)))", 6, false)]
    [InlineData("GEOMETRYCOLLECTION (POINT (1 1), LINESTRING (0 1, 2 1), POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0)))", 4, false)]
    [InlineData("POLYGON ((179 0, -179 0, -179 1, 179 1, 179 0))", 2, false)]
    [InlineData("MULTIPOLYGON (((179 0, 180 0, 180 1, 179 1, 179 0)), ((-180 0, -179 0, -179 1, -180 1, -180 0)))", 2, false)]
    public void Outlines_come_out_valid_with_all_their_area(string wkt, double squareDegrees, bool wasRepaired)
    {
        var slick = Slicks($"lon,lat,wkt,date\n1,1,\"{wkt}\",2021-03-14\n").Single();
        Assert.Equal((true, squareDegrees, wasRepaired), (slick.Shape.IsValid, slick.Shape.Area, slick.WasRepaired));
    }

    [Theory]
    [InlineData("POINT (41 42)", "import origins")]
    [InlineData("POLYGON EMPTY", "no position")]
    [InlineData("POLYGON ((0 0, 1 1, 2 2, 0 0))", "no area")]
    [InlineData("LINESTRING (41 42, 41 42)", "no length")]
    [InlineData("LINESTRING (41 42, 0 0)", "km across")]
    public void A_row_that_is_no_slick_is_refused_or_skipped_aloud(string wkt, string message)
    {
        var text = $"wkt,date\n\"{Strip}\",2021-03-14\n\"{wkt}\",2021-03-14\n";
        Assert.Matches($"Row 3.*{message}", Refusal(() => Slicks(text)));
        Assert.Single(Slicks(text, Options with { SkipBadRows = true }));
        AssertNoted("Row 3 was skipped");
    }

    [Theory]
    [InlineData("gpkg", "-t_srs", "EPSG:32637")]
    [InlineData("shp", "-t_srs", "EPSG:3857")]
    [InlineData("fgb")]
    [InlineData("geojsonl", "-f", "GeoJSONSeq")]
    [InlineData("kml", "-f", "KML")]
    [InlineData("kmz", "-f", "LIBKML")]
    [InlineData("gml", "-f", "GML", "-dsco", "FORMAT=GML2")]
    [InlineData("gml", "-f", "GML", "-dsco", "FORMAT=GML3.2", "-dim", "XYZ")]
    [InlineData("gml", "-f", "GML", "-dsco", "FORMAT=GML3", "-t_srs", "EPSG:3035")]
    public void What_gdal_writes_reads_as_its_source(string extension, params string[] options)
    {
        var source = Save($"wkt,image\n\"{Strip}\",S1_20210314T053007\n\"{Strip.Replace(" 42", " 43")}\",S1_20210315T053007\n");
        var path = Folder[$"slicks.{extension}"];
        string[] system = options.Contains("-t_srs") ? ["-s_srs", "EPSG:4326"] : ["-a_srs", "EPSG:4326"];
        GdalProgram.Run("ogr2ogr", [path, source, "-select", "image", "-nlt", "POLYGON", .. system, .. options]);

        var slicks = TableReader.Slicks(path).OrderBy(slick => slick.Image.Time).ToList();

        Assert.Equal([Utc("2021-03-14 05:30:07"), Utc("2021-03-15 05:30:07")], slicks.Select(slick => slick.Image.Time));
        Assert.All(
            slicks.Zip([42.0005, 43.0005]), pair => Assert.True(pair.First.Shape.Centroid.Distance(new Point(41.05, pair.Second)) < 1e-6));
    }

    [Theory]
    [InlineData("name,date\nA,2021-03-14\n", "--column wkt=")]
    [InlineData("lon,lat,date\n41,42,2021-03-14\n", "import origins")]
    public void A_table_with_no_shapes_is_told_what_it_needs(string text, string advice) =>
        Assert.Contains(advice, Refusal(() => Slicks(text)));

    [Fact]
    public void An_arcgis_reply_is_read_unless_it_is_one_page_of_several()
    {
        const string Reply = """
            {"geometryType": "esriGeometryPolyline", "spatialReference": {"wkid": 4326},
             "fields": [{"name": "date", "type": "esriFieldTypeString"}],
             "features": [{"attributes": {"date": "2021-03-14"}, "geometry": {"paths": [[[41, 42], [41.5, 42]]]}}]}
            """;
        Assert.Equal("LINESTRING (41 42, 41.5 42)", Slicks(Reply).Single().Shape.AsText());
        Assert.Contains("one page", Refusal(() => Slicks(Reply.Insert(1, "\"exceededTransferLimit\": true,"))));
    }

    [Fact]
    public void A_placemark_takes_the_time_of_its_folder_and_its_label_is_no_part_of_it()
    {
        var slick = Slicks("""
            <kml xmlns="http://www.opengis.net/kml/2.2"><Folder><TimeStamp><when>2021-03-14T05:30:00Z</when></TimeStamp>
            <Placemark><name>A</name><MultiGeometry><Point><coordinates>41,42</coordinates></Point>
            <LineString><tessellate>1</tessellate><coordinates>41,42,0 41.5,42,0</coordinates></LineString></MultiGeometry></Placemark>
            </Folder></kml>
            """).Single();
        Assert.Equal(("A", Utc("2021-03-14 05:30"), "LINESTRING (41 42, 41.5 42)"), (slick.Name, slick.Image.Time, slick.Shape.AsText()));
    }

    [Fact]
    public void Gml_cannot_bring_in_another_file()
    {
        var other = new Uri(Save("2021-03-14", "other.txt"));
        Assert.Contains("XML is malformed", Refusal(() => Slicks($"""
            <!DOCTYPE a [<!ENTITY other SYSTEM "{other}">]>
            <a xmlns:gml="http://www.opengis.net/gml"><date>&other;</date>
            <gml:LineString><gml:posList>41 42 41.5 42</gml:posList></gml:LineString></a>
            """)));
    }

    [Fact]
    public void A_footprint_is_split_at_the_antimeridian_and_cannot_be_a_line()
    {
        var path = Save("wkt,date\n\"POLYGON ((179 0, -179 0, -179 1, 179 1, 179 0))\",2021-03-14\n");
        Assert.Equal(new GeoBox(179, 0, -179, 1), GeoBox.Around(TableReader.Footprints(path).Single().Area));
        Assert.Contains("is a line", Refusal(() => TableReader.Footprints(Save("wkt,date\n\"LINESTRING (0 0, 1 1)\",2021-03-14\n"))));
    }

    [Fact]
    public void Real_exports_are_read_with_their_outlines_and_times()
    {
        var ksat = TableReader.Slicks(SharedData.Find("formats/tables/slicks_ksat_radarsat2.gml")).Single();
        Assert.Equal((Utc("2015-11-16 00:26:18.770"), new Coordinate(4.043959, 60.539858)), (ksat.Image.Time, ksat.Shape.Coordinate));
        Assert.IsType<Polygon>(ksat.Shape);

        var noaa = TableReader.Slicks(SharedData.Find("formats/tables/slicks_noaa_nesdis.zip"));
        Assert.Equal([new(Utc("2020-05-14 15:20"), null, "LANDSAT8")], noaa.Select(slick => slick.Image).Distinct());
        Assert.Equal(-69.93, noaa[0].Shape.Centroid.X, tolerance: 0.02);

        var cerulean = SharedData.Find("formats/tables/slicks_cerulean_model_output.geojson");
        Assert.Contains("--time", Refusal(() => TableReader.Slicks(cerulean)));
        Assert.Equal(0.9475, TableReader.Slicks(cerulean, new() { Time = Utc("2020-07-29") })[0].Probability!.Value, tolerance: 1e-4);
    }

    private IReadOnlyList<MappedSlick> Slicks(string text, TableOptions? options = null) =>
        TableReader.Slicks(Save(text), options ?? Options);
}
