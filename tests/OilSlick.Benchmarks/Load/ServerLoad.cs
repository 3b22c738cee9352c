using System.CommandLine;
using System.Diagnostics;
using OilSlick.Archive;

namespace OilSlick.Benchmarks;

/// <summary>
/// The real server on a million slicks, while clients query seeps as fast as they can, scenes are ingested and a map is in use.
/// </summary>
internal static class ServerLoad
{
    private const int Slicks = 1_000_000;

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(10);

    public static Command Command()
    {
        var archive = new Option<string?>("--archive") { Description = "Keep the filled archive here, and use it again." };
        var clients = new Option<int>("--clients") { DefaultValueFactory = _ => 32 };
        var seconds = new Option<int>("--seconds") { DefaultValueFactory = _ => 30 };
        var program = new Option<string>("--program")
        {
            DefaultValueFactory = _ => RunCost.Program,
        };
        var command = new Command(
            "load", "Query a server that holds a million slicks and is ingesting.") { archive, clients, seconds, program };
        command.SetAction(async parsed =>
        {
            var scratch = Directory.CreateTempSubdirectory("oilslick-benchmark-");
            try
            {
                var folder = parsed.GetValue(archive) ?? Path.Combine(scratch.FullName, "archive");
                Fill(folder);
                var scenes = await SimulateAsync(parsed.GetRequiredValue(program), Path.Combine(scratch.FullName, "scenes"));
                return await MeasureAsync(
                    parsed.GetRequiredValue(program), folder, scenes, parsed.GetValue(clients), parsed.GetValue(seconds));
            }
            finally
            {
                scratch.Delete(recursive: true);
            }
        });
        return command;
    }

    private static void Fill(string folder)
    {
        var isNew = !ArchiveStore.Exists(folder);
        using var archive = ArchiveStore.OpenOrCreate(folder, isDurable: false);
        if (isNew)
        {
            SeepScaling.Fill(archive, Slicks);
        }

        var slicks = new SceneQueries(archive.Database).CountSlicks();
        Console.WriteLine($"{slicks:N0} slicks, {archive.Seeps.List(new()).Count:N0} seeps and candidates");
    }

    // In a crowded footprint, so that each scene changes seeps that are being asked for.
    private static async Task<string[]> SimulateAsync(string program, string folder)
    {
        var (longitude, latitude) = SeepScaling.Crowded[0];
        string[] arguments = ["simulate", folder, "--scenes", "4", "--centre", $"{longitude},{latitude}"];
        using var simulation = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        await simulation.WaitForExitAsync();
        return Directory.GetFiles(folder, "*.tif");
    }

    private static async Task<int> MeasureAsync(string program, string folder, string[] scenes, int clients, int seconds)
    {
        string[] arguments = ["serve", "--archive", folder, "--urls", "http://127.0.0.1:0"];
        using var server = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        try
        {
            using var http = new HttpClient { BaseAddress = new((await server.StandardOutput.ReadLineAsync())!["Map: ".Length..]) };
            await new Crowd(http, WarmUp).RunAsync(clients, scenes);

            var (crowd, serverBefore, ownBefore) = (new Crowd(http, TimeSpan.FromSeconds(seconds)), server.TotalProcessorTime, OwnTime);
            var started = Stopwatch.GetTimestamp();
            await crowd.RunAsync(clients, scenes);
            var elapsed = Stopwatch.GetElapsedTime(started);

            crowd.Print(clients);
            Console.WriteLine(
                $"Of {Environment.ProcessorCount} cores, the server used {(server.TotalProcessorTime - serverBefore) / elapsed:F2} "
                + $"and the clients {(OwnTime - ownBefore) / elapsed:F2}.");
            return crowd.Errors == 0 ? 0 : 1;
        }
        finally
        {
            server.Kill();
        }
    }

    private static TimeSpan OwnTime => Environment.CpuUsage.TotalTime;
}
