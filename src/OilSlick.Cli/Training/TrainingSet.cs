using System.Text.RegularExpressions;
using OilSlick.Detection.Training;
using OilSlick.Domain;
using OilSlick.Imaging;
using OilSlick.Simulation;

namespace OilSlick.Cli;

/// <summary>One file or scene, not yet read. Those of one group are held out together or not at all.</summary>
internal sealed record TrainingItem(string Group, Func<IEnumerable<LabelledImage>> Read);

/// <summary>Labelled images from one source.</summary>
internal sealed record TrainingSet(string Name, IReadOnlyList<TrainingItem> Items)
{
    /// <summary>Its share of the batches. By default the root of its size, so that a large set does not drown a small one.</summary>
    public double Weight { get; init; } = Math.Sqrt(Items.Count);

    public bool IsSimulated { get; private init; }

    /// <param name="folder">Holds images/ and masks/.</param>
    /// <param name="read">As for detection.</param>
    /// <param name="groupBy">Picks the group from an image's name. A name that it does not match is a group of its own.</param>
    public static TrainingSet FromFolder(string folder, ReadOptions read, Regex groupBy)
    {
        var set = new LabelledSet(folder);
        var items = set.Images.Select(image => new TrainingItem(GroupOf(image), () => [LabelledFiles.Read(set, image, read)]));
        return new(NameOf(folder), [.. items]);

        string GroupOf(string image) =>
            groupBy.Match(Path.GetFileNameWithoutExtension(image)) is { Success: true } match ? match.Value : Path.GetFileName(image);
    }

    public static TrainingSet Simulated(int count, int seed) =>
        new("simulated", [.. Enumerable.Range(0, count).Select(index => new TrainingItem($"{index}", () => [Simulate(seed, index)]))])
        {
            IsSimulated = true,
        };

    public static TrainingSet SimulatedOptical(int count, int seed) =>
        new("simulated", [.. Enumerable.Range(0, count).Select(index => new TrainingItem($"{index}", () => [SimulatePass(seed, index)]))])
        {
            IsSimulated = true,
        };

    /// <exception cref="InputException">Once it is read, an image turns out to be of the other kind of sensor.</exception>
    public TrainingSet Of(Sensor sensor)
    {
        LabelledImage Checked(TrainingItem item, LabelledImage image) => image.Traits.Sensor == sensor ? image : throw new InputException(
            $"{Name}, {item.Group}",
            sensor == Sensor.Radar ? "it is optical. Give --method glint." : "it is a radar image, and glint is for optical ones.");
        var items = Items.Select(item => item with { Read = () => item.Read().Select(image => Checked(item, image)) });
        return this with { Items = [.. items] };
    }

    /// <summary>Through a file, because most of the optical method is in the reading.</summary>
    private static LabelledImage SimulatePass(int seed, int index)
    {
        using var folder = new ScratchFolder();
        var path = Path.Combine(folder.Path, "pass.tif");
        var oil = TrainingPasses.Write(path, seed, index).Oil;
        return LabelledFiles.Read(path, new(), (width, height) =>
        {
            var labels = new Raster<byte>(new(0, 0, width, height));
            oil.CopyTo(labels.Pixels);
            return labels;
        });
    }

    /// <summary>"SET/train" says more than "train", and a whole path would put the user's folders into the model.</summary>
    private static string NameOf(string folder)
    {
        var directory = new DirectoryInfo(folder);
        return directory is { Name: "train", Parent: { } parent } ? $"{parent.Name}/{directory.Name}" : directory.Name;
    }

    private static LabelledImage Simulate(int seed, int index)
    {
        var plan = TrainingSeas.Plan(seed, index);
        var image = SeaRenderer.Render(plan);
        var levels = new ushort[image.Sigma0.Length];
        Level.FromPower(image.Sigma0, levels);
        return new(plan.Grid.Width, levels, image.Oil, new(plan.Grid.PixelM, plan.Grid.PixelM), plan.Wind)
        {
            IncidenceDeg = plan.IncidenceDeg(plan.Grid.Width / 2.0),
            Traits = new(null, null, "VV", IsCalibrated: true, plan.Looks),
        };
    }
}
