using System.CommandLine;
using OilSlick.Archive;
using OilSlick.Pipeline;

namespace OilSlick.Cli;

internal sealed class IngestCommand : Subcommand
{
    private readonly Argument<string[]> sources;
    private readonly ArchiveFlags archiveFlags;
    private readonly DetectionFlags detection;
    private readonly Option<bool> json;

    public IngestCommand()
        : base(
            "ingest",
            "Add scenes to an archive, and bring its seeps up to date. Safe to repeat and to interrupt.",
            "ingest downloads/ --archive black-sea",
            "ingest downloads/ --server https://oilslick.example.org",
            "ingest S1A_IW_GRDH_1SDV_20220621T075323.SAFE --method morphology --mode strict")
    {
        sources = Flags.Paths(this, "SCENE", "A product, a folder of them, or a URL.");
        (archiveFlags, detection, json) = (new(this), new(this), Flags.Json(this));
    }

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var server = archiveFlags.ServerForWriting(parsed);
        var template = detection.Request(parsed);
        var found = await FoundScenes.InAsync(
            parsed.GetRequiredValue(sources), template.Read.Band, cancellation, leavesUrls: server is not null);
        if (found.Scenes.Count == 0)
        {
            return ExitStatus.InputFailed;
        }

        List<SceneRequest> requests = [.. found.Scenes.Select(scene => scene.Request(template))];
        var outcomes = server is null
            ? await RunHereAsync(parsed, template, requests, cancellation)
            : await RemoteBatch.RunAsync(server, template, requests, cancellation);
        var failures = found.Failures + outcomes.Count(outcome => outcome.HasFailed);
        if (parsed.GetValue(json))
        {
            ListingFlags.Print(SceneLayer.Of(outcomes.Select(outcome => outcome.Scene).DistinctBy(scene => scene.Id)));
        }
        else
        {
            var isNew = outcomes.Where(outcome => !outcome.HasFailed).ToLookup(outcome => outcome.WasProcessed);
            var scenes = Terminal.Count(isNew[true].Count(), "scene");
            var slicks = Terminal.Count(isNew[true].Sum(outcome => outcome.Scene.SlickCount), "slick");
            var archive = archiveFlags.Name(parsed);
            Terminal.Print($"Ingested {scenes} with {slicks} into {archive}; {isNew[false].Count()} already there, {failures} failed.");
        }

        return failures == 0 ? ExitStatus.Success : ExitStatus.InputFailed;
    }

    private async Task<SceneOutcome[]> RunHereAsync(
        ParseResult parsed, SceneRequest template, List<SceneRequest> requests, CancellationToken cancellation)
    {
        using var archive = archiveFlags.OpenOrCreate(parsed);
        await using var batch = await SceneBatch.StartAsync(archive, template, parsed.GetValue(CommandLine.Verbose));
        return await batch.RunAsync(requests, "Ingesting", cancellation);
    }
}
