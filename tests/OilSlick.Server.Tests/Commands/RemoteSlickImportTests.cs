using System.Net;
using System.Text.Json.Nodes;

namespace OilSlick.Server.Tests;

public sealed class RemoteSlickImportTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Slicks_and_footprints_give_the_same_on_a_server_as_in_an_embedded_archive()
    {
        using var serve = await ServeProcess.StartAsync(folder["served"]);
        Printout Both(int status, params string[] arguments)
        {
            var local = Executable.Run([.. arguments, "--archive", folder["local"]]);
            Assert.True(status == local.ExitStatus, local.Error);
            var remote = Executable.Run([.. arguments, "--server", serve.Url]);
            Assert.Equal(local.Error, remote.Error);
            Assert.Equal((status, local.Output), (remote.ExitStatus, remote.Output));
            return local;
        }

        var slicks = MappedSurvey.WriteSlicks(folder["slicks/2019.csv"]);
        var footprints = MappedSurvey.WriteFootprints(folder["scenes/2019.csv"]);
        File.WriteAllText(folder["known.csv"], "name,lon,lat\nCôte & Co,10,40\n");
        Assert.Contains("absent.csv: There is no", Both(1, "import", "slicks", slicks, "--footprints", folder["absent.csv"]).Error);
        Assert.Contains(folder["known.csv"], Both(1, "import", "slicks", slicks, "--footprints", folder["known.csv"]).Error);
        var table = Both(0, "import", "slicks", slicks, "--footprints", footprints, "--json").Json["tables"]![0]!;
        Assert.Equal((12, 15, 1), ((int)table["rows"]!, (int)table["scenes"]!, (int)table["repaired"]!));
        Assert.Equal(12, Both(0, "slicks", "--json").Features.Count);
        Both(0, "import", "known-seeps", folder["known.csv"]);
        Assert.Equal(15, Both(0, "seeps", "côte & co", "--json").Features.Single().Property<int>("looks"));

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var ids = new HashSet<string>();
        for (var page = $"{serve.Url}/collections/slicks/items?sortby=-contrast_db,probability&limit=5"; page is not null;)
        {
            var document = await ApiClient.ReadAsync(http.GetAsync(page, Stop));
            ids.UnionWith(document["features"]!.AsArray().Select(feature => (string)feature!["id"]!));
            page = ApiClient.Link(document, "next");
        }

        Assert.Equal(12, ids.Count);

        // Footprints can only be among the files that were sent.
        var settings = JsonNode.Parse(
            """{"kind": "slicks", "name": "a", "path": "a", "options": {}, "footprints": {"name": "b", "options": {}}}""")!;
        settings["footprints"]!["file"] = footprints;
        using var form = new MultipartFormDataContent
        {
            { new StringContent(settings.ToJsonString()), "settings" },
            { new StringContent(File.ReadAllText(slicks)), "file", "slicks.csv" },
        };
        await ApiClient.ReadAsync(http.PostAsync($"{serve.Url}/archive/imports", form, Stop), HttpStatusCode.BadRequest);
    }
}
