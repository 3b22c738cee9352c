using System.CommandLine;
using System.Diagnostics;
using OilSlick.Gdal;

namespace OilSlick.Benchmarks;

/// <summary>
/// Whole runs of `detect` on a Sentinel-1 folder, in turn with a peer's and with a bare read of the same raster.
/// A further scene costs the difference between a run on many copies and a run on one.
/// </summary>
internal static class SceneSpeed
{
    private const int Copies = 5;

    public static Command Command()
    {
        var product = new Argument<DirectoryInfo>("PRODUCT") { Description = "A .SAFE folder. A truth.json beside it is scored." };
        var peer = new Option<FileInfo>("--peer") { Description = "A program that takes SCENE... --out DIR." };
        var methods = new Option<string[]>("--method") { DefaultValueFactory = _ => ["morphology", "auto"] };
        var rounds = new Option<int>("--rounds") { DefaultValueFactory = _ => 3 };
        var program = RunCost.Program;
        product.AcceptExistingOnly();
        var command = new Command("speed", "Time whole runs of detect.") { product, peer.AcceptExistingOnly(), methods, rounds };
        command.SetAction(parsed =>
        {
            List<Contender> contenders = parsed.GetValue(peer) is { } script ? [new("peer", [script.FullName])] : [];
            contenders.AddRange(
                parsed.GetRequiredValue(methods).Select(name => new Contender(name, [program, "detect", "--method", name])));
            Run(parsed.GetRequiredValue(product), contenders, parsed.GetValue(rounds));
        });
        return command;
    }

    private static void Run(DirectoryInfo product, List<Contender> contenders, int rounds)
    {
        var output = Directory.CreateTempSubdirectory("oilslick-benchmark-");
        var (truth, slicks) = (Path.Combine(product.Parent!.FullName, "truth.json"), Path.Combine(output.FullName, "slicks.geojson"));
        var bareS = RunCost.Median([.. Enumerable.Range(0, 3).Select(_ => BareReadS(product))]);
        for (var round = 0; round < rounds; round++)
        {
            foreach (var contender in contenders)
            {
                contender.Many.Add(
                    RunCost.Of([.. contender.CommandLine, .. Enumerable.Repeat(product.FullName, Copies), "--out", output.FullName]));
                contender.One.Add(RunCost.Of([.. contender.CommandLine, product.FullName, "--out", output.FullName]));
                contender.Score ??= File.Exists(truth) && File.Exists(slicks) ? TrackScore.Of(truth, slicks) : null;
                File.Delete(slicks);
            }
        }

        output.Delete(recursive: true);
        Console.WriteLine($"Medians of {rounds} rounds on {Environment.ProcessorCount} cores. Ratios are to the first row.");
        Console.WriteLine($"A bare GDAL read takes {bareS:0.00} s.\n");
        Console.WriteLine("| Program | Cold start | Further scene | Its CPU time | In bare reads | Peak memory | Slicks found | False |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- |");
        foreach (var contender in contenders)
        {
            var (cold, further, score) = (contender.Cold, contender.Further, contender.Score);
            Console.WriteLine(
                $"| {contender.Name} | {cold.WallS:0.00} s ({cold.WallS / contenders[0].Cold.WallS:0.00}×) " +
                $"| {further.WallS:0.00} s ({further.WallS / contenders[0].Further.WallS:0.00}×) " +
                $"| {further.CpuS:0.00} s | {further.WallS / bareS:0.0} " +
                $"| {further.PeakMb:0} MB | {(score is null ? "" : $"{score.Found} of {score.Tracks}")} | {score?.False} |");
        }
    }

    private static double BareReadS(DirectoryInfo product)
    {
        const int Rows = 16;
        GdalLibrary.EnsureLoaded();
        var path = product.EnumerateFiles("measurement/*.tif*").First(file => file.Name.Contains("-vv") || file.Name.Contains("-hh"))
            .FullName;
        var started = Stopwatch.GetTimestamp();
        using var raster = RasterFile.Open(path, ["GTiff"]);
        var buffer = new ushort[raster.Width * Rows];
        for (var top = 0; top < raster.Height; top += Rows)
        {
            raster.Band(1).Read<ushort>(0, top, raster.Width, Math.Min(Rows, raster.Height - top), buffer);
        }

        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    private sealed record Contender(string Name, string[] CommandLine)
    {
        public List<RunCost> One { get; } = [];

        public List<RunCost> Many { get; } = [];

        public TrackScore? Score { get; set; }

        public RunCost Cold => RunCost.Median(One);

        public RunCost Further => RunCost.Median(
            One.Zip(Many, (one, many) =>
                new RunCost((many.WallS - one.WallS) / (Copies - 1), (many.CpuS - one.CpuS) / (Copies - 1), many.PeakMb)));
    }
}
