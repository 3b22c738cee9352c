using Azure.Storage.Blobs;
using Azure.Storage.Sas;
using OilSlick.Domain;

namespace OilSlick.Feeds.Tests;

/// <summary>One Azurite for all the tests of containers, started by the first.</summary>
public sealed class BlobService : IDisposable
{
    private readonly Azurite azurite = new();

    internal Azurite Running()
    {
        Prerequisite.Require(Azurite.IsInstalled, "Azurite is not installed. tests/run installs it.");
        if (!azurite.IsRunning)
        {
            azurite.Start();
        }

        return azurite;
    }

    public void Dispose() => azurite.Dispose();
}

public sealed class ContainerFeedTests : NetTest, IClassFixture<BlobService>
{
    private static readonly string[] Needed =
    [
        "manifest.safe", "annotation/iw-vv.xml", "annotation/calibration/calibration-iw-vv.xml", "annotation/calibration/noise-iw-vv.xml",
        "measurement/iw-vv.tiff",
    ];

    private readonly string connection;
    private readonly BlobContainerClient container;

    public ContainerFeedTests(BlobService service)
    {
        connection = service.Running().ConnectionString;
        container = new(connection, $"c{Guid.NewGuid():N}");
        container.Create();
        (Direct, Clock.Now) = (container.Uri, DateTimeOffset.UtcNow);
    }

    [Fact]
    public async Task A_folder_of_a_container_is_watched_and_its_signature_is_not_stored_with_its_products()
    {
        Put("in/2021/a #1 100%.tif", "in/2021/a #1 100%.tfw", "in/notes.txt", "input/other.tif");
        var source = SourceOfFeed = Source(Signed("/in"));
        var first = Assert.Single(await LookAsync(source));
        Assert.Equal(($"{container.Uri}/in/2021/a%20%231%20100%25.tif", false), (first.Source, first.IsLive));
        Assert.DoesNotContain(first.Origin!.Files, file => file.Url.Contains("sig="));
        var path = await FetchAsync(first.Origin with { Feed = "watch" });
        Assert.Equal(
            ["in/2021/a #1 100%.tif", "in/2021/a #1 100%.tfw"], new[] { path, Path.ChangeExtension(path, "tfw") }.Select(File.ReadAllText));

        Put("in/b.zip");
        Assert.True(Assert.Single(await LookAsync(source)).IsLive);
        Assert.Empty(await LookAsync(Source(Signed("/in/", hours: 2))));
    }

    [Fact]
    public async Task A_product_waits_for_the_files_that_are_read_and_only_those_are_fetched()
    {
        Variables["AZURE_STORAGE_CONNECTION_STRING"] = connection;
        var source = Source(container.Uri.AbsoluteUri);
        Put([.. Needed[..^1].Concat(Needed.Select(name => name.Replace("vv", "vh"))).Select(name => $"S1A_X.SAFE/{name}")]);
        Assert.Empty(await LookAsync(source));
        Put($"S1A_X.SAFE/{Needed[^1]}");
        var path = await FetchAsync(Assert.Single(await LookAsync(source)).Origin!);
        Assert.Equal("S1A_X.SAFE", Path.GetFileName(path));
        Assert.Equal(
            Needed.Order(),
            Directory.GetFiles(path, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(path, file)).Order());
    }

    [Theory]
    [InlineData("/S1A_X.SAFE")]
    [InlineData("/S1A_X.SAFE/manifest.safe")]
    [InlineData("/")]
    public async Task The_url_of_a_folder_of_blobs_is_a_scene(string path)
    {
        Put([.. Needed.Select(name => $"S1A_X.SAFE/{name}")]);
        Assert.True(File.Exists(Path.Combine(await FetchAsync(Signed(path)), "..", "S1A_X.SAFE", Needed[^1])));
    }

    [Fact]
    public async Task An_expired_signature_is_explained_and_not_quoted()
    {
        var refusal = await Assert.ThrowsAsync<InputException>(() => LookAsync(Source(Signed("", hours: -1))));
        Assert.Contains("signature that may read and list", refusal.Message);
        Assert.DoesNotContain("sig=", refusal.ToString());
    }

    [Fact]
    public async Task A_container_on_a_host_that_is_not_allowed_is_not_listed()
    {
        Hosts = HostPolicy.Only(["data.example"]);
        Assert.Contains("not allowed", (await Assert.ThrowsAsync<InputException>(() => LookAsync(Source(Signed(""))))).Message);
    }

    [Theory]
    [InlineData("""{"type": "Catalog"}""")]
    [InlineData("<html><body>Index of /scenes</body></html>")]
    [InlineData("")]
    public async Task Something_else_is_not_taken_for_an_empty_container(string text)
    {
        Web.Answer = (_, reply) => reply.WriteAsync(text);
        Assert.Contains(
            "give a bbox", (await Assert.ThrowsAsync<InputException>(() => LookAsync(Source("https://stac.example/v1")))).Message);
    }

    [Fact]
    public async Task A_busy_account_is_left_alone_as_long_as_it_asks()
    {
        Web.Answer = (_, reply) => reply.Status(503, "Retry-After", "90");
        var failure = await Assert.ThrowsAsync<TryLaterException>(() => LookAsync(Source("https://blobs.example/scenes")));
        Assert.Equal(TimeSpan.FromSeconds(90), failure.RetryAfter);
    }

    private static FeedSource Source(string url) => FeedSource.Of(url, null, null, null, null);

    private string Signed(string path, int hours = 1) => $"{container.Uri}{path}"
        + container.GenerateSasUri(BlobContainerSasPermissions.Read | BlobContainerSasPermissions.List, Clock.Now.AddHours(hours)).Query;

    private void Put(params string[] names) =>
        Array.ForEach(names, name => container.GetBlobClient(name).Upload(BinaryData.FromString(name), overwrite: true));
}
