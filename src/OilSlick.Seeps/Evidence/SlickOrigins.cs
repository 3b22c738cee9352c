namespace OilSlick.Seeps;

/// <summary>The places where the slicks of one scene may start: both ends of each, and the tips of its branches and pieces.</summary>
internal sealed class SlickOrigins(DateTimeOffset time, Look? look, IEnumerable<BrightTarget> brightTargets)
{
    /// <summary>A moving ship is imaged some hundred metres off its track, and its newest oil is too thin to show.</summary>
    public const double BrightTargetReachM = 1_000;

    // Width and contrast, which chose the head, are weak hints (Suresh 2015, V.D). Oil drifts at 3% of the wind,
    // which matches a usual current at about 5 m/s.
    private const double HintLogOdds = 0.5;
    private const double UpwindLogOdds = 1.5;
    private const double DominantWindMs = 5;

    private readonly SeaEdge edge = new(look);
    private readonly PointIndex<BrightTarget> targets = new(brightTargets, target => target.Position, BrightTargetReachM);

    /// <summary>The chance, by the slick alone, that it starts at its head.</summary>
    public static double HeadLikelihood(Slick slick) => 1 / (1 + Math.Exp(-HeadLogOdds(slick)));

    public static double HeadLogOdds(Slick slick)
    {
        var logOdds = HintLogOdds;
        if (slick.Wind is { FromDeg: { } fromDeg } wind)
        {
            var upwind = Math.Cos(double.DegreesToRadians(Wgs84.BearingDeg(slick.Tail.Position, slick.Head.Position) - fromDeg));
            logOdds += UpwindLogOdds * upwind * Math.Min(1, wind.SpeedMs / DominantWindMs);
        }

        return logOdds;
    }

    public IEnumerable<Origin> Of(IEnumerable<Slick> slicks)
    {
        foreach (var slick in slicks)
        {
            var (head, tail, likelihood) = (slick.Head.Position, slick.Tail.Position, HeadLikelihood(slick));
            var middle = Wgs84.ToSurface(Polyline.Along(slick, parts: 1)[0]);
            yield return EndAt(slick, head) with { Middle = middle, FarEnd = tail, Likelihood = likelihood };
            yield return EndAt(slick, tail) with { Middle = middle, FarEnd = head, Likelihood = 1 - likelihood };
            foreach (var tip in slick.BranchTips.Where(tip => !edge.Cuts(tip)))
            {
                yield return At(slick, tip, OriginKind.Branch) with { Middle = middle };
            }
        }
    }

    private Origin EndAt(Slick slick, GeoPoint tip) => At(slick, tip, edge.Cuts(tip) ? OriginKind.CutEnd : OriginKind.End);

    private Origin At(Slick slick, GeoPoint position, OriginKind kind) => new(position, time, kind)
    {
        Sensor = look?.Sensor,
        SlickId = slick.Id,
        AreaKm2 = slick.AreaKm2,
        HasBrightTarget = targets.Within(position, BrightTargetReachM).Count > 0,
    };
}
