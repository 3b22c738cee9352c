using System.IO.Compression;
using OilSlick.Domain;

namespace OilSlick.Products.Tests;

public sealed class WindFileTests : IDisposable
{
    private static readonly DateTimeOffset Midnight = new(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>Each sample has one variable, whose values HDF5 would take from another file.</summary>
    [Theory]
    [InlineData("external-link.nc")]
    [InlineData("external-storage.nc")]
    [InlineData("external-virtual.nc")]
    public void File_that_refers_to_another_is_refused(string name)
    {
        var path = Path.Combine(Checkout.Root, "tests", "OilSlick.Products.Tests", "Winds", "Samples", name);

        Assert.Contains("It refers to other files", Assert.Throws<InputException>(() => WindFile.Read(path, Midnight)).Problem);
    }

    /// <summary>The expected components were read with the netCDF4 library and GDAL's Python bindings.</summary>
    [Theory]
    [InlineData("era5_new_valid_time_bay_of_bengal.nc", "2025-05-23T06:00Z", 80.25, 29.75, 0.955_261, 1.235_642)]
    [InlineData("era5_old_netcdf3_aegean_2018.nc", "2018-01-01T01:00Z", 26, 37, 3.643_069, -9.115_926)]
    [InlineData("era5_old_packed_north_atlantic.nc", "2020-02-01T01:00Z", -49.75, 79.75, 3.824_517, 5.722_603)]
    [InlineData("gfs_subset.nc", "2023-03-02T03:00Z", -125.25, 47.5, 0.395_830, 7.940_254)]
    [InlineData("era5_point_one_year.grib", "2015-01-01T00:30Z", 25.9, 37, 2.035_862, -1.935_870)]
    [InlineData("ecmwf_global_20deg.grib", "2024-05-14T12:00Z", 170, 40, -0.228_592, 2.750_870)]
    public void Real_file_gives_its_wind(string file, string time, double longitude, double latitude, double eastward, double northward)
    {
        var wind = WindFile.Read(SharedData.Find($"formats/wind/{file}"), DateTimeOffset.Parse(time)).At(new(longitude, latitude))!.Value;

        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(wind.FromDeg!.Value));
        Assert.Equal(eastward, -wind.SpeedMs * sine, 1e-4);
        Assert.Equal(northward, -wind.SpeedMs * cosine, 1e-4);
    }

    [Theory]
    [InlineData("era5_old_expver_100m_only.nc", "at 100 m")]
    [InlineData("ecmwf_analysis_10u.grib", "lacks the northward")]
    [InlineData("ecmwf_analysis_10v.grib", "lacks the eastward")]
    [InlineData("cmod5n_computed.csv", "neither netCDF nor GRIB")]
    public void Real_file_says_what_it_lacks(string file, string cause)
    {
        var path = SharedData.Find($"formats/wind/{file}");

        Assert.Contains(cause, Assert.Throws<InputException>(() => WindFile.Read(path, Midnight)).Message);
    }

    [Fact]
    public void Grib_that_is_cut_off_is_refused()
    {
        File.WriteAllText(folder["wind.grib"], "GRIB, but not to its end");

        Assert.Contains("cut off", Assert.Throws<InputException>(() => WindFile.Read(folder["wind.grib"], Midnight)).Message);
    }

    [Fact]
    public void Real_gribs_of_each_component_are_read_once_joined()
    {
        var (u, v) = (SharedData.Find("formats/wind/ecmwf_analysis_10u.grib"), SharedData.Find("formats/wind/ecmwf_analysis_10v.grib"));
        File.WriteAllBytes(folder["wind.grib"], [.. File.ReadAllBytes(u), .. File.ReadAllBytes(v)]);

        var wind = WindFile.Read(folder["wind.grib"], DateTimeOffset.FromUnixTimeSeconds(1_474_804_800)).At(new(-70, 60));

        Assert.Equal(double.Hypot(3.396_420, -1.043_991), wind!.Value.SpeedMs, 1e-4);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Era5_with_expver_and_longitudes_to_360_is_interpolated_in_space_and_time(bool isZipped)
    {
        var path = Era5();
        if (isZipped)
        {
            using (var zip = ZipFile.Open(folder["download.nc"], ZipArchiveMode.Create))
            {
                zip.CreateEntry("data_stream-oper_stepType-accum.nc");
                zip.CreateEntryFromFile(path, "data_stream-oper_stepType-instant.nc");
            }

            path = folder["download.nc"];
        }

        var wind = WindFile.Read(path, Midnight.AddMinutes(15)).At(new(-32.5, 36.25));

        Assert.Equal(new Wind(1 + 0.25 + 2 * 1.5 + 4 * 0.75, 270), wind);
    }

    [Fact]
    public void Scene_takes_its_wind_from_the_file()
    {
        var options = new ReadOptions { WindFile = Era5(), Time = Midnight };
        using var inside = new ReadScene(Sea.Around(-33, 37, 20, 0.001).SaveFlat(folder["a.tif"]), options);
        using var astride = new ReadScene(Sea.Around(-31, 37, 20, 0.002).SaveFlat(folder["b.tif"], -23), options);

        Assert.Equal(3, inside.State.WindAt(inside.Centre)!.Value.SpeedMs, 1e-3);
        Assert.Contains("covers only 50%", astride.Notes);
        Assert.Equal((270, null), (astride.State.WindAt(new(1, 1))!.Value.FromDeg, astride.State.WindAt(new(19, 1))!.Value.FromDeg));
    }

    [Fact]
    public void File_that_misses_the_scene_in_space_or_time_is_refused()
    {
        var (near, far) =
            (Sea.Around(-33, 37, 9, 0.001).SaveFlat(folder["a.tif"]), Sea.Around(-20, 37, 9, 0.001).SaveFlat(folder["b.tif"]));
        var options = new ReadOptions { WindFile = Era5() };

        Assert.Contains("longitudes 326 to 328 and latitudes 36 to 37", ReadScene.Refusal(far, options with { Time = Midnight }));
        Assert.Contains("nearest time is 2020-01-01 01:00", ReadScene.Refusal(near, options with { Time = Midnight.AddHours(5) }));
        Assert.Contains("Give --time", ReadScene.Refusal(near, options));
    }

    [Fact]
    public void Cmod5n_matches_the_computed_table_and_is_inverted()
    {
        var rows = File.ReadLines(SharedData.Find("formats/wind/cmod5n_computed.csv")).Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), double.Parse)).ToList();

        Assert.NotEmpty(rows);
        Assert.All(rows, row => Assert.Equal(1, Cmod5N.Sigma0(row[0], row[1], row[2]) / row[3], 1e-6));
        Assert.All(rows.Where(row => row[0] <= 20), row => Assert.Equal(row[0], Cmod5N.SpeedMs(row[3], row[1], row[2]), 0.01));
    }

    /// <summary>A west wind that is linear in each index. Each time is in one experiment version, and fill in the other.</summary>
    private string Era5() => new NetCdfSample()
        .Axis("time", "hours since 1900-01-01 00:00:00.0", 1_051_896, 1_051_897)
        .Axis("expver", "1", 1, 5)
        .Axis("latitude", "degrees_north", 37, 36)
        .Axis("longitude", "degrees_east", 326, 327, 328)
        .Field("u100", _ => 99)
        .Field("u10", at => at[0] == at[1] ? 1 + at[0] + 2 * at[3] + 4 * at[2] : double.NaN)
        .Field("v10", at => at[0] == at[1] ? 0 : double.NaN)
        .Write(folder["era5.nc"]);
}
