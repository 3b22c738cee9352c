namespace OilSlick.Cli.Tests;

public sealed class NamedSeepTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Known_seeps_are_found_by_name_and_one_at_a_platform_is_explained()
    {
        var origins = from month in Enumerable.Range(1, 12) from east in Enumerable.Range(10, 4) select $"{east},40,2019-{month:00}-15";
        Import("origins", ["lon,lat,date", .. origins]);
        Import("platforms", "name,lon,lat", "Rig,13,40");
        Import(
            "known-seeps", "name,lon,lat", "Ölberg,10,40", "Beside,10.002,40", "Twin,11,40", "Twin,12,40", "Under,13,40", "Quiet,10.1,40");

        Assert.Equal([10], Longitudes("öLBERG"));
        Assert.Equal([10], Longitudes("beside"));
        Assert.Equal([11, 12], Longitudes("twin"));
        Assert.Contains("2 seeps are named twin", Run("seeps", "twin").Error);
        Assert.Contains("this known seep was missed", Run("seeps", "quiet").Error);
        Assert.Contains("there is no such seep", Run("seeps", "nowhere").Error);

        Assert.Contains("4 found, 1 explained by infrastructure, 1 missed", Run("seeps", "--known").Output);
        var under = Run("seeps", "--known", "--json").Features.Single(line => line.Property<string>("name") == "Under");
        Assert.Equal("infrastructure", under.Property<string>("status"));
    }

    private void Import(string kind, params string[] lines)
    {
        File.WriteAllLines(folder[$"{kind}.csv"], lines);
        Assert.Equal(0, Run("import", kind, folder[$"{kind}.csv"]).ExitStatus);
    }

    private IEnumerable<double> Longitudes(string name) =>
        Run("seeps", name, "--json").Features.Select(seep => Math.Round((double)seep["geometry"]!["coordinates"]![0]!, 2)).Order();

    private Printout Run(params string[] arguments) => Executable.Run([.. arguments, "--archive", folder["archive"]]);
}
