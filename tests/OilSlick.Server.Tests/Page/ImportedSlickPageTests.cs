namespace OilSlick.Server.Tests;

public sealed class ImportedSlickPageTests
{
    [Fact]
    public async Task An_imported_line_is_listed_and_shown_without_the_figures_that_it_lacks()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["lines.csv"], "name,wkt,date\n<b>A</b>,\"LINESTRING (10 40, 10.05 40)\",2021-03-14\n");
        Executable.Succeed("import", "slicks", folder["lines.csv"], "--archive", folder["archive"]);
        var id = Executable.Succeed("slicks", "--json", "--archive", folder["archive"]).Features.Single().Property<string>("id");
        using var serve = await ServeProcess.StartAsync(folder["archive"]);
        await using var chromium = new Chromium();

        await using var tab = await chromium.OpenAsync(new($"{serve.Url}/map?at=40,10,11&list=slicks&slick={id}"));

        await tab.Expect($"#row-{id}").ToBeAttachedAsync();
        await tab.Expect("#panel .badge").ToHaveTextAsync("imported");
        await tab.Expect("#panel").ToContainTextAsync("Row 2 of lines.csv, named <b>A</b>");
        await tab.Expect("#panel").ToContainTextAsync("Size4.3 km long");
        await tab.Expect("#panel").Not.ToContainTextAsync("Contrast");
    }
}
