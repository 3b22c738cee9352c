using System.IO.Compression;
using OilSlick.Domain;
using OilSlick.Gdal;

namespace OilSlick.Feeds.Tests;

public sealed class FolderFeedTests : NetTest
{
    private const int Side = 256;

    private readonly FeedSource source;
    private readonly byte[] image;

    public FolderFeedTests()
    {
        source = FeedSource.Of(Directory.CreateDirectory(Folder["in"]).FullName, null, null, null, null);
        var random = new Random(1);
        new GeoTiffWriter(Side, Side) { Epsg = 32_624, Transform = GeoTransform.NorthUp(490_000, 3_300_000, 40, 40) }
            .Write(Folder["whole.tif"], ("VV", [.. Enumerable.Range(0, Side * Side).Select(_ => -18 + 4 * random.NextSingle())]));
        image = File.ReadAllBytes(Folder["whole.tif"]);
        Clock.Now = DateTimeOffset.UtcNow;
    }

    [Fact]
    public async Task What_is_there_is_backlog_and_what_comes_later_is_live_and_each_is_taken_once()
    {
        Write("2020/old.tif", image);
        Assert.Equal([(Folder["in/2020/old.tif"], false)], (await LookAsync(source)).Select(item => (item.Source, item.IsLive)));
        Write("new.tif", image);
        Assert.Equal([(Folder["in/new.tif"], true)], (await LookAsync(source)).Select(item => (item.Source, item.IsLive)));
        Assert.Empty(await LookAsync(source));
    }

    [Fact]
    public async Task A_file_that_has_its_size_but_is_still_being_written_waits()
    {
        Write("a.tif", image);
        Clock.Meanwhile = () => File.SetLastWriteTimeUtc(Folder["in/a.tif"], DateTime.UtcNow.AddSeconds(5));
        Assert.Empty(await LookAsync(source));
        Clock.Meanwhile = null;
        Assert.Single(await LookAsync(source));
    }

    [Theory]
    [InlineData("a.tif")]
    [InlineData("a.zip")]
    public async Task A_copy_that_has_stalled_waits_until_it_is_whole(string name)
    {
        var whole = name == "a.tif" ? image : Zip("a.tif", image);
        Write(name, whole[..^(whole.Length / 20)]);
        Assert.Empty(await LookAsync(source));
        Assert.Matches($"^Products that are not complete yet: 1, such as {name}: .*(cut off|damaged|unfinished)", Note);
        Write(name, whole);
        Assert.Single(await LookAsync(source));
        Assert.Null(Note);
    }

    [Fact]
    public async Task A_product_folder_waits_for_its_raster()
    {
        var sample = SharedData.Find("formats/sentinel1/S1A_EW_GRDM_1SDH_20221130T014342_20221130T014446_046117_058549_BB15");
        foreach (var file in Directory.GetFiles(sample, "*", SearchOption.AllDirectories).Where(file => !file.Contains("measurement")))
        {
            Write($"S1A/{Path.GetRelativePath(sample, file)}", File.ReadAllBytes(file));
        }

        Assert.Empty(await LookAsync(source));
        Assert.Contains(": 1, such as S1A: ", Note);
    }

    [Fact]
    public async Task A_damaged_product_is_taken_in_the_end_so_that_its_error_is_seen_and_again_when_it_is_replaced()
    {
        Write("a.tif", image[..1000]);
        Clock.Now += 2 * ListingReader.Patience;
        Assert.Single(await LookAsync(source));
        Write("a.tif", image);
        Assert.Single(await LookAsync(source));
    }

    [Fact]
    public async Task Unfinished_downloads_hidden_files_and_other_zips_are_left()
    {
        Write("a.tif.part", image);
        Write(".b.tif", image);
        Write("c.tif", image);
        Write("c.tif.aria2", [1]);
        Write("papers.zip", Zip("paper.txt", [1]));
        Clock.Now += 2 * ListingReader.Patience;
        Assert.Empty(await LookAsync(source));
    }

    [Fact]
    public async Task Links_are_followed_where_they_are_allowed_and_do_not_go_round()
    {
        File.CreateSymbolicLink(Folder["in/allowed.tif"], Folder["whole.tif"]);
        File.CreateSymbolicLink(Folder["in/forbidden.tif"], Folder["whole.tif"]);
        File.CreateSymbolicLink(Folder["in/broken.tif"], Folder["missing.tif"]);
        Directory.CreateSymbolicLink(Folder["in/round"], Folder["in"]);
        Open(mayRead: path => !path.Contains("forbidden"));
        Assert.Equal(Folder["in/allowed.tif"], Assert.Single(await LookAsync(source)).Source);
    }

    [Fact]
    public async Task A_folder_that_is_gone_is_an_error()
    {
        Directory.Delete(Folder["in"]);
        Assert.Contains("no such folder", (await Assert.ThrowsAsync<InputException>(() => LookAsync(source))).Message);
    }

    private static byte[] Zip(string name, byte[] content)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            using var entry = zip.CreateEntry(name).Open();
            entry.Write(content);
        }

        return bytes.ToArray();
    }

    private void Write(string path, byte[] content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Folder[$"in/{path}"])!);
        File.WriteAllBytes(Folder[$"in/{path}"], content);
    }
}
