using OilSlick.Domain;

namespace OilSlick.Cli.Tests;

public sealed class CloseVentTests
{
    [Fact]
    public void The_sample_of_two_vents_a_kilometre_apart_gives_two_claims()
    {
        using var folder = new TemporaryFolder();
        Executable.Succeed("import", "origins", SharedData.Find("faults/tables/two-vents-1km.csv"), "--archive", folder.Root);

        var claims = Executable.Succeed("seeps", "--confidence", "high", "--archive", folder.Root, "--json").Features
            .ConvertAll(seep => new GeoPoint((double)seep["geometry"]!["coordinates"]![0]!, (double)seep["geometry"]!["coordinates"]![1]!));

        Assert.Equal(2, claims.Count);
        Assert.InRange(Wgs84.DistanceM(claims[0], claims[1]), 850, 1150);
    }
}
