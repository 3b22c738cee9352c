using OilSlick.Detection.Scoring;

namespace OilSlick.Detection.Training;

/// <summary>A random part of each set, on which a trainer runs its fitted first stage to learn which of its slicks are oil.</summary>
internal sealed class KeptImages(int seed)
{
    private const long MostPixelsOfSet = 16_000_000;

    /// <summary>With fewer slicks than this of either kind, nothing can be learnt from them.</summary>
    private const int FewestOfEachKind = 10;

    private readonly Random random = new(seed);
    private readonly SortedDictionary<int, PriorityQueue<LabelledImage, double>> sets = [];

    public void Add(int set, LabelledImage image)
    {
        sets.TryAdd(set, new());
        var images = sets[set];
        images.Enqueue(image, random.NextDouble());
        while (images.Count > 1 && images.UnorderedItems.Sum(item => (long)item.Element.Levels.Length) > MostPixelsOfSet)
        {
            images.Dequeue();
        }
    }

    /// <summary>The features of the slicks that a method passes. Each set counts by its weight. Empty if there are too few.</summary>
    public List<Example> SlicksOf(IDetectionMethod method, IReadOnlyList<double> setWeights, Action<int, int> report)
    {
        var (slicks, done, total) = (new List<(int Set, Example Example)>(), 0, sets.Values.Sum(images => images.Count));
        foreach (var (set, image) in sets.SelectMany(set => set.Value.UnorderedItems.Select(item => (set.Key, item.Element))))
        {
            using var view = new ImageView(image);
            foreach (var (mask, isOil) in LabelledSpots.Among(image, view.Candidates(method)).All)
            {
                if (method.Classify(view, mask) is { } verdict)
                {
                    slicks.Add((set, new(verdict.Features, isOil)));
                }
            }

            report(++done, total);
        }

        var oil = slicks.Count(slick => slick.Example.IsOil);
        return Math.Min(oil, slicks.Count - oil) < FewestOfEachKind
            ? []
            : ExampleWeights.Spread(slicks, slick => slick.Set, set => setWeights[set]);
    }
}
