namespace OilSlick.Server.Tests;

/// <summary>Commands that only read, with <c>--server</c> and on the same archive's folder.</summary>
[Collection(nameof(Site))]
public sealed class RemoteCommandTests(Site site) : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(0, "scenes")]
    [InlineData(0, "scenes --json --to 2017-06")]
    [InlineData(0, $"slicks --json --bbox {Site.PacificBox}")]
    [InlineData(0, $"slicks --from 2016-03-01T06:00:00.5+02:00 --bbox {Site.DemoBox} --json --out OUT.shp")]
    [InlineData(0, "seeps --confidence high")]
    [InlineData(0, "seeps --history --json --out OUT.csv")]
    [InlineData(0, "seeps --clustering paper --radius 3.5 --json --out OUT.kml")]
    [InlineData(0, $"seeps --bbox {Site.DemoBox} --out OUT.html")]
    [InlineData(0, "seeps BEST")]
    [InlineData(1, "seeps BEST --to 1999")]
    [InlineData(1, "seeps no/such&seep")]
    public void Output_files_and_status_are_the_same(int status, string command)
    {
        var best = site.Archive.Seeps.List(new())[0].Id;
        (Printout, string) Run(params string[] where)
        {
            var printout = Executable.Run([.. command.Replace("OUT", folder["out"]).Replace("BEST", best).Split(' '), .. where]);
            var files = Directory.GetFiles(folder.Root).Order().ToList();
            var written = string.Concat(files.Select(file => $"{file}: {Convert.ToHexString(File.ReadAllBytes(file))}\n"));
            files.ForEach(File.Delete);
            return (printout, written);
        }

        var (local, remote) = (Run("--archive", site.Folder["archive"]), Run("--server", site.Api.Url.AbsoluteUri));

        Assert.Equal(status, local.Item1.ExitStatus);
        Assert.True(status != 0 || local.Item1.Output.Length + local.Item2.Length > 300, local.Item1.Output);
        Assert.Equal(local, remote);
    }

    [Theory]
    [InlineData(2, "https://me:a-secret@127.0.0.1:1", "A token goes in OILSLICK_TOKEN")]
    [InlineData(2, "localhost:5080", "give an address such as")]
    [InlineData(1, "SITEcollections", "There is no route")]
    public void Wrong_address_is_explained(int status, string url, string problem)
    {
        var refusal = Executable.Run("scenes", "--server", url.Replace("SITE", site.Api.Url.AbsoluteUri));

        Assert.Equal((status, ""), (refusal.ExitStatus, refusal.Output));
        Assert.Contains(problem, refusal.Error);
        Assert.DoesNotContain("a-secret", refusal.Error);
    }
}
