using System.Net;
using Microsoft.Extensions.DependencyInjection;
using OilSlick.Archive;
using OilSlick.Grains;
using OilSlick.Server;
using Orleans.Storage;

namespace OilSlick.Cluster.Tests;

/// <summary>The queries that Orleans' providers run, through those providers.</summary>
[Collection(nameof(Ground))]
public sealed class OrleansTablesTests : IAsyncLifetime
{
    private readonly TemporaryFolder folder = new();
    private readonly ClusterSilo silo;

    public OrleansTablesTests(Ground ground) =>
        silo = new(ArchiveStore.Connect(ground.Postgres.NewDatabase(), folder.Root), new() { Port = Service.FreePort() });

    [Fact]
    public async Task Grain_state_refuses_a_stale_version()
    {
        var (storage, grain) = (silo.Services.GetRequiredKeyedService<IGrainStorage>("Default"), GrainId.Create("region", "a"));
        GrainState<RegionState> first = new(new() { SumsVersion = 3 }), stale = new(new());
        await storage.WriteStateAsync("region", grain, first);
        await Assert.ThrowsAsync<InconsistentStateException>(() => storage.WriteStateAsync("region", grain, stale));
        await storage.ReadStateAsync("region", grain, stale);
        Assert.Equal(3, stale.State!.SumsVersion);

        await storage.WriteStateAsync("region", grain, first);
        await Assert.ThrowsAsync<InconsistentStateException>(() => storage.WriteStateAsync("region", grain, stale));
        await Assert.ThrowsAsync<InconsistentStateException>(() => storage.ClearStateAsync("region", grain, stale));
        await storage.ClearStateAsync("region", grain, first);
        await storage.ReadStateAsync("region", grain, stale);
        Assert.False(stale.RecordExists);
    }

    [Fact]
    public async Task Membership_changes_only_from_the_version_that_was_read_and_dead_silos_are_cleaned_up()
    {
        var table = silo.Services.GetRequiredService<IMembershipTable>();
        var (address, longAgo) = (SiloAddress.New(IPAddress.Loopback, Service.FreePort(), 1), DateTime.UtcNow.AddHours(-2));
        var entry = new MembershipEntry
        {
            SiloAddress = address,
            SiloName = "old",
            HostName = "here",
            Status = SiloStatus.Dead,
            StartTime = longAgo,
            IAmAliveTime = longAgo,
        };
        var first = (await table.ReadAllAsync(Stop)).Version.Next();
        Assert.True(await table.InsertRowAsync(entry, first, Stop));
        Assert.False(await table.UpdateRowAsync(entry, first.VersionEtag, first, Stop));

        var second = (await table.ReadRowAsync(address, Stop)).Version.Next();
        Assert.False(await table.InsertRowAsync(entry, second, Stop));
        Assert.True(await table.UpdateRowAsync(entry, second.VersionEtag, second, Stop));
        Assert.Equal("old", Assert.Single((await table.ReadRowAsync(address, Stop)).Members).Item1.SiloName);

        await table.CleanupDefunctSiloEntriesAsync(DateTimeOffset.UtcNow.AddHours(-1), Stop);
        Assert.Equal(SiloStatus.Active, Assert.Single((await table.ReadAllAsync(Stop)).Members).Item1.Status);
    }

    [Fact]
    public async Task The_sweepers_reminder_is_stored_and_goes_only_by_its_latest_version()
    {
        var (table, grain) = (silo.Services.GetRequiredService<IReminderTable>(), silo.Grains.GetGrain<ISweeperGrain>(0).GetGrainId());
        await UntilAsync(async () => (await table.ReadRows(grain, Stop)).Reminders.Count == 1);
        var (stored, hash) = ((await table.ReadRow(grain, "sweep", Stop))!, grain.GetUniformHashCode());
        Assert.Single((await table.ReadRows(hash - 1, hash, Stop)).Reminders);
        Assert.Empty((await table.ReadRows(hash, hash - 1, Stop)).Reminders);

        var latest = await table.UpsertRow(stored, Stop);
        Assert.False(await table.RemoveRow(grain, "sweep", stored.ETag!, Stop));
        Assert.True(await table.RemoveRow(grain, "sweep", latest!, Stop));
    }

    public async ValueTask InitializeAsync() => await silo.StartAsync();

    public async ValueTask DisposeAsync()
    {
        await silo.DisposeAsync();
        silo.Archive.Dispose();
        folder.Dispose();
    }
}
