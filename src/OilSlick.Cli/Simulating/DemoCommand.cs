using System.CommandLine;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Pipeline;
using OilSlick.Server;
using OilSlick.Simulation;
using OilSlick.Tables;

namespace OilSlick.Cli;

internal sealed class DemoCommand : Subcommand
{
    private readonly ArchiveFlags archiveFlags;
    private readonly Option<bool> json;

    public DemoCommand()
        : base(
            "demo",
            "Simulate a few years of scenes, ingest them, and show the seeps beside the truth.",
            "demo",
            "demo --archive my-demo") =>
        (archiveFlags, json) = (new(this, defaultFolder: "oilslick-demo", takesServer: false), Flags.Json(this));

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = archiveFlags.Folder(parsed);
        using var archive = archiveFlags.OpenOrCreate(parsed);
        var sceneFolder = Path.Combine(archive.Folder, "simulated-scenes");
        var sourceFolders = archive.Scenes.List(ArchiveFilter.Everything).Select(scene => Path.GetDirectoryName(scene.Source));
        if (sourceFolders.Any(source => Path.GetFileName(source) != Path.GetFileName(sceneFolder)))
        {
            throw new InputException(
                folder, "this archive holds your own scenes, and the demo would mix simulated ones in. Name another with --archive.");
        }

        var plan = new ArchivePlan { OpticalPasses = 8 };
        var template = new SceneRequest("", new(), new());
        await using var batch = await SceneBatch.StartAsync(archive, template, parsed.GetValue(CommandLine.Verbose));
        Terminal.Note(
            $"Simulating {plan.Scenes} radar scenes and {plan.OpticalPasses} optical ones over {plan.Years} years, " +
            $"then looking for their {plan.Seeps} seeps.");
        var truth = SimulateCommand.Simulate(sceneFolder, plan, cancellation);
        var outcomes = await batch.RunAsync(
            [.. truth.Scenes.Select(scene => template with { Source = scene.Path })], "Ingesting", cancellation);

        var seeps = archive.Seeps.List(ArchiveFilter.Everything).ToList();
        FeatureWriter.Write(Path.Combine(folder, "seeps.geojson"), SeepLayer.Of(seeps));
        FeatureWriter.Write(Path.Combine(folder, "slicks.geojson"), SlickLayer.Of(archive.Slicks.List(ArchiveFilter.Everything)));
        var report = Path.Combine(folder, "report.html");
        HtmlReport.Save(
            report, HtmlReport.Page(archive, seeps, ArchiveFilter.Everything, "The scenes are simulated, and these are not real seeps."));
        if (parsed.GetValue(json))
        {
            ListingFlags.Print(SeepLayer.Of(seeps));
        }
        else
        {
            Terminal.Print(
                $"{Terminal.Count(outcomes.Sum(outcome => outcome.Scene.SlickCount), "slick")} in {outcomes.Length} simulated scenes.\n");
            new TruthComparison(truth.Seeps, seeps).Print();
            Terminal.Print($"\nTo open the map, run this and go to {ServerOptions.DefaultUrl}/map");
            Terminal.Print($"  oilslick serve --archive {ForShell(folder)}");
            Terminal.Print($"The report, {report}, opens in a browser with no server.");
        }

        return outcomes.Any(outcome => outcome.HasFailed) ? ExitStatus.InputFailed : ExitStatus.Success;
    }

    private static string ForShell(string path) =>
        path.All(character => char.IsLetterOrDigit(character) || "/._-".Contains(character)) ? path
        : OperatingSystem.IsWindows() ? $"\"{path}\""
        : $"'{path.Replace("'", @"'\''")}'";
}
