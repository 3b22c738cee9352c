using System.CommandLine;
using System.Text.RegularExpressions;
using OilSlick.Detection;
using OilSlick.Detection.Learned;
using OilSlick.Detection.Training;
using OilSlick.Domain;

namespace OilSlick.Cli;

internal sealed class TrainCommand : Subcommand
{
    private const string Shipped = "shipped";
    private const int DefaultSteps = 20_000;
    private const int DefaultFineTuningSteps = 400;
    private const int DefaultSimulated = 2500;
    private const int DefaultFineTuningSimulated = 200;

    private readonly Option<string?> method;
    private readonly Option<string?> variant;
    private readonly Argument<string[]> folders;
    private readonly Option<string?> output;
    private readonly Option<string?> start;
    private readonly Option<string?> reviews;
    private readonly Option<int?> steps;
    private readonly Option<int?> simulated;
    private readonly Option<double[]?> weights;
    private readonly Option<Regex?> groupBy;
    private readonly Option<int?> seed;
    private readonly Option<int?> threads;
    private readonly Option<string?> python;
    private readonly Option<bool> keepCheckpoint;
    private readonly Option<bool> json;
    private readonly ReadFlags read;

    public TrainCommand()
        : base(
            "train",
            "Train a method on your own masks, polygons or reviews.",
            "train my-set --from shipped --out mine.model",
            "train --reviews oilslick-archive --from shipped --out mine.model",
            "train first-set second-set --steps 6000 --out new.model",
            "train my-set --method statistical --out mine.model")
    {
        method = Flags.Choice(
            this, "--method", "The method to train. [default: learned]",
            [LearnedMethod.MethodName, .. MethodCatalog.Trainable.Select(trainable => trainable.Name)]);
        variant = Flags.Choice(
            this, "--variant", "Of a published method; see its page.",
            [.. MethodCatalog.Trainable.SelectMany(trainable => trainable.Variants)]);
        folders = Flags.Paths(this, "SET", "A folder with images/ and masks/. In a mask 1 is oil and 255 is unlabelled.");
        folders.Arity = ArgumentArity.ZeroOrMore;
        output = Flags.Text(this, "--out", "MODEL", "The model file to write. A stopped run goes on from MODEL.training.");
        output.Required = true;
        start = Flags.Text(this, "--from", $"MODEL|{Shipped}", "Fine-tune this model instead of starting from nothing.");
        reviews = Flags.Text(this, "--reviews", "ARCHIVE", "Also learn from the slicks that were confirmed or rejected in this archive.");
        steps = Flags.Number(
            this, "--steps", "N", $"Batches of 16 crops. [default: {DefaultSteps}, or {DefaultFineTuningSteps} with --from]",
            1, 10_000_000);
        simulated = Flags.Number(
            this, "--simulated", "N",
            $"Simulated seas to add. [default: {DefaultSimulated}, {DefaultFineTuningSimulated} with --from, "
            + $"{PaperTraining.DefaultSimulated} for a published method]", 0, 100_000);
        weights = Flags.Parsed<double[]?>(
            this, "--weights", "A,B,...",
            "The share of each SET, then of the reviews and the simulated seas. [default: roots of their sizes]",
            text => [.. text.Split(',').Select(part => Flags.ParseNumber(part, 0.001, 1e6))]);
        groupBy = Flags.Parsed<Regex?>(
            this, "--group-by", "REGEX", "The part of a name that images of one scene share. [default: up to the first dot]", ParsePattern);
        seed = Flags.Number(this, "--seed", "N", "Decides the held-out images and every random draw. [default: 1]", 0, int.MaxValue);
        threads = Flags.Number(this, "--threads", "N", "For PyTorch. [default: all cores]", 1, 1024);
        python = Flags.Text(this, "--python", "PROGRAM", "A Python with PyTorch, NumPy and ONNX. [default: the first that has them]");
        keepCheckpoint = Flags.Switch(this, "--keep-checkpoint", "Keep MODEL.training after the run.");
        (read, json) = (new(this), Flags.Json(this));
    }

    protected override async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var published = MethodCatalog.Trainable.FirstOrDefault(trainable => trainable.Name == parsed.GetValue(method));
        if (parsed.GetValue(variant) is { } chosen && published?.Variants.Contains(chosen) != true)
        {
            throw new UsageException($"--variant {chosen}: it is no variant of {published?.Name ?? LearnedMethod.MethodName}.");
        }

        if (published is not null)
        {
            return TrainPublished(published, parsed, cancellation);
        }

