using System.CommandLine;
using OilSlick.Domain;
using OilSlick.Feeds;
using OilSlick.Products;

namespace OilSlick.Cli;

internal sealed class InfoCommand : Subcommand
{
    private readonly Argument<string[]> scenes;
    private readonly Option<string[]> points = new("--at")
    {
        Description = "Also give the values at a source pixel, counted from 0. May be repeated.",
        HelpName = "LINE,PIXEL",
    };

    private readonly ProductFlags product;
    private readonly Option<bool> json;

    public InfoCommand()
        : base(
            "info",
            "Say what a product is, and what was assumed of it.",
            "info S1A_IW_GRDH_1SDV_20201121T225759.zip",
            "info scene.tif --at 0,0 --at 500,1200 --json")
    {
        scenes = Flags.Paths(this, "SCENE", "A product or its URL. A folder of them, or several, give a list.");
        Add(points);
        product = new(this);
        json = Flags.Json(this);
    }

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var pixels = Array.ConvertAll(parsed.GetValue(points) ?? [], ParsePixel);
        var options = product.Options(parsed);
        var (sources, failures) = await FoundScenes.InAsync(parsed.GetRequiredValue(scenes), options.Band, cancellation);
        using var remote = sources.Any(source => source.Origin is not null) ? new RemoteSources(SourcePolicy.Anything) : null;
        var reports = new List<ProductReport>();
        foreach (var source in sources)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                reports.Add(source.Origin is null
                    ? ProductReport.Of(source.Source, source.Source, options, pixels)
                    : await ReportAsync(remote!, source.Origin, options, pixels, cancellation));
            }
            catch (Exception failure) when (failure is InputException or TryLaterException)
            {
                Terminal.Error(failure.Message);
            }
        }

        if (parsed.GetValue(json))
        {
            PrintJson(reports, isList: sources.Count + failures > 1);
        }
        else
        {
            for (var i = 0; i < reports.Count; i++)
            {
                reports[i].Print(isFirst: i == 0);
            }
        }

        return failures == 0 && reports.Count == sources.Count ? ExitStatus.Success : ExitStatus.InputFailed;
    }

    private static async Task<ProductReport> ReportAsync(
        RemoteSources remote, RemoteProduct origin, ReadOptions options, (int, int)[] pixels, CancellationToken cancellation)
    {
        using var scratch = new ScratchFolder();
        var path = await remote.Fetcher.FetchAsync(origin, scratch.Path, cancellation);
        try
        {
            return ProductReport.Of(path, origin.Address, options, pixels);
        }
        catch (InputException failure)
        {
            throw new InputException(origin.Address, failure.Problem.Replace(path, origin.Address), failure);
        }
    }

    private static (int Line, int Pixel) ParsePixel(string text) =>
        text.Split(',') is [var first, var second] && int.TryParse(first, out var line) && int.TryParse(second, out var pixel)
            ? (line, pixel)
            : throw new UsageException($"--at {text}: give a line and a pixel as whole numbers, such as 500,1200.");

    private static void PrintJson(List<ProductReport> reports, bool isList)
    {
        if (isList)
        {
            Terminal.PrintJson(writer =>
            {
                writer.WriteStartArray();
                reports.ForEach(report => report.Write(writer));
                writer.WriteEndArray();
            });
        }
        else if (reports is [var report])
        {
            Terminal.PrintJson(report.Write);
        }
    }
}
