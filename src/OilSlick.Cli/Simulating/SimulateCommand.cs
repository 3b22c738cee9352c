using System.CommandLine;
using OilSlick.Domain;
using OilSlick.Simulation;

namespace OilSlick.Cli;

internal sealed class SimulateCommand : Subcommand
{
    private static readonly ArchivePlan Default = new();
    private static readonly ArchivePlan Crowded = ArchivePlan.Crowded;

    private readonly Argument<string> folder = new("OUT") { Description = "The folder for the scenes and truth.json." };
    private readonly Option<int?> scenes, optical, labelled, seeps, seed;
    private readonly Option<double?> size;
    private readonly Option<GeoPoint?> centre;
    private readonly Option<bool> crowded, json;

    public SimulateCommand()
        : base("simulate", "Write simulated scenes over known seeps.", "simulate sea", "simulate sea --seeps 3 --centre -91.5,27.5")
    {
        Add(folder);
        scenes = Flags.Number(this, "--scenes", "N", $"How many radar scenes. [default: {Default.Scenes}]", 1, 100_000);
        optical = Flags.Number(this, "--optical", "N", "How many optical passes besides. [default: 0]", 0, 100_000);
        labelled = Flags.Number(
            this, "--optical-set", "N", "Instead, this many small optical passes with masks, for train and evaluate.", 1, 100_000);
        seeps = Flags.Number(this, "--seeps", "N", $"How many seeps. [default: {Default.Seeps}]", 0, 1000);
        seed = Flags.Number(this, "--seed", "N", $"The same seed gives the same files. [default: {Default.Seed}]", 0, int.MaxValue);
        size = Flags.Number(this, "--size", "KM", $"The side of the square of sea. [default: {Default.SizeKm}]", 2.0, 320);
        centre = Flags.Parsed<GeoPoint?>(this, "--centre", "LON,LAT", "Its centre. [default: the eastern Black Sea]", text =>
            text.Split(',') is [var longitude, var latitude]
                ? new(Flags.ParseNumber(longitude, -180.0, 360), Flags.ParseNumber(latitude, -80.0, 84))
                : throw new FormatException("give a longitude and a latitude, such as -91.5,27.5."));
        crowded = Flags.Switch(
            this, "--crowded", $"Like a real field: by default {Crowded.Seeps} seeps in {Crowded.SizeKm} km, and {Crowded.Scenes} scenes.");
        json = Flags.Json(this);
    }

    public static ArchiveTruth Simulate(string folder, ArchivePlan plan, CancellationToken cancellation)
    {
        using var bar = new ProgressBar("Simulating", plan.Scenes + plan.OpticalPasses);
        return ArchiveSimulator.Write(folder, plan, new Interruptible(bar, cancellation));
    }

    protected override Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(labelled) is { } count)
        {
            return Task.FromResult(SimulateSet(parsed, count, cancellation));
        }

        var usual = parsed.GetValue(crowded) ? Crowded : Default;
        var plan = usual with
        {
            Scenes = parsed.GetValue(scenes) ?? usual.Scenes,
            OpticalPasses = parsed.GetValue(optical) ?? usual.OpticalPasses,
            Seeps = parsed.GetValue(seeps) ?? usual.Seeps,
            Seed = parsed.GetValue(seed) ?? usual.Seed,
            SizeKm = parsed.GetValue(size) ?? usual.SizeKm,
            Centre = parsed.GetValue(centre) ?? usual.Centre,
        };
        var truth = Simulate(parsed.GetRequiredValue(folder), plan, cancellation);
        var truthPath = Path.Combine(parsed.GetRequiredValue(folder), ArchiveSimulator.TruthFileName);
        Terminal.Print(parsed.GetValue(json)
            ? File.ReadAllText(truthPath)
            : $"Simulated {Terminal.Count(truth.Scenes.Count, "scene")} over {Terminal.Count(truth.Seeps.Count, "seep")}; " +
                $"see {truthPath}.");
        return Task.FromResult(ExitStatus.Success);
    }

    private int SimulateSet(ParseResult parsed, int count, CancellationToken cancellation)
    {
        Option[] forArchive = [scenes, optical, seeps, size, centre, crowded, json];
        if (forArchive.FirstOrDefault(flag => parsed.GetResult(flag) is { Implicit: false }) is { } given)
        {
            throw new UsageException($"{given.Name} does not go with {labelled.Name}.");
        }

        var path = parsed.GetRequiredValue(folder);
        using (var bar = new ProgressBar("Simulating", count))
        {
            TrainingPasses.WriteSet(path, count, parsed.GetValue(seed) ?? Default.Seed, new Interruptible(bar, cancellation));
        }

        Terminal.Print($"Simulated {Terminal.Count(count, "optical image")}. Score them with `oilslick evaluate {path} --method glint`.");
        return ExitStatus.Success;
    }

    private sealed class Interruptible(IProgress<int> progress, CancellationToken cancellation) : IProgress<int>
    {
        public void Report(int value)
        {
            cancellation.ThrowIfCancellationRequested();
            progress.Report(value);
        }
    }
}
