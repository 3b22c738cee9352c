namespace OilSlick.Testing;

internal static class RandomDraws
{
    /// <summary>A Poisson number of times.</summary>
    public static IEnumerable<double> Times(this Random random, double mean)
    {
        for (var waited = -Math.Log(1 - random.NextDouble()); waited < mean; waited -= Math.Log(1 - random.NextDouble()))
        {
            yield return waited;
        }
    }

    public static double Between(this Random random, double low, double high) => double.Lerp(low, high, random.NextDouble());

    public static double Normal(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
}
