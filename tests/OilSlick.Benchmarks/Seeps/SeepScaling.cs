using System.Diagnostics;
using MathNet.Numerics.Statistics;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Grains;
using OilSlick.Seeps;
using OilSlick.Testing;

namespace OilSlick.Benchmarks;

/// <summary>The cost of adding a scene, and of a query by box, as an archive grows from 100,000 to 1,000,000 slicks.</summary>
internal static class SeepScaling
{
    private const double SideKm = 180;
    private const int MeasuredScenes = 20;
    private const int Queries = 500;
    private const int ScenesPerLoad = 1_000;

    /// <summary>Nine in ten slicks fall in these four footprints, each with 150 seeps.</summary>
    public static GeoPoint[] Crowded { get; } = [new(-91, 27.5), new(41, 42.5), new(180, -20), new(10, 70)];

    public static void Run(TextWriter output)
    {
        var folder = Directory.CreateTempSubdirectory("oilslick-benchmark-");
        try
        {
            using var archive = ArchiveStore.OpenOrCreate(folder.FullName);
            using var crowded = CrowdedRuns().GetEnumerator();
            using var quiet = QuietRuns().GetEnumerator();
            var (slicks, costsMs) = (0, new List<double>());
            foreach (var target in new[] { 100_000, 1_000_000 })
            {
                slicks += Load(archive, target - slicks, crowded, quiet);
                output.WriteLine($"{slicks:N0} slicks, {archive.Seeps.List(ArchiveFilter.Everything).Count:N0} seeps and candidates");
                costsMs.Add(MeasureAdding(archive, crowded, output));
                MeasureQueries(output, "seeps in a box of 1 degree", 1, box => archive.Seeps.List(new(box)).Count);
                MeasureQueries(
                    output, "first 100 slicks in a box of 0.1 degree", 0.1, box => archive.Slicks.List(new(box)).Take(100).Count());
            }

            output.WriteLine($"Adding a scene costs {costsMs[1] / costsMs[0]:F2} times as much in the larger archive.");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Gives an empty archive so many slicks, and their seeps.</summary>
    public static void Fill(ArchiveStore archive, int slicks)
    {
        using var crowded = CrowdedRuns().GetEnumerator();
        using var quiet = QuietRuns().GetEnumerator();
        Load(archive, slicks, crowded, quiet);
    }

    /// <summary>Batches its commits and defers the regions' updates, which measured scenes do not. Returns the slicks added.</summary>
    private static int Load(ArchiveStore archive, int wanted, IEnumerator<SceneRun> crowded, IEnumerator<SceneRun> quiet)
    {
        var slicks = 0;
        while (slicks < wanted)
        {
            archive.Database.Write(session =>
            {
                session.Execute($"PRAGMA cache_size = -500000");
                for (var scenes = 1; scenes <= ScenesPerLoad && slicks < wanted; scenes++)
                {
                    slicks += Commit(archive, Next(scenes % 10 == 0 ? quiet : crowded));
                }
            });
        }

        archive.Regions.CatchUp();

        // Closes the connections that have the large cache.
        archive.Database.Dispose();
        return slicks;
    }

    private static double MeasureAdding(ArchiveStore archive, IEnumerator<SceneRun> runs, TextWriter output)
    {
        var memories = new Dictionary<Region, RegionMemory>();
        double MeanCostMs(RegionCache cache)
        {
            var scenes = Enumerable.Range(0, 2 * MeasuredScenes).Select(_ => Next(runs)).ToList();
            var costsMs = scenes.ConvertAll(run =>
            {
                var start = Environment.CpuUsage.TotalTime;
                Commit(archive, run);
                Deliver(archive, cache, memories);
                return (Environment.CpuUsage.TotalTime - start).TotalMilliseconds;
            });

            // The first half warms up the compiler and the regions.
            return costsMs.Skip(MeasuredScenes).Average();
        }

        var (warmMs, coldMs) = (MeanCostMs(new()), MeanCostMs(new(maxBytes: 0)));
        output.WriteLine($"  adding a crowded scene of about 100 slicks: {warmMs:F0} ms of CPU, or {coldMs:F0} ms with no sums in memory");
        return warmMs;
    }

    private static void MeasureQueries(TextWriter output, string name, double sideDeg, Func<GeoBox, int> query)
    {
        var random = new Random(1);
        var results = Enumerable.Range(0, Queries).Select(index =>
        {
            var centre = new Sketch(Crowded[index % Crowded.Length]).At(random.Next(-60, 60), random.Next(-60, 60));
            var (west, east) = (GeoPoint.Unwrap(centre.Longitude - sideDeg / 2), GeoPoint.Unwrap(centre.Longitude + sideDeg / 2));
            var (start, cpuStart) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
            var count = query(new(west, centre.Latitude - sideDeg / 2, east, centre.Latitude + sideDeg / 2));
            return (Count: count, Elapsed: Stopwatch.GetElapsedTime(start), Cpu: Environment.CpuUsage.TotalTime - cpuStart);
        }).ToList();
        output.WriteLine(
            $"  {name}: {results.Average(result => result.Count):F0} results; at the 99th percentile "
            + $"{results.Select(result => result.Elapsed.TotalMilliseconds).Percentile(99):F1} ms elapsed, "
            + $"{results.Select(result => result.Cpu.TotalMilliseconds).Percentile(99):F1} ms of CPU");
    }

    private static IEnumerable<SceneRun> CrowdedRuns()
    {
        var random = new Random(1);
        double Anywhere() => (random.NextDouble() - 0.5) * SideKm;
        Vent Vent(int _) => new(Anywhere(), Anywhere(), Rate: 0.1 + 0.5 * random.NextDouble(), ScatterKm: 0.3 + 0.6 * random.NextDouble());
        var seas = Crowded
            .Select(centre => new SyntheticSea(centre) { SideKm = SideKm, Scattered = 60, InLane = 4 })
            .Select(sea => sea with { Vents = [.. Enumerable.Range(0, 150).Select(Vent)] })
            .Select((sea, seed) => sea.Runs(int.MaxValue, seed).GetEnumerator())
            .ToList();
        while (true)
        {
            foreach (var sea in seas)
            {
                yield return Next(sea);
            }
        }
    }

    private static IEnumerable<SceneRun> QuietRuns()
    {
        var random = new Random(2);
        for (var seed = Crowded.Length; ; seed++)
        {
            var centre = new GeoPoint(360 * random.NextDouble() - 180, 120 * random.NextDouble() - 60);
            foreach (var run in new SyntheticSea(centre) { SideKm = SideKm, Scattered = 130 }.Runs(10, seed))
            {
                yield return run;
            }
        }
    }

    private static SceneRun Next(IEnumerator<SceneRun> runs) => runs.MoveNext() ? runs.Current : throw new UnreachableException();

    private static int Commit(ArchiveStore archive, SceneRun run)
    {
        archive.Scenes.Accept(run.Scene, new(run.Scene.Id, run.Id, ""));
        archive.Runs.Commit(run);
        return run.Slicks.Count;
    }

    /// <summary>As the regions' grains do it, with their memory and the packing of their state.</summary>
    private static void Deliver(ArchiveStore archive, RegionCache cache, Dictionary<Region, RegionMemory> memories)
    {
        while (archive.Regions.Pending() is { Count: > 0 } regions)
        {
            foreach (var region in regions)
            {
                var memory = memories.GetValueOrDefault(region, RegionMemory.Empty);
                var update = archive.Regions.Prepare(region, memory with { Field = cache.Take(region, memory.Version) })!;
                archive.Regions.Commit(update);
                cache.Keep(region, update.Memory.Version, update.Memory.Field);
                memories[region] = update.Memory with { Field = null };
                PackedEvidence.Pack(update.Memory.Tallies);
            }
        }
    }
}
