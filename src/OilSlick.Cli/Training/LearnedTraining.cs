using System.Text.Json.Nodes;
using OilSlick.Detection.Learned;
using OilSlick.Detection.Training;

namespace OilSlick.Cli;

/// <summary>What to train, and how.</summary>
/// <param name="Sets">Including the simulated one.</param>
/// <param name="Output">The model file.</param>
internal sealed record TrainingPlan(IReadOnlyList<TrainingSet> Sets, string Output)
{
    public required int Steps { get; init; }

    public int Seed { get; init; } = 1;

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The model to fine-tune; null to start from nothing.</summary>
    public LearnedModel? Start { get; init; }

    public string? Python { get; init; }

    public bool KeepCheckpoint { get; init; }
}

/// <summary>Trains the learned method: the network on most images, then the object classifier on the rest.</summary>
/// <param name="plan">What to train.</param>
/// <param name="report">Hears a stage's name, how much of it is done, and how much there is.</param>
internal sealed class LearnedTraining(TrainingPlan plan, Action<string, int, int> report)
{
    /// <summary>Larger images are cut up, so that a whole scene counts for more than a chip.</summary>
    private const int LargestSide = 512;

    private readonly int itemCount = plan.Sets.Sum(set => set.Items.Count);
    private int itemsRead;

    public async Task<List<ValidationScore>> RunAsync(CancellationToken cancellation)
    {
        var python = await PythonTrainer.FindAsync(plan.Python, cancellation);
        using var job = new NetworkJob(plan.Output + ".training");
        var heldOut = plan.Sets.Select(set => Stage(set, job, cancellation)).ToList();
        job.Finish(plan.Steps, plan.Seed, plan.Start?.Onnx);
        await python.TrainAsync(job, plan.Threads, step => report("Training the network", step, plan.Steps), cancellation);

        var onnx = job.ReadNetwork();
        var isMultiscale = plan.Start?.IsMultiscale ?? true;
        var objects = new ObjectStageTraining(onnx, isMultiscale, heldOut);

        // A fine-tuning set is seldom large or varied enough to calibrate on.
        var classifier = plan.Start?.Classifier ?? objects.Fit();
        var scores = objects.Score(classifier);
        var partial = Path.Combine(job.Folder, "model.partial");
        var model = new LearnedModel(plan.Output, onnx, classifier) { IsMultiscale = isMultiscale };
        await File.WriteAllBytesAsync(partial, model.ToBytes(Provenance()), cancellation);
        File.Move(partial, plan.Output, overwrite: true);
        if (!plan.KeepCheckpoint)
        {
            job.DropCheckpoint();
        }

        return scores;
    }

    /// <summary>Writes a set's training images into the job, and returns the others.</summary>
    private HeldOutSet Stage(TrainingSet set, NetworkJob job, CancellationToken cancellation)
    {
        var groups = ValidationSplit.Choose([.. set.Items.Select(item => item.Group)], plan.Seed);
        var isHeldOut = set.Items.ToLookup(item => groups.Contains(item.Group));
        bool hasOil = false, hasBlanks = false;
        job.AddSet(set.Name, set.Weight, isHeldOut[false].SelectMany(Read).Select(Inspect));
        if (hasBlanks && !hasOil)
        {
            Terminal.Note($"note: {set.Name}: no pixel is labelled oil. In a mask oil is 1, and 255 (white) means unlabelled.");
        }

        return new(set.Name, set.Weight, [.. isHeldOut[true].SelectMany(Read)]);

        LabelledImage Inspect(LabelledImage image)
        {
            hasOil |= image.Labels.Contains(LabelledImage.Oil);
            hasBlanks |= image.IsOutlined && image.Labels.Contains(LabelledImage.Unlabelled);
            return image;
        }

        IEnumerable<LabelledImage> Read(TrainingItem item)
        {
            cancellation.ThrowIfCancellationRequested();
            report("Reading images", ++itemsRead, itemCount);
            return item.Read().SelectMany(image => image.Pieces(LargestSide));
        }
    }

    private JsonObject Provenance() => new()
    {
        ["steps"] = plan.Steps,
        ["seed"] = plan.Seed,
        ["fine_tuned_from"] = plan.Start?.Fingerprint(),
        ["sets"] = new JsonArray(
            [.. plan.Sets.Select(set => new JsonObject { ["name"] = set.Name, ["images"] = set.Items.Count, ["weight"] = set.Weight })]),
    };
}
