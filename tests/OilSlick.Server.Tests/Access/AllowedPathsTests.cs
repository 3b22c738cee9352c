using System.Net;
using OilSlick.Domain;

namespace OilSlick.Server.Tests;

[Collection(nameof(Site))]
public sealed class AllowedPathsTests : IDisposable
{
    private const string Token = "a-token-that-writes";

    private readonly TemporaryFolder folder = new();
    private readonly Site site;

    public AllowedPathsTests(Site site)
    {
        this.site = site;
        const string Dimap = """<Dimap_Document><Data_File><DATA_FILE_PATH href="exit/band.hdr"/></Data_File></Dimap_Document>""";
        string[] files =
        [
            "open/a.tif", "open/world.tif", "open/land.shp", "open/good.SAFE/manifest.safe", "open/bad.SAFE/manifest.safe", "open/x.dim",
            "open/bad.SAFE/measurement/vh.tiff", "open-not/a.tif", "closed/a.tif", "closed/band.img", "closed/deep/a.tif",
        ];
        foreach (var file in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(folder[file])!);
            File.WriteAllText(folder[file], Dimap);
        }

        (string Link, string Target)[] links =
        [
            ("alias", "open"), ("open/within.tif", "a.tif"), ("open/good.SAFE/self", "."), ("open/loop.tif", "loop.tif"),
            ("open/out.tif", folder["closed/a.tif"]), ("open/exit", "../closed"), ("open/deep", "../closed/deep"),
            ("open/back.tif", "deep/../a.tif"), ("open/world.tfw", "out.tif"), ("open/land.dbf", "out.tif"),
            ("open/bad.SAFE/measurement/vv.tiff", "../../out.tif"), ("open/dangling.tif", "../closed/later.tif"),
        ];
        Array.ForEach(links, each => File.CreateSymbolicLink(folder[each.Link], each.Target));
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("open/a.tif", true)]
    [InlineData("alias/a.tif", true)]
    [InlineData("open/within.tif", true)]
    [InlineData("open/missing.tif", true)]
    [InlineData("open/good.SAFE", true)]
    [InlineData("closed/a.tif", false)]
    [InlineData("open-not/a.tif", false)]
    [InlineData("open/../closed/a.tif", false)]
    [InlineData("open/out.tif", false)]
    [InlineData("open/exit/a.tif", false)]
    [InlineData("open/back.tif", false)]
    [InlineData("open/dangling.tif", false)]
    [InlineData("open/loop.tif", false)]
    [InlineData("open/world.tif", false)]
    [InlineData("open/land.shp", false)]
    [InlineData("open/x.dim", false)]
    [InlineData("open/bad.SAFE", false)]
    [InlineData("open/bad.SAFE/manifest.safe", false)]
    public void A_path_is_allowed_only_if_all_that_is_read_with_it_lies_in_an_allowed_folder(string path, bool isAllowed) =>
        Assert.Equal(isAllowed, new AllowedPaths(new() { AllowedFolders = [folder["alias/"]] }).Allows(folder[path]));

    [Theory]
    [InlineData(Token, "open")]
    [InlineData(Token, null)]
    [InlineData(null, "open")]
    public async Task Scene_or_setting_outside_is_refused_alike_whether_or_not_it_exists(string? token, string? allowed)
    {
        await using var server = await site.StartServerAsync(
            new() { Access = new() { Token = token, AllowedFolders = allowed is null ? [] : [folder[allowed]] } });
        using var api = new ApiClient(server, token);
        var (scenes, source) = (site.Archive.Scenes.List(new()).Count(), folder["open/a.tif"]);

        foreach (var file in new[] { folder["closed/a.tif"], folder["closed/missing.tif"], folder["open/out.tif"] })
        {
            (string Parameter, object Body)[] requests =
            [
                ("source", new { source = file }),
                ("land", new { source, settings = new { read = new { land = file } } }),
                ("wind_file", new { source, settings = new { read = new { wind_file = file } } }),
                ("model_file", new { source, settings = new { detection = new { model_file = file } } }),
            ];
            foreach (var (parameter, body) in requests)
            {
                Assert.Equal(parameter, (string?)(await api.PostAsync("/scenes", body, HttpStatusCode.Forbidden))["parameter"]);
            }
        }

        await api.PostAsync("/scenes", new { source = "store:uploads/../../../closed/a.tif" }, HttpStatusCode.BadRequest);
        Assert.Equal(scenes, site.Archive.Scenes.List(new()).Count());
    }

    [Fact]
    public void Every_setting_that_could_name_a_file_is_checked()
    {
        var (settings, offered) = (new SceneSettings(), new List<string>());
        var texts = new object[] { settings.Read, settings.Detection }
            .SelectMany(options => options.GetType().GetProperties().Select(property => (options, property)))
            .Where(each => each.property.PropertyType == typeof(string))
            .ToList();
        texts.ForEach(each => each.property.SetValue(each.options, each.property.Name));

        settings.WithFiles((_, file) =>
        {
            offered.Add(file);
            return file;
        });

        Assert.Equal([nameof(ReadOptions.Band), nameof(DetectionOptions.Method)], texts.Select(each => each.property.Name).Except(offered));
    }
}
