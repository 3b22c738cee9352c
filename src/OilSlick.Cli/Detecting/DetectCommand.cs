using System.CommandLine;
using OilSlick.Archive;
using OilSlick.Tables;

namespace OilSlick.Cli;

internal sealed class DetectCommand : Subcommand
{
    private readonly Argument<string[]> sources;
    private readonly Option<string?> output;
    private readonly Option<bool> masks;
    private readonly DetectionFlags detection;
    private readonly Option<bool> json;

    public DetectCommand()
        : base(
            "detect",
            "Outline the slicks in some scenes, without keeping an archive.",
            "detect S1A_IW_GRDH_1SDV_20220621T075323.SAFE --out results",
            "detect pictures/ --out results --masks --source-pixel-size 10")
    {
        sources = Flags.Paths(this, "SCENE", "A product or picture, a folder of them, or a URL.");
        output = Flags.Text(this, "--out", "DIR", "Where to write slicks.geojson and a quick-look PNG of each scene.");
        output.Required = true;
        masks = Flags.Switch(this, "--masks", "Also write masks/NAME.png at each input's size: 1 for oil, 0 otherwise.");
        (detection, json) = (new(this), Flags.Json(this));
    }

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var template = detection.Request(parsed) with { DrawsQuickLook = true, DrawsMask = parsed.GetValue(masks) };
        var found = await FoundScenes.InAsync(parsed.GetRequiredValue(sources), template.Read.Band, cancellation);
        if (found.Scenes.Count == 0)
        {
            return ExitStatus.InputFailed;
        }

        var folder = parsed.GetRequiredValue(output)!;
        var results = new ResultFolder(folder, found.Scenes.Select(scene => scene.Source));
        using var run = new OneOffDetection();
        var outcomes = await run.RunAsync(
            found.Scenes, template, parsed.GetValue(CommandLine.Verbose), results.SavePictures, cancellation);

        var done = outcomes.Where(outcome => !outcome.HasFailed).Select(outcome => outcome.Scene).ToList();
        if (done.Count > 0)
        {
            FeatureWriter.Write(results.SlicksPath, SlickLayer.Of(done.SelectMany(scene => run.Archive.Slicks.OfScene(scene.Id))));
        }

        if (parsed.GetValue(json))
        {
            ListingFlags.Print(SceneLayer.Of(outcomes.Select(outcome => outcome.Scene)));
        }
        else if (done.Count > 0)
        {
            TextTable.Print(
                done,
                new("Scene", scene => scene.Id),
                new("Method", scene => scene.Method),
                new("Slicks", scene => $"{scene.SlickCount}", IsNumber: true),
                new("Coordinates", scene => scene.Footprint is null ? "pixels" : "degrees"));
            var slicks = Terminal.Count(done.Sum(scene => scene.SlickCount), "slick");
            Terminal.Print($"Wrote {slicks} to {results.SlicksPath}, with quick-looks beside it.");
        }

        return found.Failures == 0 && done.Count == outcomes.Length ? ExitStatus.Success : ExitStatus.InputFailed;
    }
}
