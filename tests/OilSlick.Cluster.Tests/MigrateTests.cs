using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using OilSlick.Archive;

namespace OilSlick.Cluster.Tests;

[Collection(nameof(Ground))]
public sealed class MigrateTests(Ground ground)
{
    private const string Box = "bbox=40,41,42,43";

    [Fact]
    public async Task A_moved_archive_answers_as_the_embedded_one_does_and_goes_on_growing()
    {
        using var folder = new TemporaryFolder();
        Executable.Succeed(["ingest", .. ground.Reference.Scenes.SkipLast(2), "--archive", folder.Root]);
        using var cluster = new TestCluster(ground, 1);
        string[] migrate = ["migrate", "--archive", folder.Root, "--database", cluster.Database, "--store", cluster.Store, "--json"];
        Assert.Equal(22, (int)Executable.Succeed(migrate).Json["scenes"]!);
        Assert.Contains("already holds scenes", Executable.Run(migrate).Error);

        using var embedded = new SiloProcess([Executable.Program, "serve", "--archive", folder.Root], new Dictionary<string, string>());
        embedded.Launch();
        cluster.Start();
        embedded.WaitUntilReady();
        foreach (var path in Paths(cluster.Archive))
        {
            Assert.Equal(await PagesAsync(embedded, path), await PagesAsync(cluster.Silos[0], path));
        }

        var moved = new EventTable(cluster.Archive.Database).LatestId();
        cluster.Succeed(["ingest", .. ground.Reference.Scenes]);
        Executable.Succeed(["ingest", .. ground.Reference.Scenes, "--server", embedded.Url]);
        cluster.Findings().AssertSameAs(ground.Reference.Findings);
        using var folderArchive = ArchiveStore.Open(folder.Root);
        Assert.Equal(EventsAfter(folderArchive, moved), EventsAfter(cluster.Archive, moved));
    }

    private static string[] Paths(ArchiveStore archive)
    {
        var (slick, seep) = (archive.Slicks.List(new()).First().Id, archive.Seeps.List(new())[0].Id);
        return
        [
            "/collections",
            "/collections/scenes/items?limit=10&sortby=-slicks",
            $"/collections/scenes/items?limit=10&{Box}&status=done&method=learned",
            "/collections/slicks/items?limit=20",
            $"/collections/slicks/items?limit=20&{Box}&sortby=-area_km2&datetime=2000-01-01/..",
            "/collections/slicks/items?limit=20&sortby=wind_ms,-probability",
            $"/collections/slicks/items/{slick}",
            $"/collections/seeps/items?{Box}",
            "/collections/seeps/items?datetime=2000-01-01/2100-01-01",
            $"/collections/seeps/items/{seep}",
        ];
    }

    private static async Task<List<string>> PagesAsync(SiloProcess server, string? path)
    {
        List<string> pages = [];
        while (path is not null)
        {
            var page = (await server.Http.GetFromJsonAsync<JsonObject>(path, Stop))!;
            page.Remove("timeStamp");
            pages.Add(page.ToJsonString().Replace(server.Url, ""));
            path = (string?)page["links"]?.AsArray().FirstOrDefault(link => (string?)link!["rel"] == "next")?["href"];
        }

        return pages;
    }

    // The two kinds of database have triggers of their own. Which of two scenes ends first is left to chance, and so are seeps' steps.
    private static List<string> EventsAfter(ArchiveStore archive, long id) =>
    [
        .. new EventTable(archive.Database).Read(new(null, [EventType.Scene, EventType.Slick]), id, long.MaxValue, int.MaxValue).Events
            .Select(each => $"{each.Subject} {each.Change} {each.Box} {Details(each)}")
            .Order(StringComparer.Ordinal),
    ];

    private static string Details(ArchiveEvent change) => string.Join(' ', JsonNode.Parse(change.Details)!.AsObject()
        .Select(detail => $"{detail.Key}={(detail.Value?.GetValueKind() == JsonValueKind.Number ? (double)detail.Value : detail.Value)}"));
}
