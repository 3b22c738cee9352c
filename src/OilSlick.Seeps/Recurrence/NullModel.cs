namespace OilSlick.Seeps;

/// <summary>
/// What chance adds to a node: in each of so many passes, an origin in the disc with some probability, and then a
/// <see cref="Kernel"/> worth from 0 to 1. Giving all passes the mean probability only overstates a tail (Hoeffding 1956).
/// </summary>
/// <param name="Passes">Those that could have had an origin there.</param>
/// <param name="Hits">How many of them are expected to.</param>
/// <param name="MeanWorth">Of one hit. It is over a half where a pass often has several origins in a disc, or in a narrow lane.</param>
internal readonly record struct NullModel(double Passes, double Hits, double MeanWorth)
{
    // Origins that coincide to the metre would otherwise be impossible by chance, though a table's rounding gives them.
    private const double MaxTilt = 24;
    private const int Bisections = 24;

    /// <summary>For origins that fall anywhere, so many to a disc in each pass.</summary>
    public static NullModel Even(int passes, double originsPerDisc) =>
        new(passes, passes * (1 - Math.Exp(-originsPerDisc)), MeanAt(originsPerDisc));

    /// <summary>The chance of at least this much worth, by the saddle point (Bahadur and Rao 1960).</summary>
    public double ChanceOf(double worth)
    {
        var (tilt, strength) = Fit(worth);
        if (tilt == 0)
        {
            return 1;
        }

        const double step = 0.01;
        var variance = (LogMoment(tilt + step) - 2 * LogMoment(tilt) + LogMoment(tilt - step)) / (step * step);
        return Math.Exp(-strength) / Math.Max(2, tilt * Math.Sqrt(Math.Tau * Math.Max(0, variance)));
    }

    /// <summary>The log-likelihood ratio of a source to none, which still ranks places when their chances underflow.</summary>
    public double StrengthOf(double worth) => Fit(worth).Strength;

    /// <summary>Tilts the model until it expects the worth that was seen.</summary>
    private (double Tilt, double Strength) Fit(double worth)
    {
        if (worth <= Hits * MeanWorth)
        {
            return (0, 0);
        }

        var (low, high) = (0.0, MaxTilt);
        for (var step = 0; step < Bisections; step++)
        {
            var middle = (low + high) / 2;
            if (Expected(middle) < worth)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return (high, high * worth - LogMoment(high));
    }

    /// <summary>The worth of a hit has an exponential density with this slope, which is the inverse of Langevin's function.</summary>
    private double Slope
    {
        get
        {
            var skew = Math.Clamp(2 * MeanWorth - 1, -0.9, 0.9);
            return 2 * skew * (3 - skew * skew) / (1 - skew * skew);
        }
    }

    private double LogMoment(double tilt) => Passes * Math.Log(1 + Hits / Passes * (Integral(Slope + tilt) / Integral(Slope) - 1));

    private double Expected(double tilt)
    {
        var (slope, share) = (Slope + tilt, Hits / Passes);
        var tilted = share * Integral(slope) / Integral(Slope);
        return Passes * MeanAt(slope) * tilted / (1 - share + tilted);
    }

    private static double MeanAt(double slope) => Math.Abs(slope) < 1e-4 ? 0.5 : 1 / (1 - Math.Exp(-slope)) - 1 / slope;

    /// <summary>Of the exponential with that slope, from 0 to 1.</summary>
    private static double Integral(double slope) => Math.Abs(slope) < 1e-4 ? 1 + slope / 2 : (Math.Exp(slope) - 1) / slope;
}
