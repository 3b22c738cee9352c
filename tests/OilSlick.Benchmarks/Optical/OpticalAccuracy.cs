using System.CommandLine;

namespace OilSlick.Benchmarks;

/// <summary>What `glint` finds in passes that its scores were not fitted on: OilSlick's own, and another simulator's.</summary>
internal static class OpticalAccuracy
{
    private const int Passes = 200;
    private const int ProductsOfEachRecipe = 4;

    private static readonly string[] Modes = ["relaxed", "strict"];
    private static readonly string[] Kinds = ["bright", "dark"];

    private static readonly string[] Recipes =
    [
        "ocean-colour --side 400", "ocean-colour --kind modis-1000 --side 200", "ocean-colour --kind viirs --side 240", "olci --side 321",
        "sentinel2 --side 1200", "geotiff --pixel-size 30", "geotiff --kind rgb --pixel-size 60",
    ];

    public static Command Command()
    {
        var seed = new Option<int>("--seed") { DefaultValueFactory = _ => 2012 };
        var command = new Command("optical-accuracy", "Count the slicks that glint finds in simulated passes.") { seed };
        command.SetAction(parsed => Run(parsed.GetValue(seed)));
        return command;
    }

    private static void Run(int seed)
    {
        var work = Directory.CreateTempSubdirectory("oilslick-benchmark-");
        var (own, made) = (work.CreateSubdirectory("own"), work.CreateSubdirectory("made"));
        RunCost.Of([RunCost.Program, "simulate", own.FullName, "--optical-set", $"{Passes}", "--seed", $"{seed}"]);
        Gather(made, new(seed));
        Console.WriteLine("| Passes | Mode | Slicks found | Their area | False slicks |\n| --- | --- | --- | --- | --- |");
        foreach (var (name, set) in new[] { ("OilSlick's", own), ("`make-product`", made) })
        {
            foreach (var mode in Modes)
            {
                RunCost.Of([RunCost.Program, "detect", $"{set}/images", "--mode", mode, "--masks", "--out", $"{set}/{mode}"]);
                foreach (var kind in Kinds)
                {
                    var count = SlickCount.Of(Directory.GetFiles($"{set}/masks", $"{kind}*"), $"{set}/{mode}/masks");
                    Console.WriteLine(
                        $"| {name}, {count.Images} {kind} | {mode} | {count.Found} of {count.Slicks} " +
                        $"({(double)count.Found / count.Slicks:0%}) | {(double)count.FoundPixels / count.OilPixels:0%} | {count.False} |");
                }
            }
        }

        work.Delete(recursive: true);
    }

    private static void Gather(DirectoryInfo set, Random random)
    {
        var (images, masks) = (set.CreateSubdirectory("images"), set.CreateSubdirectory("masks"));
        var all = from kind in Kinds from recipe in Recipes from _ in Enumerable.Range(0, ProductsOfEachRecipe) select (kind, recipe);
        foreach (var (index, (kind, recipe)) in all.Index())
        {
            var glintDeg = kind == "bright" ? random.Next(1, 11) : random.Next(24, 37);
            var product = MadeProduct.Of(
                $"{recipe} --slicks 3 --seed {random.Next(10_000)} --glint {glintDeg} --wind {random.Next(4, 10)} " +
                $"--cloud {0.05 * random.Next(4):0.00} --noise {random.GetItems([0.3, 1, 3], 1)[0]} --haze {random.Next(3, 31) / 1000.0}");
            Func<string, string, FileSystemInfo> link = Directory.Exists(product) ? Directory.CreateSymbolicLink : File.CreateSymbolicLink;
            link($"{images}/{kind}-{index}{Path.GetExtension(product)}", product);
            File.Copy(Path.Combine(Path.GetDirectoryName(product)!, "mask.png"), $"{masks}/{kind}-{index}.png");
        }
    }
}
