using System.Net;
using OilSlick.Archive;
using OilSlick.Domain;

namespace OilSlick.Cluster.Tests;

/// <summary>How one silo meets a database or a store that is not as it should be.</summary>
[Collection(nameof(Ground))]
public sealed class OutageTests(Ground ground)
{
    [Fact]
    public async Task Scenes_wait_for_a_folder_store_that_is_unmounted_and_nothing_is_written_in_its_place()
    {
        using var folder = new TemporaryFolder();
        var (store, away) = (folder["store"], folder["away"]);
        using var cluster = new TestCluster(ground, 1, new() { ["OILSLICK_TILE_SIZE"] = "64" }, store);
        cluster.Start();
        var archive = cluster.Archive;
        await Task.WhenAll(ground.Reference.Scenes.Take(6).Select(cluster.PostAsync));

        Directory.Move(store, away);
        Directory.CreateDirectory(store);
        Assert.NotEmpty(archive.Scenes.AllPending());
        await UntilAsync(() => Task.FromResult(cluster.Logs.Contains("the store cannot be used")));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await StatusAsync(cluster, "/readyz"));
        Assert.Throws<TryLaterException>(() => archive.Blobs.Write("lost/picture", _ => { }));
        Assert.False(Directory.Exists(Path.Combine(store, "lost")));
        Directory.Delete(store, recursive: true);
        Directory.Move(away, store);

        await cluster.SettleAsync();
        Assert.Equal(Enumerable.Repeat(SceneStatus.Done, 6), cluster.Archive.Scenes.List(new()).Select(scene => scene.Status));
    }

    [Fact]
    public async Task A_paused_database_gives_503_and_not_a_hang()
    {
        using var cluster = new TestCluster(ground, 1);
        cluster.Start();
        Assert.Equal(HttpStatusCode.OK, await StatusAsync(cluster, "/collections/scenes/items"));

        ground.Postgres.Pause();
        try
        {
            var statuses = await Task.WhenAll(StatusAsync(cluster, "/readyz"), StatusAsync(cluster, "/collections/scenes/items"));
            Assert.All(statuses, status => Assert.Equal(HttpStatusCode.ServiceUnavailable, status));
        }
        finally
        {
            ground.Postgres.Resume();
        }

        await cluster.SettleAsync();
    }

    [Fact]
    public async Task A_write_that_stalls_loses_the_write_lock_and_is_tried_again_later()
    {
        using var folder = new TemporaryFolder();
        var database = ground.Postgres.NewDatabase();
        using ArchiveStore frozen = ArchiveStore.Connect(database, folder.Root), other = ArchiveStore.Connect(database, folder.Root);

        var failure = await Task.Run(() => Record.Exception(() => frozen.Database.Write(session =>
        {
            frozen.Scenes.Refuse("frozen", "frozen.tif", "damaged");
            Assert.Equal("15s", session.Query($"SHOW idle_in_transaction_session_timeout", row => row.Text()).Single());
            other.Scenes.Refuse("other", "other.tif", "damaged");
        })));

        Assert.True(TryLaterException.Covers(failure!), $"{failure}");
        Assert.Equal(["other"], other.Scenes.List(new()).Select(scene => scene.Id));
    }

    [Fact]
    public async Task A_silo_works_through_PgBouncer_in_transaction_mode()
    {
        Prerequisite.Require(PgBouncer.IsInstalled, "PgBouncer is not installed. `tests/run` installs it.");
        using var pooler = new PgBouncer(ground.Postgres);
        pooler.Start();
        var database = ground.Postgres.NewDatabase().Replace($"Port={ground.Postgres.Port}", $"Port={pooler.Port}");
        using var cluster = new TestCluster(ground, 1, database: database);
        cluster.Start();

        cluster.Succeed(["ingest", .. ground.Reference.Scenes.Take(4)]);
        var statuses = await Task.WhenAll(Enumerable.Range(0, 60).Select(_ => StatusAsync(cluster, "/collections/slicks/items")));

        Assert.All(statuses, status => Assert.Equal(HttpStatusCode.OK, status));
    }

    /// <summary>The limit is under the 30 seconds after which the database's driver would give up by itself.</summary>
    private static async Task<HttpStatusCode> StatusAsync(TestCluster cluster, string path)
    {
        using var reply = await cluster.Silos[0].Http.GetAsync(path, Stop).WaitAsync(TimeSpan.FromSeconds(28), Stop);
        return reply.StatusCode;
    }
}
