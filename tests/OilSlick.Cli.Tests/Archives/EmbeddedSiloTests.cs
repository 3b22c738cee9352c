using Microsoft.Extensions.DependencyInjection;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Grains;
using OilSlick.Pipeline;
using OilSlick.Server;
using Orleans.Storage;

namespace OilSlick.Cli.Tests;

public sealed class EmbeddedSiloTests : IAsyncLifetime
{
    private readonly TemporaryFolder folder = new();
    private readonly ArchiveStore archive;
    private EmbeddedSilo silo;

    public EmbeddedSiloTests() => silo = new(archive = ArchiveStore.OpenOrCreate(folder["archive"]));

    private IGrainStorage Storage => silo.Services.GetRequiredKeyedService<IGrainStorage>("Default");

    [Fact]
    public async Task Grain_state_survives_a_restart_and_refuses_a_stale_version()
    {
        var grain = GrainId.Create("region", "a");
        GrainState<RegionState> first = new(new() { SumsVersion = 3 }), stale = new(new());
        await Storage.WriteStateAsync("region", grain, first);
        await Assert.ThrowsAsync<InconsistentStateException>(() => Storage.WriteStateAsync("region", grain, stale));

        await silo.DisposeAsync();
        silo = new(archive);
        await silo.StartAsync();
        await Storage.ReadStateAsync("region", grain, stale);
        Assert.Equal(3, stale.State!.SumsVersion);

        await Storage.WriteStateAsync("region", grain, first);
        await Assert.ThrowsAsync<InconsistentStateException>(() => Storage.WriteStateAsync("region", grain, stale));
        await Assert.ThrowsAsync<InconsistentStateException>(() => Storage.ClearStateAsync("region", grain, stale));
        await Storage.ClearStateAsync("region", grain, first);
        await Storage.ReadStateAsync("region", grain, stale);
        Assert.False(stale.RecordExists);
    }

    [Fact]
    public async Task A_scene_that_keeps_stopping_its_silo_is_set_aside_until_it_is_asked_for_again()
    {
        var cancellation = TestContext.Current.CancellationToken;
        var request = new SceneRequest(TestScene.WriteGeoTiff(folder["20210101T060000.tif"]), new(), new() { Method = "morphology" });
        var (scene, run) = await silo.Workshop.IdentifyAsync(request);
        archive.Scenes.Accept(scene, run);
        for (var tries = 0; tries < 5; tries++)
        {
            run = archive.Scenes.MarkRunning(run, $"died-{tries}")!;
        }

        Assert.Contains("stopped 5 times", (await silo.Intake.CompleteAsync(scene.Id, null, cancellation)).Error);
        await silo.Intake.SubmitAsync(request, cancellation);
        Assert.Equal(SceneStatus.Done, (await silo.Intake.CompleteAsync(scene.Id, null, cancellation)).Status);
    }

    public async ValueTask InitializeAsync() => await silo.StartAsync();

    public async ValueTask DisposeAsync()
    {
        await silo.DisposeAsync();
        archive.Dispose();
        folder.Dispose();
    }
}
