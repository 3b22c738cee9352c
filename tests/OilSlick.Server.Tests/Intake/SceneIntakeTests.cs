using System.Net;
using System.Text.Json.Nodes;
using OilSlick.Domain;

namespace OilSlick.Server.Tests;

[Collection(nameof(Site))]
public sealed class SceneIntakeTests(Site site)
{
    [Fact]
    public async Task Posted_path_is_accepted_once_and_its_status_link_ends_done()
    {
        var source = site.TakeSpareScene();
        var accepted = await site.Api.PostAsync("/scenes", new { source }, HttpStatusCode.Accepted);
        await DoneAsync(accepted);

        using var form = new MultipartFormDataContent { { new StreamContent(File.OpenRead(source)), "file", Path.GetFileName(source) } };
        var again = await ApiClient.ReadAsync(site.Api.Http.PostAsync("/scenes", form, Stop), HttpStatusCode.Accepted);

        Assert.Equal(((string?)accepted["id"], "done", source), ((string?)again["id"], (string?)again["status"], (string?)again["source"]));
        Assert.Empty(Directory.GetFiles(site.Archive.Folder, Path.GetFileName(source), SearchOption.AllDirectories));
    }

    [Fact]
    public async Task Burst_of_scenes_is_accepted_and_worked_through()
    {
        var source = Directory.GetFiles(site.Folder["scenes"], "*.tif")[0];
        var accepted = new List<JsonNode>();
        foreach (var year in Enumerable.Range(2040, 5))
        {
            accepted.Add(await site.Api.PostAsync($"/scenes?time={year}-01-01", new { source }, HttpStatusCode.Accepted));
        }

        await Task.WhenAll(accepted.Select(DoneAsync));

        Assert.All(accepted, scene => Assert.True(site.Archive.Scenes.Remove((string)scene["id"]!)));
        await site.CommitAsync([]);
    }

    [Fact]
    public async Task Pictures_outlive_their_source_and_go_with_their_run()
    {
        var original = site.Archive.Scenes.List(new()).Where(scene => File.Exists(scene.Source)).MaxBy(scene => scene.SlickCount)!;
        async Task<(JsonNode Scene, string Slick, string Pictures)> UploadAsync(string mode)
        {
            using var content = new StreamContent(File.OpenRead(original.Source));
            var sending = site.Api.Http.PostAsync($"/scenes?name=copy.tif&time=2030-01-01&mode={mode}", content, Stop);
            var scene = await DoneAsync(await ApiClient.ReadAsync(sending, HttpStatusCode.Accepted));
            var slick = (await site.Api.IdsAsync(ApiClient.Link(scene, "slicks")!))[0];
            return (scene, slick, Path.Combine(site.Archive.Folder, "blobs", "pictures", slick.Split('-')[0]));
        }

        var (replaced, current) = (await UploadAsync("strict"), await UploadAsync("relaxed"));
        var stored = site.Silo.Workshop.Products.Localise((string)current.Scene["source"]!, []);
        File.Delete(stored);
        var store = new Archive.SlickPictureStore(site.Archive);
        store.Sweep();

        var png = await site.Api.Http.GetByteArrayAsync($"/collections/slicks/items/{current.Slick}/picture", Stop);
        Assert.Equal("PNG"u8, png.AsSpan(1, 3));
        Assert.False(Directory.Exists(replaced.Pictures));

        using var removal = await site.Api.Http.DeleteAsync(ApiClient.Link(current.Scene, "item"), Stop);
        store.Sweep();
        Assert.Equal(HttpStatusCode.NoContent, removal.StatusCode);
        Assert.False(Directory.Exists(current.Pictures));
        Assert.False(Directory.Exists(Path.GetDirectoryName(stored)));
    }

    [Fact]
    public async Task Unreadable_upload_is_refused_by_name_listed_as_failed_and_not_kept()
    {
        using var content = new StringContent("This is no product.");

        var problem = await ApiClient.ReadAsync(
            site.Api.Http.PostAsync("/scenes?name=notes.tif", content, Stop), HttpStatusCode.UnprocessableEntity);

        Assert.Contains("notes.tif: ", (string?)problem["detail"]);
        var failed = Assert.Single(site.Archive.Scenes.List(new()), scene => scene.Error == (string?)problem["detail"]);
        Assert.False(site.Silo.Workshop.Products.Has(failed.Source));
        site.Archive.Scenes.Remove(failed.Id);
    }

    [Theory]
    [InlineData("", "name")]
    [InlineData("?name=..%2Farchive.db", "name")]
    [InlineData("?name=..", "name")]
    [InlineData("?name=a%0Ab.tif", "name")]
    [InlineData("?name=a.tif&method=guess", "method")]
    [InlineData("?name=a.tif&wind_ms=-1", "wind_ms")]
    public async Task Bad_option_is_refused_by_name(string query, string parameter)
    {
        using var content = new ByteArrayContent([1]);

        var problem = await ApiClient.ReadAsync(site.Api.Http.PostAsync($"/scenes{query}", content, Stop), HttpStatusCode.BadRequest);

        Assert.Equal(parameter, (string?)problem["parameter"]);
    }

