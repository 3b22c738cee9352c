using System.CommandLine;
using System.Text.Json;
using OilSlick.Pipeline;
using OilSlick.Server;

namespace OilSlick.Cli;

internal sealed class ReprocessCommand : Subcommand
{
    // These decide which scene a product is, so they are for `ingest` alone.
    private static readonly string[] IdentityFlags = ["--time", "--band", "--source-pixel-size"];

    private readonly FilterFlags filter;
    private readonly Option<bool> onlyFailed;
    private readonly DetectionFlags detection;
    private readonly JobRunner runner;

    public ReprocessCommand()
        : base(
            "reprocess",
            "Process an archive's scenes again, as a durable job. A detection flag that is not given stays as each scene had it. "
                + "Imported slicks have no image, and are passed by.",
            "reprocess --bbox 40,41,42,43 --from 2019 --to 2021 --method learned",
            "reprocess --failed --server https://oilslick.example.org --detach")
    {
        filter = new(this);
        onlyFailed = Flags.Switch(this, "--failed", "Only the scenes that failed or were set aside.");
        (detection, runner) = (new(this), new(this));
        Options.Where(option => IdentityFlags.Contains(option.Name)).ToList().ForEach(option => Options.Remove(option));
    }

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (scenes, template) = (filter.Filter(parsed), detection.Request(parsed));
        return runner.RunAsync(parsed, StartAsync, template.Detection, cancellation);

        async Task<JobReport> StartAsync(IJobs jobs, ServerClient? server)
        {
            var settings = server is null
                ? new() { Read = template.Read, Detection = template.Detection, TileSize = template.TileSize }
                : (await RemoteFiles.SendSettingsAsync(server, template, cancellation)).Deserialize<SceneSettings>(ArchiveJson.Options)!;
            return jobs.Start(scenes, new() { OnlyFailed = parsed.GetValue(onlyFailed), Changes = Given(parsed, settings) });
        }
    }

    private static RequestChanges Given(ParseResult parsed, SceneSettings settings)
    {
        var (read, method) = (settings.Read, settings.Detection);
        bool Has(string flag) => parsed.GetResult(flag) is not null;
        return new()
        {
            Method = Has("--method") ? method.Method : null,
            ModelFile = method.ModelFile,
            Mode = Has("--mode") ? method.Mode : null,
            TileSize = Has("--tile-size") ? settings.TileSize : null,
            PixelSizeM = Has("--pixel-size") ? read.PixelSizeM : null,
            WindMs = read.WindMs,
            WindFile = read.WindFile,
            Land = read.Land,
            LandBufferM = Has("--land-buffer") ? read.LandBufferM : null,
            Units = read.Units,
            IncidenceDeg = read.IncidenceDeg,
        };
    }
}
