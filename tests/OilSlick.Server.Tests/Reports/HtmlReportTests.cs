namespace OilSlick.Server.Tests;

[Collection(nameof(Site))]
public sealed class HtmlReportTests(Site site)
{
    [Fact]
    public async Task Report_shows_its_map_table_plots_and_pictures_from_one_file()
    {
        var path = site.Folder["sent/report.html"];
        Executable.Succeed("seeps", "--archive", site.Archive.Folder, "--bbox", Site.DemoBox, "--out", path);

        await using var tab = await site.Chromium.OpenAsync(new(path));

        Assert.Equal([path], Directory.GetFileSystemEntries(site.Folder["sent"]));
        await tab.Expect("tbody tr").ToHaveCountAsync((await site.Api.IdsAsync($"/collections/seeps/items?bbox={Site.DemoBox}")).Count);
        await tab.Expect("#chart canvas").ToBeVisibleAsync();
        await tab.Expect("section:first-of-type .fan").ToBeVisibleAsync();
        await tab.Expect("section:first-of-type img + .marks").ToHaveCountAsync(3);
        Assert.True(await tab.Page.EvaluateAsync<bool>("[...document.images].every(image => image.naturalWidth > 0)"));
    }

    [Fact]
    public async Task Names_stay_text_in_a_report_across_the_antimeridian()
    {
        const string name = "</script><img src=x onerror=alert(1)> $rows$";
        var (path, seep) = (site.Folder["names.html"], site.Archive.Seeps.List(new(ValueSyntax.Box(Site.PacificBox))).Single());
        HtmlReport.Save(path, HtmlReport.Page(site.Archive, [seep with { Name = name, Note = name }], new()));

        await using var tab = await site.Chromium.OpenAsync(new(path));

        await tab.Expect("tbody td:first-child").ToHaveTextAsync(name);
        await tab.Expect(".summary").ToContainTextAsync(name);
        await tab["#chart"].HoverAsync();
        await tab.Expect(".leaflet-tooltip").ToContainTextAsync(name);
    }

    [Fact]
    public async Task Report_of_no_seeps_says_so()
    {
        HtmlReport.Save(site.Folder["empty.html"], HtmlReport.Page(site.Archive, [], new(new(0, 0, 1, 1))));

        await using var tab = await site.Chromium.OpenAsync(new(site.Folder["empty.html"]));

        await tab.Expect(".lead").ToHaveTextAsync("No seep was found.");
        await tab.Expect(".graticule span:first-child").ToBeVisibleAsync();
    }
}
