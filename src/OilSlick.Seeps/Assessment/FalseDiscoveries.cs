namespace OilSlick.Seeps;

/// <summary>
/// Gives seeps their q-values and confidence, by the step-up rule of Benjamini and Hochberg (1995) among the candidates within a
/// fixed reach of each. In a field of many seeps a weaker one is believed than in a sea with none, and no far-off evidence matters.
/// </summary>
internal static class FalseDiscoveries
{
    public const double ReachM = 25_000;
    public const double ReachKm2 = Math.PI * ReachM * ReachM / 1e6;

    public const double HighQValue = 0.05;
    public const double MediumQValue = 0.5;

    // The plain rule would allow a false claim in one empty reach in twenty, and the ocean has 180,000 of them. So the first
    // discovery in a reach must be this many times less likely. The surcharge falls with the square of the rank.
    private const double LoneSurcharge = 100;

    /// <param name="seeps">Those to grade. One that no test was made of stays as it is.</param>
    /// <param name="all">These, and every other candidate within the reach of any.</param>
    public static List<Seep> Grade(IEnumerable<Seep> seeps, IEnumerable<Seep> all)
    {
        var discoveries = new PointIndex<Seep>(
            all.Where(seep => seep is { ExpectedByChance: not null, MaxConfidence: Confidence.High }),
            seep => seep.Catchment.Centre,
            ReachM);
        return [.. seeps.Select(seep => Graded(seep, discoveries))];
    }

    /// <summary>The least expected share of false discoveries, over every limit that would admit this one.</summary>
    /// <param name="own">How many places as strong as this one chance gives in the reach.</param>
    /// <param name="others">The same for each other candidate there.</param>
    public static double QValue(double own, IEnumerable<double> others)
    {
        var (qValue, rank) = (1.0, 0);
        foreach (var expected in others.Append(own).Order())
        {
            rank++;
            if (expected >= own)
            {
                qValue = Math.Min(qValue, expected / rank * (1 + LoneSurcharge / rank / rank));
            }
        }

        return qValue;
    }

    private static Seep Graded(Seep seep, PointIndex<Seep> discoveries)
    {
        if (seep.ExpectedByChance is not { } own)
        {
            return seep;
        }

        var qValue = QValue(own, discoveries.Within(seep.Catchment.Centre, ReachM)
            .Where(other => other.Catchment != seep.Catchment)
            .Select(other => other.ExpectedByChance!.Value));
        var earned = qValue switch
        {
            <= HighQValue => Confidence.High,
            <= MediumQValue => Confidence.Medium,
            _ => Confidence.Low,
        };
        var allowed = earned < seep.MaxConfidence ? earned : seep.MaxConfidence;
        return seep with { QValue = qValue, Confidence = seep.Review == Review.Confirmed ? Confidence.High : allowed };
    }
}
