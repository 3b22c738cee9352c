using System.Diagnostics;
using System.Globalization;
using OilSlick.Archive;
using OilSlick.Testing;

namespace OilSlick.Benchmarks;

/// <summary>A cluster's running totals, from the kernel, from PostgreSQL and from the silos' own metrics.</summary>
internal sealed class ClusterMeters(List<SiloProcess> silos, Postgres postgres, Azurite? azurite, ArchiveStore archive)
{
    private const double TicksPerSecond = 100;

    private readonly Stopwatch clock = Stopwatch.StartNew();

    public async Task<Dictionary<string, double>> ReadAsync()
    {
        var (silosCpu, postgresCpu, azuriteCpu) = (silos.Sum(CpuSeconds), CpuSeconds(postgres), azurite is null ? 0 : CpuSeconds(azurite));
        return new()
        {
            ["Seconds"] = clock.Elapsed.TotalSeconds,
            ["CPU-s, all processes"] = silosCpu + postgresCpu + azuriteCpu,
            ["CPU-s, silos"] = silosCpu,
            ["CPU-s, first silo"] = CpuSeconds(silos[0]),
            ["CPU-s, PostgreSQL"] = postgresCpu,
            ["CPU-s, Azurite"] = azuriteCpu,
            ["Tiles"] = await SumAsync("oilslick_tiles_total"),
            ["Tiles, first silo"] = await silos[0].MetricAsync("oilslick_tiles_total"),
            ["Slicks"] = new SceneQueries(archive.Database).CountSlicks(),
            ["Write transactions"] = await SumAsync("oilslick_database_write_duration_seconds_count"),
            ["Holding the write turn, ms"] = await SumAsync("oilslick_database_write_duration_seconds_sum") * 1e3,
            ["Write-ahead log, kB"] = Query($"SELECT (pg_current_wal_lsn() - '0/0')::bigint") / 1e3,
            ["Database growth, kB"] = Query($"SELECT pg_database_size(current_database())") / 1e3,
            ["Pictures kept, kB"] = archive.Blobs.List(SlickPictureStore.Folder).Sum(blob => blob.Length) / 1e3,
            ["Store requests"] = await SumAsync("oilslick_store_requests_total"),
            ["Read from the store, MB"] = await SumAsync("oilslick_store_read_bytes_total") / 1e6,
            ["Written to the store, MB"] = await SumAsync("oilslick_store_written_bytes_total") / 1e6,
        };
    }

    private static double CpuSeconds(Service service) => CpuSeconds(service.ProcessId);

    // Its own time and that of its children, whether they live or have ended.
    private static double CpuSeconds(int processId)
    {
        var status = File.ReadAllText($"/proc/{processId}/stat");
        var ticks = status[(status.LastIndexOf(')') + 2)..].Split(' ')[11..15]
            .Sum(field => long.Parse(field, CultureInfo.InvariantCulture));
        var children = File.ReadAllText($"/proc/{processId}/task/{processId}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return ticks / TicksPerSecond + children.Sum(child => CpuSeconds(int.Parse(child, CultureInfo.InvariantCulture)));
    }

    private long Query(Statement query) => archive.Database.Read(session => session.Count(query));

    private async Task<double> SumAsync(string metric) => (await Task.WhenAll(silos.Select(silo => silo.MetricAsync(metric)))).Sum();
}