        var plan = Plan(parsed);
        using var progress = new StageProgress();
        var scores = await new LearnedTraining(plan, progress.Report).RunAsync(cancellation);
        progress.Dispose();
        Terminal.Note($"Wrote {plan.Output}. Use it with `oilslick detect SCENE --model {plan.Output}`.");
        ValidationReport.Print(plan.Output, scores, parsed.GetValue(json));
        return ExitStatus.Success;
    }

    private static Regex ParsePattern(string text)
    {
        try
        {
            return new(text);
        }
        catch (RegexParseException error)
        {
            throw new FormatException(error.Message, error);
        }
    }

    private int TrainPublished(TrainableMethod published, ParseResult parsed, CancellationToken cancellation)
    {
        Option[] forLearned = [start, steps, threads, python, keepCheckpoint];
        if (forLearned.FirstOrDefault(flag => parsed.GetResult(flag) is { Implicit: false }) is { } given)
        {
            throw new UsageException($"{given.Name} is for the learned method, not for {published.Name}.");
        }

        var (path, chosenSeed) = (CheckedOutput(parsed), parsed.GetValue(seed) ?? 1);
        var sets = Sets(parsed, parsed.GetValue(simulated) ?? PaperTraining.DefaultSimulated, chosenSeed, keepsFinePixels: false);
        using var progress = new StageProgress();
        var scores = new PaperTraining(published, parsed.GetValue(variant), chosenSeed, progress.Report).Run(sets, path, cancellation);
        progress.Dispose();
        Terminal.Note($"Wrote {path}. Use it with `oilslick detect SCENE --method {published.Name} --model {path}`.");
        PaperTraining.Print(path, scores, parsed.GetValue(json));
        return ExitStatus.Success;
    }

    private string CheckedOutput(ParseResult parsed)
    {
        if (parsed.GetValue(folders) is not { Length: > 0 } && parsed.GetValue(reviews) is null && parsed.GetValue(simulated) is not > 0)
        {
            throw new UsageException("Name a SET, or give --reviews, or give --simulated to train on simulated seas alone.");
        }

        var path = parsed.GetRequiredValue(output)!;
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException(path, "this is a folder. Name the model's file, such as mine.model.");
        }

        return path;
    }

    private TrainingPlan Plan(ParseResult parsed)
    {
        var path = CheckedOutput(parsed);
        var startModel = parsed.GetValue(start) switch
        {
            null => null,
            Shipped => LearnedModel.Shipped(),
            var file => LearnedModel.Parse(file, ModelFile.ReadBytes(file)),
        };
        var chosenSeed = parsed.GetValue(seed) ?? 1;
        var seas = parsed.GetValue(simulated) ?? (startModel is null ? DefaultSimulated : DefaultFineTuningSimulated);
        return new(Sets(parsed, seas, chosenSeed, startModel?.IsMultiscale ?? true), path)
        {
            Steps = parsed.GetValue(steps) ?? (startModel is null ? DefaultSteps : DefaultFineTuningSteps),
            Seed = chosenSeed,
            Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount,
            Start = startModel,
            Python = parsed.GetValue(python),
            KeepCheckpoint = parsed.GetValue(keepCheckpoint),
        };
    }

    private List<TrainingSet> Sets(ParseResult parsed, int seas, int chosenSeed, bool keepsFinePixels)
    {
        var sensor = parsed.GetValue(method) == DetectionOptions.OpticalMethod ? Sensor.Optical : Sensor.Radar;
        var options = read.Options(parsed).For(parsed.GetValue(method)) with { KeepsFinePixels = keepsFinePixels };
        var pattern = parsed.GetValue(groupBy) ?? new("^[^.]+");
        var sets = (parsed.GetValue(folders) ?? []).Select(folder => TrainingSet.FromFolder(folder, options, pattern)).ToList();
        if (parsed.GetValue(reviews) is { } archive)
        {
            sets.Add(ReviewedSlicks.Of(archive, options));
        }

        if (seas > 0)
        {
            sets.Add(sensor == Sensor.Optical ? TrainingSet.SimulatedOptical(seas, chosenSeed) : TrainingSet.Simulated(seas, chosenSeed));
        }

        var shares = parsed.GetValue(weights) is { Length: > 0 } given ? given : [.. sets.Select(set => set.Weight)];
        return shares.Length != sets.Count
            ? throw new UsageException($"--weights: give one for each of {string.Join(", ", sets.Select(set => set.Name))}.")
            : [.. sets.Zip(shares, (set, share) => set.Of(sensor) with { Weight = share })];
    }
}
