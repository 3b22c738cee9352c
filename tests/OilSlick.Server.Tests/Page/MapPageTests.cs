using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using OilSlick.Domain;
using OilSlick.Pipeline;
using OilSlick.Simulation;

namespace OilSlick.Server.Tests;

[Collection(nameof(Site))]
public sealed class MapPageTests(Site site)
{
    private const string Markup = "<img src=x onerror=alert(1)>";
    private const string Demo = "at=42.2,40.4,11";

    [Fact]
    public async Task Seep_clicked_on_the_map_shows_its_slicks_and_rejecting_one_by_key_updates_it()
    {
        var seep = await BestSeepAsync();
        var (id, detections) = ((string)seep["id"]!, seep.Property<int>("detections"));
        var slicks = await site.Api.FeaturesAsync($"/collections/seeps/items/{id}/slicks?sortby=-time");
        var (index, only) = slicks.Index().First(slick => slicks.Count(other => SceneOf(other) == SceneOf(slick.Item)) == 1);
        await using var tab = await OpenAsync($"at={seep["geometry"]!["coordinates"]![1]},{seep["geometry"]!["coordinates"]![0]},11");
        await tab.Expect($"#row-{id}").ToBeVisibleAsync();

        await tab["#chart"].ClickAsync();
        await tab.Expect("#panel h2").ToHaveTextAsync(id);
        await tab.Expect("#panel .fan .track").ToHaveCountAsync(slicks.Count);
        await tab.Expect("#panel .history .detection").ToHaveCountAsync(detections);

        await tab["#panel .thumbnails a"].Nth(index).ClickAsync();
        await tab.Expect("#panel .picture .outline").ToBeVisibleAsync();
        Assert.True(await tab["#panel .picture img"].EvaluateAsync<bool>("image => image.decode().then(() => image.naturalWidth > 50)"));

        await tab.Page.Keyboard.PressAsync("r");
        await tab.Expect("#panel .badge").ToHaveTextAsync("rejected");

        // The catchment is fitted again, so the count need not fall by just one.
        await UntilAsync(() => Task.FromResult(site.Archive.Regions.Pending().Count == 0));
        var remaining = site.Archive.Seeps.Find(id)!.Detections;
        Assert.NotEqual(detections, remaining);
        await tab.Expect($"tr:has(#row-{id}) td:nth-child(2)").ToHaveTextAsync(new Regex($"^{remaining}/"));
        Assert.Equal(Review.Rejected, site.Archive.Slicks.Find((string)only["id"]!)!.Review);

        await tab.Page.Keyboard.PressAsync("u");
        await tab.Expect($"tr:has(#row-{id}) td:nth-child(2)").ToHaveTextAsync(new Regex($"^{detections}/"));

        static string SceneOf(JsonNode slick) => slick.Property<string>("scene");
    }

    [Fact]
    public async Task Seep_shows_its_evidence_by_sensor()
    {
        var place = site.NewPlace();
        var optical = place.Sketch.Look() with { Sensor = Sensor.Optical };
        await place.AddDaysAsync(0, 8);
        await site.CommitAsync(Enumerable.Range(8, 3).Select(
            day => Sketch.Run(place.SceneId(day), Sketch.Day(day), optical, day < 10 ? [place.Sketch.FanSlick(day)] : [])));
        var seep = (await site.Api.FeaturesAsync($"/collections/seeps/items?bbox={place.Box}")).Single();

        await using var tab = await OpenAsync($"seep={seep["id"]}");

        await tab.Expect("#panel").ToContainTextAsync(new Regex(@"By radar\s*8 of 8 looks\s*In optical images\s*2 of 3 looks"));
        await tab.Expect("#panel .history .detection.optical").ToHaveCountAsync(2);
        await tab.Expect("#panel .history .miss.optical").ToHaveCountAsync(1);
    }

    [Fact]
    public async Task Scene_lists_its_dark_areas_and_a_sure_slick_is_only_potential_oil()
    {
        var place = site.NewPlace();
        var look = place.Sketch.Look();
        var run = Sketch.Run(place.SceneId(0), Sketch.Day(0), look, [place.Sketch.FanSlick(0) with { Probability = 1 }]);
        await site.CommitAsync([run with { DarkAreas = [new(look.Sea, 120, 5.04, "its edge is sharp")] }]);

        await using var scene = await OpenAsync($"scene={run.Scene.Id}");
        await using var slick = await OpenAsync($"slick={run.Slicks[0].Id}");

        await scene.Expect("#panel").ToContainTextAsync("120 km², 5.0 dB dark: its edge is sharp");
        await slick.Expect("#panel .badge").ToHaveTextAsync("potential oil");
        await slick.Expect("#panel").ToContainTextAsync("potential oil (> 95%)");
    }