    [Theory]
    [InlineData("../a.tif")]
    [InlineData("/a.tif")]
    [InlineData("a/../../a.tif")]
    [InlineData("a\\..\\..\\a.tif")]
    [InlineData(".whole")]
    [InlineData("first.tif")]
    [InlineData("first.tif/a.tif")]
    public async Task File_of_a_form_cannot_leave_its_folder_or_replace_another(string name)
    {
        using var form = new MultipartFormDataContent
        {
            { new ByteArrayContent([1]), "file", "first.tif" },
            new ByteArrayContent([2]) { Headers = { ContentDisposition = new("form-data") { Name = "file", FileNameStar = name } } },
        };

        await ApiClient.ReadAsync(site.Api.Http.PostAsync("/scenes", form, Stop), HttpStatusCode.BadRequest);

        Assert.Empty(Directory.GetFiles(site.Archive.Folder, "first.tif", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData("pointer.tif", "<VRTDataset><VRTRasterBand><SourceFilename>OUTSIDE</SourceFilename></VRTRasterBand></VRTDataset>", "VRT")]
    [InlineData("pointer.dim", """
        <Dimap_Document><Raster_Dimensions><NCOLS>9</NCOLS><NROWS>9</NROWS></Raster_Dimensions>
        <Tie_Point_Grid_Info><TIE_POINT_GRID_INDEX>0</TIE_POINT_GRID_INDEX><TIE_POINT_GRID_NAME>incident_angle</TIE_POINT_GRID_NAME>
        </Tie_Point_Grid_Info><Tie_Point_Grid_File><TIE_POINT_GRID_INDEX>0</TIE_POINT_GRID_INDEX>
        <TIE_POINT_GRID_FILE_PATH href="OUTSIDE"/></Tie_Point_Grid_File></Dimap_Document>
        """, "outside the product")]
    public async Task Upload_that_points_at_a_file_of_the_server_is_refused(string name, string text, string problem)
    {
        using var content = new StringContent(text.Replace("OUTSIDE", Directory.GetFiles(site.Folder["scenes"], "*.tif")[0]));

        var refusal = await ApiClient.ReadAsync(
            site.Api.Http.PostAsync($"/scenes?name={name}", content, Stop), HttpStatusCode.UnprocessableEntity);

        Assert.Contains(problem, (string?)refusal["detail"]);
        site.Archive.Scenes.Remove(site.Archive.Scenes.Unreadable().Single(scene => scene.Source.EndsWith(name)).Id);
    }

    [Theory]
    [InlineData("""{"tile_size": 1}""", "tile_size")]
    [InlineData("""{"read": {"pixel_size_m": "NaN"}}""", "pixel_size_m")]
    [InlineData("""{"read": {"land": "land.shp"}}""", "land")]
    [InlineData("""{"read": null}""", "settings")]
    [InlineData("""{"origin": {}}""", "settings")]
    public async Task Bad_setting_is_refused_by_name(string settings, string parameter)
    {
        var body = new { source = Directory.GetFiles(site.Folder["scenes"], "*.tif")[0], settings = JsonNode.Parse(settings) };

        Assert.Equal(parameter, (string?)(await site.Api.PostAsync("/scenes", body, HttpStatusCode.BadRequest))["parameter"]);
    }

    [Fact]
    public async Task Path_must_be_one_product()
    {
        foreach (var source in new[] { "relative.tif", site.Folder["missing.tif"], site.Folder["scenes"] })
        {
            Assert.Equal("source", (string?)(await site.Api.PostAsync("/scenes", new { source }, HttpStatusCode.BadRequest))["parameter"]);
        }
    }

    [Fact]
    public async Task Scene_that_was_accepted_and_never_started_is_resumed()
    {
        var (scene, run) = await site.Silo.Workshop.IdentifyAsync(new(site.TakeSpareScene(), new(), new()));
        site.Archive.Scenes.Accept(scene, run);

        await using var restarted = await site.StartServerAsync(new());

        await UntilAsync(() => Task.FromResult(site.Archive.Scenes.FindPending(scene.Id) is null));
        Assert.Equal(SceneStatus.Done, site.Archive.Scenes.Find(scene.Id)!.Status);
    }

    private async Task<JsonNode> DoneAsync(JsonNode status)
    {
        await UntilAsync(
            async () => (string?)(status = await site.Api.GetAsync(ApiClient.Link(status, "status")!))["status"] is "done" or "failed");
        Assert.Equal(("done", 1.0), ((string?)status["status"], (double)status["progress"]!));
        return status;
    }
}
