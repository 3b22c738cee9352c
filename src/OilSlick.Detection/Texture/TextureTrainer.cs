using System.Text.Json.Nodes;
using OilSlick.Detection.Training;

namespace OilSlick.Detection.Texture;

/// <summary>Trains the network on pixels in the paper's proportions, sets its threshold, and then fits the check of whole slicks.</summary>
internal sealed class TextureTrainer(string? variant, int seed) : ITrainer
{
    private const string ModelWind = "model-wind";
    private const int Epochs = LevenbergMarquardt.MostEpochs;
    private const int PixelsOfEachClass = 40;
    private const int TrainingPixels = 30_000;

    /// <summary>What a false pixel costs, where a missed one costs one.</summary>
    private const double FalsePixelCost = 1.5;

    private readonly bool retrievesWind = variant != ModelWind;
    private readonly Random random = new(seed);
    private readonly List<(int Set, PixelSample Sample)> samples = [];
    private readonly KeptImages images = new(seed);

    public static IReadOnlyList<string> Variants => ["cmod5", ModelWind];

    /// <summary>The threshold whose errors cost least. Of equal ones, the most level.</summary>
    public static CosineThreshold FitThreshold(IReadOnlyList<(double Output, double IncidenceDeg, bool IsOil)> pixels)
    {
        var offsets = pixels.Select(pixel => CosineThreshold.CosineOffset(pixel.IncidenceDeg)).ToArray();
        var candidates = from slope in (double[])[0, -0.25, 0.25, -0.5, 0.5, -1, 1]
                         from step in Enumerable.Range(10, 40)
                         select new CosineThreshold(step / 50.0, slope);
        return candidates.MinBy(threshold => pixels.Select((pixel, i) =>
            pixel.Output >= threshold.AtOffset(offsets[i]) == pixel.IsOil ? 0 : pixel.IsOil ? 1 : FalsePixelCost).Sum())!;
    }

    public void Add(int set, LabelledImage image)
    {
        // An analyst picks oil that can be seen. Loose outlines also hold plain sea, which would teach that any faint lull is oil.
        samples.AddRange(PixelSampling.Draw(image, retrievesWind, PixelsOfEachClass, random)
            .Where(sample => sample.Class != PixelClass.Oil || sample.LooksDark).Select(sample => (set, sample)));
        images.Add(set, image);
    }

    public Func<JsonObject, ModelSource> Fit(IReadOnlyList<double> setWeights, JsonObject record, Action<int, int> report)
    {
        var chosen = Choose(setWeights);
        if (chosen.All(sample => sample.Class != PixelClass.Oil) || chosen.All(sample => sample.Class == PixelClass.Oil))
        {
            throw new InvalidDataException("training needs labelled oil that is dark and at least three working pixels wide, and sea.");
        }

        var fitting = new LevenbergMarquardt(chosen.ConvertAll(sample => sample.Inputs), chosen.Select(s => s.Class == PixelClass.Oil));
        var (hidden, output, epochs, error) = fitting.Fit(random, epoch => report(epoch, 2 * Epochs));
        var network = new TextureNetwork(retrievesWind, hidden, output, new(0.5, 0), SlickCheck.Untrained);
        network = network with
        {
            Threshold = FitThreshold(chosen.ConvertAll(sample =>
                ((double)network.Respond(sample.Inputs), (double)sample.Inputs[InputLayer.Incidence], sample.Class == PixelClass.Oil))),
        };
        var slicks = images.SlicksOf(
            new TextureMethod(network, leastProbability: 0), setWeights, (done, all) => report(Epochs + Epochs * done / all, 2 * Epochs));
        network = network with { Check = SlickCheck.Fit(slicks) };
        (record["pixels"], record["epochs"], record["mean_squared_error"]) = (chosen.Count, epochs, Math.Round(error, 4));
        record["slicks"] = slicks.Count;
        return finished => ModelSource.Pack(TextureMethod.MethodName, network, TextureNetworkJson.Default.TextureNetwork, finished);
    }

    // The second training set had 1811 pixels of oil, 1225 of low wind and 2520 of clean sea. The first had none of low wind.
    private double ShareOf(PixelClass kind) => kind switch
    {
        PixelClass.Oil => 1811 / 5556.0,
        PixelClass.LowWind => retrievesWind ? 1225 / 5556.0 : 0,
        _ => (retrievesWind ? 2520 : 3745) / 5556.0,
    };

    /// <summary>A sample's chance follows the cube root of the pixels that it stands for, so spills do not drown thin slicks.</summary>
    private List<PixelSample> Choose(IReadOnlyList<double> setWeights)
    {
        var total = Math.Min(TrainingPixels, samples.Count);
        return
        [
            .. samples.GroupBy(entry => (entry.Set, entry.Sample.Class), entry => entry.Sample).SelectMany(group => group
                .OrderBy(sample => -Math.Log(1 - random.NextDouble()) / Math.Cbrt(sample.Pixels))
                .Take((int)Math.Ceiling(total * ShareOf(group.Key.Class) * setWeights[group.Key.Set] / setWeights.Sum()))),
        ];
    }
}