    [Fact]
    public async Task Bright_slick_opens_with_its_optical_picture()
    {
        var (path, cancellation) = (site.Folder["optical.tif"], TestContext.Current.CancellationToken);
        TrainingPasses.Write(path, seed: 7, index: 4);
        var submission = await site.Silo.Intake.SubmitAsync(new SceneRequest(path, new(), new()), cancellation);
        await site.Silo.Intake.CompleteAsync(submission.SceneId, null, cancellation);
        var slick = (await site.Api.FeaturesAsync("/collections/slicks/items?bbox=-28,24,-26,26"))[0];

        await using var tab = await OpenAsync($"slick={slick["id"]}");

        await tab.Expect("#panel .picture figcaption").ToContainTextAsync("Optical.");
        await tab.Expect("#panel").ToContainTextAsync("dB brighter than the sea");
        Assert.True(await tab["#panel .picture img"].EvaluateAsync<bool>("image => image.decode().then(() => image.naturalWidth > 20)"));
    }

    [Fact]
    public async Task Scene_that_is_ingested_elsewhere_appears_without_a_reload()
    {
        var source = site.TakeSpareScene();
        await using var tab = await OpenAsync($"{Demo}&list=scenes");
        await tab.Expect("#live").ToHaveTextAsync("live");
        await tab.Expect("#list tbody tr").ToHaveCountAsync(
            (await site.Api.IdsAsync($"/collections/scenes/items?bbox={Site.DemoBox}")).Count);

        var submission = await site.Silo.Intake.SubmitAsync(new(source, new(), new()), Stop);

        await tab.Expect($"#row-{submission.SceneId} .dot.done").ToBeVisibleAsync();
        await tab.Expect("#notices").ToContainTextAsync($"{Path.GetFileName(source)} is done.");
    }

    [Fact]
    public async Task Dropped_files_are_ingested_or_listed_as_failed_and_their_names_stay_text()
    {
        var source = site.TakeSpareScene();
        var name = Markup + Path.GetFileName(source);
        await using var tab = await OpenAsync($"{Demo}&list=scenes");
        await tab.Expect("#live").ToHaveTextAsync("live");

        await tab["#files"].SetInputFilesAsync(new Microsoft.Playwright.FilePayload
        {
            Name = name,
            MimeType = "image/tiff",
            Buffer = await File.ReadAllBytesAsync(source, Stop),
        });
        await tab.Page.EvaluateAsync(
            """
            name => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File(["This is no product."], name));
              dispatchEvent(new DragEvent("drop", { dataTransfer }));
            }
            """,
            Markup);

        await tab.Expect("#notices").ToContainTextAsync($"{name} is done.");
        await tab.Expect("#activity").ToContainTextAsync($"{Markup} failed");
        await tab["#list"].GetByText(name).ClickAsync();
        await tab.Expect("#panel h2").ToHaveTextAsync(name);
        await tab.Expect("img[src=x]").ToHaveCountAsync(0);
        site.Archive.Scenes.Remove(
            site.Archive.Scenes.List(new()).Single(scene => scene.Source.EndsWith(Markup, StringComparison.Ordinal)).Id);
    }

    [Fact]
    public async Task Period_and_sorting_are_in_the_address_which_leads_back_and_exports_the_same_view()
    {
        await using var tab = await OpenAsync("at=-20,-179.99,10&list=slicks");
        await tab.Expect("#list tbody tr").ToHaveCountAsync(Site.PacificDays);

        await tab["#start"].FillAsync($"{Sketch.Day(4).ToUnixTimeSeconds() / 86_400}");
        await tab["#sort-time"].ClickAsync();
        await tab["#row-day-5-a-0"].ClickAsync();
        await tab.Page.ReloadAsync();

        await tab.Expect("#list tbody tr").ToHaveCountAsync(Site.PacificDays - 4);
        await tab.Expect("#list tbody tr:first-child").ToContainTextAsync("2016-01-05");
        await tab.Expect("#panel h2").ToHaveTextAsync("Slick of 2016-01-06");
        await tab.Page.Keyboard.PressAsync("j");
        await tab.Expect("#panel h2").ToHaveTextAsync("Slick of 2016-01-07");

        await tab["[popovertarget=exports]"].ClickAsync();
        var download = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Page.GetByLabel("slicks.geojson").ClickAsync());
        Assert.Equal(Site.PacificDays - 4, GeoJson.Features(await File.ReadAllTextAsync(await download.PathAsync(), Stop)).Count);
    }

    [Fact]
    public async Task Page_fits_a_phone()
    {
        var id = (string)(await BestSeepAsync())["id"]!;

        await using var tab = await site.Chromium.OpenAsync(new(site.Api.Url, $"/map?{Demo}&seep={id}"), width: 360, height: 740);

        await tab.Expect("#panel h2").ToBeInViewportAsync(new() { Ratio = 1 });
        await tab.Expect("#chart").ToBeInViewportAsync(new() { Ratio = 1 });
        Assert.Equal(360, await tab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    private Task<Tab> OpenAsync(string view) => site.Chromium.OpenAsync(new(site.Api.Url, $"/map?{view}"));

    private async Task<JsonNode> BestSeepAsync() =>
        (await site.Api.FeaturesAsync($"/collections/seeps/items?bbox={Site.DemoBox}&sortby=-detections"))[0];
}
