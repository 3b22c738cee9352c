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
    private const string SparseFolder = "simulated-scenes";
    private const string CrowdedFolder = "simulated-crowded-field";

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
        var sceneFolder = Path.Combine(archive.Folder, SparseFolder);
        var sourceFolders = archive.Scenes.List(ArchiveFilter.Everything).Select(scene => Path.GetDirectoryName(scene.Source));
        if (sourceFolders.Any(source => Path.GetFileName(source) is not (SparseFolder or CrowdedFolder)))
        {
            throw new InputException(
                folder, "this archive holds your own scenes, and the demo would mix simulated ones in. Name another with --archive.");
        }

        var plan = new ArchivePlan { OpticalPasses = 8 };
        var crowded = ArchivePlan.Crowded with { Centre = new(41, 42.2), Start = plan.Start.AddDays(9), Seed = 2 };
        var template = new SceneRequest("", new(), new());
        await using var batch = await SceneBatch.StartAsync(archive, template, parsed.GetValue(CommandLine.Verbose));
        Terminal.Note(
            $"Simulating {plan.Scenes} radar scenes and {plan.OpticalPasses} optical ones over {plan.Years} years, " +
            $"and {crowded.Scenes} more of a crowded field, then looking for their {plan.Seeps + crowded.Seeps} seeps.");
        var sparseTruth = SimulateCommand.Simulate(sceneFolder, plan, cancellation);
        var crowdedTruth = SimulateCommand.Simulate(Path.Combine(archive.Folder, CrowdedFolder), crowded, cancellation);
        var outcomes = await batch.RunAsync(
            [.. sparseTruth.Scenes.Concat(crowdedTruth.Scenes).Select(scene => template with { Source = scene.Path })],
            "Ingesting",
            cancellation);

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
            var isInCrowded = seeps.ToLookup(
                seep => Wgs84.DistanceM(seep.Position, crowded.Centre) < Wgs84.DistanceM(seep.Position, plan.Centre));
            var sparse = new TruthComparison(sparseTruth.Seeps, [.. isInCrowded[false]], reachM: 1500);
            sparse.PrintTable();
            Terminal.Print($"\n{sparse.Summary}");
            Terminal.Print(
                $"In the crowded field, seen only {crowded.Scenes} times: " +
                new TruthComparison(crowdedTruth.Seeps, [.. isInCrowded[true]], reachM: 600).Summary);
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
