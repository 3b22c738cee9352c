namespace OilSlick.Detection.Glint;

/// <summary>How a region's histogram of flattened reflectance lies against that of the water round it (Pisano 2011, 4.1.3).</summary>
/// <param name="Dbe">The region's baricentre less the water's, in deviations of the water, so that it is the same for every sensor.</param>
/// <param name="D4">(d4r - d4w) / max(d4r, d4w): 1 if only the region fills the darkest quarter of their joint range.</param>
/// <param name="L4">The same for the lightest quarter.</param>
/// <param name="Dref">The mean distance between their integral curves, as a share of that range.</param>
internal readonly record struct HistogramParameters(double Dbe, double D4, double L4, double Dref)
{
    private const int Steps = 100;

    /// <summary>Both are sorted, and neither is empty.</summary>
    public static HistogramParameters Of(float[] region, float[] water, double leastDeviation)
    {
        double mean = water.Average(), deviation = Math.Sqrt(water.Average(value => (value - mean) * (value - mean)));
        double low = Math.Min(region[0], water[0]), range = Math.Max(Math.Max(region[^1], water[^1]) - low, leastDeviation);
        double Quarter(Func<float, bool> holds)
        {
            var (ofRegion, ofWater) = ((double)region.Count(holds) / region.Length, (double)water.Count(holds) / water.Length);
            return ofRegion + ofWater > 0 ? (ofRegion - ofWater) / Math.Max(ofRegion, ofWater) : 0;
        }

        static float Quantile(float[] sorted, int step) => sorted[(int)((step + 0.5) / Steps * sorted.Length)];
        return new(
            (region.Average() - mean) / Math.Max(deviation, leastDeviation),
            Quarter(value => value <= low + range / 4),
            Quarter(value => value >= low + 3 * range / 4),
            Enumerable.Range(0, Steps).Average(step => Quantile(region, step) - Quantile(water, step)) / range);
    }
}
