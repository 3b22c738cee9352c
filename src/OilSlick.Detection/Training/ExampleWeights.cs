namespace OilSlick.Detection.Training;

internal static class ExampleWeights
{
    /// <summary>Shares each group's weight among its examples. The weights then add up to the number of examples.</summary>
    public static List<Example> Spread<TGroup>(
        List<(int Set, Example Example)> examples, Func<(int Set, Example Example), TGroup> groupOf, Func<TGroup, double> weightOf)
        where TGroup : notnull
    {
        var counts = examples.CountBy(groupOf).ToDictionary();
        var scale = examples.Count / counts.Keys.Sum(weightOf);
        return examples.ConvertAll(entry => entry.Example with { Weight = scale * weightOf(groupOf(entry)) / counts[groupOf(entry)] });
    }
}
