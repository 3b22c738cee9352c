using System.CommandLine;
using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using OilSlick.Archive;
using OilSlick.Testing;

namespace OilSlick.Benchmarks;

/// <summary>
/// One silo and then two, each held to one core, on PostgreSQL and Azurite. A product is uploaded once, and is then ingested
/// under many dates, so every scene is read from the store in full. The first scenes warm the silos up, and are not counted.
/// </summary>
internal static class ClusterCost
{
    private const int WarmUpScenes = 4;

    public static Command Command()
    {
        var product = new Argument<FileSystemInfo>("PRODUCT") { Description = "A product, such as a .SAFE folder." };
        var scenes = new Option<int>("--scenes") { DefaultValueFactory = _ => 12 };
        var inFolder = new Option<bool>("--folder") { Description = "Keep the blobs in a folder, instead of in Azurite." };
        var command = new Command("cluster", "What a scene costs on one silo and on two.")
        {
            product.AcceptExistingOnly(), scenes, inFolder,
        };
        command.SetAction(async (parsed, _) =>
        {
            using var postgres = new Postgres();
            using var azurite = parsed.GetValue(inFolder) ? null : new Azurite();
            postgres.Start();
            azurite?.Start();
            List<Dictionary<string, double>> costs = [];
            foreach (var silos in new[] { 1, 2 })
            {
                costs.Add(await MeasureAsync(postgres, azurite, silos, parsed.GetRequiredValue(product).FullName, parsed.GetValue(scenes)));
            }

            Console.WriteLine("| For each scene | One silo | Two silos | Ratio |\n| --- | --- | --- | --- |");
            foreach (var (name, one) in costs[0].Where(cost => cost.Value > 0))
            {
                Console.WriteLine($"| {name} | {one:G3} | {costs[1][name]:G3} | {costs[1][name] / one:0.00} |");
            }
        });
        return command;
    }

    private static async Task<Dictionary<string, double>> MeasureAsync(
        Postgres postgres, Azurite? azurite, int count, string product, int scenes)
    {
        var (program, folder) = (RunCost.Program, Directory.CreateTempSubdirectory());
        Dictionary<string, string> settings = new()
        {
            ["OILSLICK_DATABASE"] = postgres.NewDatabase(),
            ["OILSLICK_STORE"] = azurite?.NewStore() ?? folder.FullName,
        };
        var silos = Enumerable.Range(0, count)
            .Select(core => new SiloProcess(
                ["taskset", "-c", $"{core}", program, "serve", "--silo-port", $"{Service.FreePort()}"], settings))
            .ToList();
        try
        {
            silos.ForEach(silo => silo.Start());
            var upload = new ProcessStartInfo(program, ["ingest", product, "--server", silos[0].Url]) { RedirectStandardOutput = true };
            await Process.Start(upload)!.WaitForExitAsync();
            using var archive = ArchiveStore.Connect(settings["OILSLICK_DATABASE"], settings["OILSLICK_STORE"]);
            var meters = new ClusterMeters(silos, postgres, azurite, archive);
            await IngestAsync(silos, archive, firstDay: 0, WarmUpScenes);
            var before = await meters.ReadAsync();
            await IngestAsync(silos, archive, firstDay: WarmUpScenes, scenes);
            var costs = (await meters.ReadAsync()).ToDictionary(after => after.Key, after => (after.Value - before[after.Key]) / scenes);
            costs["Share of the silos' CPU on the first"] = costs["CPU-s, first silo"] / costs["CPU-s, silos"];
            costs["Share of the tiles on the first"] = costs["Tiles, first silo"] / costs["Tiles"];
            costs["Scenes a minute"] = 60 / costs["Seconds"];
            costs["Peak memory of a silo, MB"] = silos.Max(silo => Process.GetProcessById(silo.ProcessId).PeakWorkingSet64) / 1e6;
            return costs;
        }
        finally
        {
            silos.ForEach(silo => silo.Dispose());
            folder.Delete(recursive: true);
        }
    }

    private static async Task IngestAsync(List<SiloProcess> silos, ArchiveStore archive, int firstDay, int scenes)
    {
        var body = new JsonObject { ["source"] = archive.Scenes.List(new()).First().Source };
        foreach (var day in Enumerable.Range(firstDay, scenes))
        {
            var path = $"/scenes?time={new DateTime(2001, 1, 1).AddDays(day):s}Z";
            (await silos[day % silos.Count].Http.PostAsJsonAsync(path, body)).EnsureSuccessStatusCode();
        }

        while (archive.Scenes.AllPending(1).Count + archive.Regions.Pending().Count + archive.Blobs.Folders("staging").Count > 0)
        {
            await Task.Delay(500);
        }

        if (archive.Scenes.List(new()).FirstOrDefault(scene => scene.Error is not null) is { } failed)
        {
            throw new InvalidOperationException(failed.Error);
        }
    }
}
