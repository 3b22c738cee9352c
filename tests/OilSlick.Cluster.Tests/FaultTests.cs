using OilSlick.Archive;
using OilSlick.Domain;

namespace OilSlick.Cluster.Tests;

/// <summary>Each fault strikes three real silos while accepted scenes are under way. Only a supervisor's restarts help.</summary>
[Collection(nameof(Ground))]
public sealed class FaultTests(Ground ground, ITestOutputHelper output)
{
    private const int SoakFaults = 50;

    private enum Fault
    {
        KillOneSilo,
        KillAllSilos,
        CrashPostgres,
        RestartAzurite,
        FreezeOneSilo,
        PausePostgres,
        DrainOneSilo,
    }

    // A frozen silo can stage a tile as it wakes, and that waits five minutes for the sweeper. So only the soak freezes one.
    [Fact]
    public Task No_accepted_scene_is_lost_or_counted_twice() => SurviveAsync(
        ground.Reference, [Fault.KillOneSilo, Fault.KillAllSilos, Fault.CrashPostgres, Fault.RestartAzurite, Fault.DrainOneSilo], new(1));

    /// <summary>`tests/soak [SEED]` runs it.</summary>
    [Fact(Explicit = true)]
    public async Task Nor_in_a_soak()
    {
        var random = new Random(int.Parse(Environment.GetEnvironmentVariable("OILSLICK_SEED") ?? "1"));
        using var reference = new Reference(scenes: 3 * SoakFaults);
        await SurviveAsync(reference, random.GetItems(Enum.GetValues<Fault>()[..^1], SoakFaults), random);
    }

    private async Task SurviveAsync(Reference reference, Fault[] faults, Random random)
    {
        // Small tiles spread each scene over every silo, and keep it under way for longer.
        using var cluster = new TestCluster(ground, 3, new() { ["OILSLICK_TILE_SIZE"] = "64" });
        cluster.Start();
        var batches = reference.Scenes.Index().ToLookup(scene => scene.Index % faults.Length, scene => scene.Item);
        foreach (var (index, fault) in faults.Index())
        {
            var posting = Task.WhenAll(batches[index].Select(cluster.PostAsync));
            await UntilAsync(() => Task.FromResult(posting.IsFaulted || cluster.Archive.Scenes.LatestAttempts().Count > 0));
            await Task.Delay(random.Next(100), Stop);
            var underWay = cluster.Archive.Scenes.LatestAttempts().Count;
            await StrikeAsync(cluster, fault, random);
            await posting;
            await cluster.SettleAsync();
            var lost = await Task.WhenAll(cluster.Silos.Select(silo => silo.MetricAsync("oilslick_tries_lost_total", "message")));
            output.WriteLine($"{index + 1}: {fault}, with {underWay} under way. These silos have lost {lost.Sum()} calls.");
        }

        Assert.All(
            cluster.Archive.Scenes.List(new()), scene => Assert.True(scene.Status == SceneStatus.Done, $"{scene.Error}\n{cluster.Logs}"));
        var events = new EventTable(cluster.Archive.Database).Read(new(null, [EventType.Scene]), 0, long.MaxValue, int.MaxValue).Events;
        var commits = events.Where(each => each.Change == "done").CountBy(each => each.Subject).Select(scene => scene.Value);
        Assert.Equal(Enumerable.Repeat(1, reference.Scenes.Count), commits);
        cluster.Findings().AssertSameAs(reference.Findings);
        cluster.AssertLogsHoldNoSecret();
        Assert.Contains("was interrupted, and will go on", cluster.Logs);
    }

    private static long LiveSilos(TestCluster cluster) =>
        cluster.Archive.Database.Read(session => session.Count($"SELECT COUNT(*) FROM silos WHERE status = {(int)SiloStatus.Active}"));

    private async Task StrikeAsync(TestCluster cluster, Fault fault, Random random)
    {
        var (silo, outage) = (cluster.Silos[random.Next(cluster.Silos.Count)], TimeSpan.FromSeconds(3 + 3 * random.NextDouble()));
        switch (fault)
        {
            case Fault.KillOneSilo:
                // The other two must finish without it.
                await cluster.StrikeAsync(silo.Kill, until: () => cluster.Archive.Scenes.AllPending().Count == 0);
                break;
            case Fault.KillAllSilos:
                await cluster.StrikeAsync(() => cluster.Silos.ForEach(each => each.Kill()));
                break;
            case Fault.DrainOneSilo:
                await cluster.StrikeAsync(() => Assert.Equal(0, silo.Stop()));
                break;
            case Fault.CrashPostgres:
                ground.Postgres.Crash();
                await Task.Delay(outage, Stop);
                ground.Postgres.Start();
                break;
            case Fault.FreezeOneSilo:
                // It wakes to find that the others have declared it dead and done its work.
                await cluster.StrikeAsync(
                    silo.Pause, until: () => cluster.Archive.Scenes.AllPending().Count == 0 && LiveSilos(cluster) == 2);
                await cluster.StrikeAsync(silo.Resume, until: () => !silo.IsRunning);
                Assert.Contains("This silo must stop", silo.Output);
                Assert.DoesNotContain("FailFast", silo.Output);
                break;
            case Fault.PausePostgres:
                ground.Postgres.Pause();
                await Task.Delay(2 * outage, Stop);
                ground.Postgres.Resume();
                break;
            case Fault.RestartAzurite:
                ground.Azurite.Stop();
                await Task.Delay(outage, Stop);
                ground.Azurite.Start();
                break;
        }
    }
}
