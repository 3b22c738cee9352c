using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Grains;
using OilSlick.Seeps;
using OilSlick.Server;

namespace OilSlick.Cli.Tests;

public sealed class RegionGrainTests
{
    private static readonly GeoPoint Vent = new(10.5, 0.5);
    private static readonly DateTimeOffset Start = new(2020, 1, 1, 6, 0, 0, TimeSpan.Zero);

    [Fact]
    public async Task A_region_keeps_its_sums_in_memory_between_updates()
    {
        using var folder = new TemporaryFolder();
        using var archive = ArchiveStore.OpenOrCreate(folder.Root);
        await using var silo = new EmbeddedSilo(archive);
        await silo.StartAsync();
        await AddAsync(silo, firstDay: 0, days: 8);

        archive.Database.Write(session => session.Execute($"DELETE FROM region_blocks"));

        Assert.Equal(9, await AddAsync(silo, firstDay: 8, days: 1));
    }

    [Fact]
    public async Task After_a_restart_its_state_spares_it_reading_a_seeps_history()
    {
        using var folder = new TemporaryFolder();
        using var archive = ArchiveStore.OpenOrCreate(folder.Root);
        await using (var silo = new EmbeddedSilo(archive))
        {
            await silo.StartAsync();
            await AddAsync(silo, firstDay: 0, days: 8);
        }

        archive.Database.Write(session => session.Execute($"DELETE FROM origins"));

        await using var restarted = new EmbeddedSilo(archive);
        await restarted.StartAsync();
        Assert.Equal(9, await AddAsync(restarted, firstDay: 8, days: 1));
    }

    [Fact]
    public void The_region_that_was_updated_longest_ago_makes_room()
    {
        var field = new RecurrenceField(GeoBox.World, Scale.Standard);
        field.Add([.. Observation.Of([new PickedOrigin(Vent, Start)])]);
        var cache = new RegionCache(maxBytes: 2 * field.Bytes);

        foreach (var id in new[] { 1, 2, 1, 3 })
        {
            cache.Keep(new(id), version: 7, field);
        }

        Assert.Equal([field, null, null], [cache.Take(new(1), 7), cache.Take(new(2), 7), cache.Take(new(3), version: 8)]);
    }

    /// <summary>Returns the detections that the seep then has.</summary>
    private static async Task<int> AddAsync(EmbeddedSilo silo, int firstDay, int days)
    {
        silo.Archive.Imports.Add(
            $"{firstDay}.csv", [.. Enumerable.Range(firstDay, days).Select(day => new PickedOrigin(Vent, Start.AddDays(day)))]);
        await silo.Grains.DeliverToRegionsAsync(silo.Archive, TestContext.Current.CancellationToken);
        return Assert.Single(silo.Archive.Seeps.List(ArchiveFilter.Everything)).Detections;
    }
}
