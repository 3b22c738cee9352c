using OilSlick.Imaging;

namespace OilSlick.Detection.Learned;

/// <summary>The network's log odds of oil at a pixel, as a byte: sixteenths, from -8 to +8. Zero is no sea.</summary>
internal static class Evidence
{
    public const byte None = 0;
    public const float PerLogit = 16;
    public const byte Even = 128;

    /// <summary>Some sign of oil: odds of about one in seven.</summary>
    public const byte Suspect = Even - 2 * (byte)PerLogit;

    /// <summary>Odds of nearly three to one.</summary>
    public const byte Likely = Even + (byte)PerLogit;

    public static double ToLogit(double evidence) => (evidence - Even) / PerLogit;

    public static double MeanLogit(RunMask mask, Raster<byte> evidence)
    {
        var sum = 0L;
        foreach (var run in mask.Runs)
        {
            foreach (var value in evidence.Row(run.Y, run.Start, run.Length))
            {
                sum += value;
            }
        }

        return ToLogit((double)sum / mask.Area);
    }
}
