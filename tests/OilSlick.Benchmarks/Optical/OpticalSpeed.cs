using System.CommandLine;

namespace OilSlick.Benchmarks;

/// <summary>Whole runs of `detect` on full-size optical products, in turn with `morphology` on a Sentinel-1 product.</summary>
internal static class OpticalSpeed
{
    public static Command Command()
    {
        var radar = new Argument<DirectoryInfo>("PRODUCT") { Description = "A Sentinel-1 .SAFE folder." };
        var rounds = new Option<int>("--rounds") { DefaultValueFactory = _ => 3 };
        radar.AcceptExistingOnly();
        var command = new Command("optical-speed", "Time a MODIS granule and a Sentinel-2 tile against radar.") { radar, rounds };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(radar).FullName, parsed.GetValue(rounds)));
        return command;
    }

    private static void Run(string radar, int rounds)
    {
        (string Name, string Method, string Path, List<RunCost> Runs)[] products =
        [
            ("Sentinel-1 IW, by `morphology`", "morphology", radar, []),
            ("MODIS at 250 m", "glint", MadeProduct.Of("ocean-colour --cloud 0.2 --slicks 15"), []),
            ("Sentinel-2 L1C", "glint", MadeProduct.Of("sentinel2 --cloud 0.1 --slicks 15 --glint 10"), []),
        ];
        var output = Directory.CreateTempSubdirectory("oilslick-benchmark-");
        for (var round = 0; round < rounds; round++)
        {
            foreach (var (_, method, path, runs) in products)
            {
                runs.Add(RunCost.Of([RunCost.Program, "detect", path, "--method", method, "--out", output.FullName]));
            }
        }

        output.Delete(recursive: true);
        Console.WriteLine($"Medians of {rounds} rounds on {Environment.ProcessorCount} cores. Ratios are to the first row.\n");
        Console.WriteLine("| Product | Whole run | Its CPU time | Peak memory |\n| --- | --- | --- | --- |");
        var first = RunCost.Median(products[0].Runs);
        foreach (var (name, cost) in products.Select(product => (product.Name, RunCost.Median(product.Runs))))
        {
            Console.WriteLine(
                $"| {name} | {cost.WallS:0.0} s ({cost.WallS / first.WallS:0.0}×) " +
                $"| {cost.CpuS:0.0} s ({cost.CpuS / first.CpuS:0.0}×) | {cost.PeakMb:0} MB |");
        }
    }
}
