using System.Diagnostics.Metrics;
using System.IO.Compression;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Gdal;
using OilSlick.Pipeline;
using OilSlick.Products;
using OilSlick.Products.Tests;

namespace OilSlick.Cluster.Tests;

[Collection(nameof(Ground))]
public sealed class StoreTests : IDisposable
{
    private const int Side = 4096;

    private readonly TemporaryFolder folder = new();
    private readonly SiloScratch scratch = new();
    private readonly ComputePool pool = new();
    private readonly Ground ground;
    private readonly string database;
    private readonly string store;
    private readonly ArchiveStore archive;
    private readonly Workshop workshop;

    public StoreTests(Ground ground)
    {
        (this.ground, database, store) = (ground, ground.Postgres.NewDatabase(), ground.Azurite.NewStore());
        archive = ArchiveStore.Connect(database, store);
        workshop = new(archive, new(archive.Blobs, scratch), pool);
    }

    [Fact]
    public async Task A_strip_of_a_stored_product_costs_little_more_than_its_own_bytes()
    {
        var request = StoredScene();
        var strips = await workshop.RunAsync("try", request, run => run.Plan().Strips);
        long read = 0;
        using var listener = new MeterListener();
        listener.SetMeasurementEventCallback<long>((_, bytes, _, _) => read += bytes);
        listener.EnableMeasurementEvents(ArchiveMeters.BytesRead);

        await workshop.RunAsync("try", request, run => run.Stage(Pass.Read, strips[7]));

        var own = 4L * Side * strips[7].Height;
        Assert.InRange(read, own, 3 * own);
        Assert.Equal(16, strips.Count);
    }

    /// <summary>The bands of the first two are large enough to be read by range.</summary>
    [Theory]
    [InlineData("sentinel2 --side 1200 --noise 3")]
    [InlineData("landsat --side 900")]
    [InlineData("olci --side 97")]
    [InlineData("ocean-colour --side 120")]
    public async Task An_optical_product_reads_from_the_store_as_from_a_disk(string recipe)
    {
        var path = OpticalProduct.Make(folder["made"], $"{recipe} --cloud 0.3").Path;
        var stored = workshop.Products.Add(FileSet.Of(Directory.Exists(path) ? ProductFinder.MainFileOf(path)! : path));
        Task<long[]> ReadAsync(string attempt, string source) => workshop.RunAsync(
            attempt, new SceneRequest(source, new(), new()).ToJson(), run => run.Stage(Pass.Read, run.Plan().Strips[0]));

        var expected = await ReadAsync("disk", path);
        Directory.Delete(folder["made"], recursive: true);

        Assert.InRange(expected.Sum(), 5000, long.MaxValue);
        Assert.Equal(expected, await ReadAsync("store", stored));
    }

    [Theory]
    [InlineData(false, "COMPRESS=NONE")]
    [InlineData(true, "COMPRESS=NONE")]
    [InlineData(true, "COMPRESS=ZSTD")]
    public async Task A_stored_product_reads_as_the_local_one_does(bool isZipped, string compression)
    {
        var path = new Sentinel1Sample { CreationOptions = [compression], Power = (x, y) => 6_000 + 3 * x + y }.Write(folder["S1A.SAFE"]);
        if (isZipped)
        {
            ZipFile.CreateFromDirectory(path, path = folder["S1A.zip"], CompressionLevel.Fastest, includeBaseDirectory: true);
        }

        var stored = workshop.Products.Add(path);

        Assert.Contains(archive.Blobs.List(ProductStore.Uploads), blob => blob.Name.EndsWith(".tiff", StringComparison.Ordinal));
        Assert.Equal(await HistogramsAsync("local", path), await HistogramsAsync("stored", stored));

        Task<long[][]> HistogramsAsync(string attempt, string source) => workshop.RunAsync(
            attempt,
            new SceneRequest(source, new(), new()).ToJson(),
            run => run.Plan().Strips.Select(strip => run.Stage(Pass.Read, strip)).ToArray());
    }

    [Fact]
    public void A_writer_may_close_the_stream_of_its_blob()
    {
        archive.Blobs.Write("closed", stream =>
        {
            using var writer = new BinaryWriter(stream);
            writer.Write((short)258);
        });
        Assert.Equal([2, 1], archive.Blobs.Read("closed"));
    }

    [Fact]
    public async Task A_store_that_is_away_is_not_taken_for_a_damaged_product()
    {
        var request = StoredScene();
        var strips = await workshop.RunAsync("try", request, run => run.Plan().Strips);
        ground.Azurite.Stop();
        try
        {
            var outage = await Assert.ThrowsAsync<TryLaterException>(
                () => workshop.RunAsync("try", request, run => run.Stage(Pass.Read, strips[7])));
            Assert.DoesNotContain(ground.Azurite.Key, outage.Message);
        }
        finally
        {
            ground.Azurite.Start();
        }
    }

    [Fact]
    public async Task A_damaged_stored_product_is_named_as_its_user_knows_it()
    {
        File.WriteAllText(folder["20210101T060000.tif"], "This is no picture.");
        var request = new SceneRequest(workshop.Products.Add(folder["20210101T060000.tif"]), new(), new());
        Assert.Equal(request.Source, (await Assert.ThrowsAsync<InputException>(() => workshop.IdentifyAsync(request))).Input);
    }

    [Fact]
    public void A_sweep_deletes_what_dead_tries_left_and_nothing_that_is_in_use()
    {
        File.WriteAllText(folder["a.tif"], "");
        string[] fetched = [.. Enumerable.Range(0, 2).Select(_ => workshop.Products.AddFetched(folder.Root, folder["a.tif"]))];
        var run = new PendingRun("scene", "run", new SceneRequest(fetched[0], new(), new()).ToJson());
        archive.Scenes.Accept(new("scene", "a.tif", null, null, null), run);
        archive.Scenes.MarkRunning(archive.Scenes.MarkRunning(run, "dead")!, "alive");
        archive.Blobs.Write("staging/dead/levels", _ => { });
        archive.Blobs.Write("staging/alive/levels", _ => { });

        Sweeper.Sweep(archive, DateTimeOffset.UtcNow);
        Assert.Equal(["alive"], archive.Blobs.Folders(StagedRun.Folder));
        Assert.Equal([true, true], fetched.Select(workshop.Products.Has));

        Sweeper.Sweep(archive, DateTimeOffset.UtcNow.AddDays(1));
        Assert.Equal([true, false], fetched.Select(workshop.Products.Has));
    }

    [Fact]
    public void A_database_and_a_store_that_do_not_belong_together_are_refused()
    {
        Assert.Contains("first used with", Assert.Throws<InputException>(() => ArchiveStore.Connect(database, folder.Root)).Message);
        Assert.Contains(
            "another database", Assert.Throws<InputException>(() => ArchiveStore.Connect(ground.Postgres.NewDatabase(), store)).Message);
    }

    public void Dispose() =>
        Array.ForEach<IDisposable>([workshop, workshop.Products, archive, pool, scratch, folder], part => part.Dispose());

    private string StoredScene()
    {
        var (path, random) = (folder["20210101T060000.tif"], new Random(1));
        new GeoTiffWriter(Side, Side) { Epsg = 32_624, Transform = GeoTransform.NorthUp(400_000, 3_300_000, 40, 40) }
            .Write(path, ("VV", [.. Enumerable.Range(0, Side * Side).Select(_ => -16 + random.NextSingle())]));
        return new SceneRequest(workshop.Products.Add(path), new(), new() { Method = "morphology" }).ToJson();
    }
}
