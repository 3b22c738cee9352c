namespace OilSlick.Seeps;

/// <summary>
/// The way that a scene's slicks drift, read from those that start at seeps. One wind and current move them all, so it tells
/// the origin of the others from their tails far better than their width or darkness does.
/// </summary>
/// <param name="originsIn">Finds the scene's origins in a box.</param>
/// <param name="isAtSeep">Whether a place is in the catchment of a likely seep.</param>
internal sealed class SceneDrift(Func<GeoBox, List<Origin>> originsIn, Func<GeoPoint, bool> isAtSeep)
{
    // Currents turn within some tens of kilometres.
    private const double ReachM = 20_000;
    private const double HalfWeightM = 10_000;

    // A single neighbour is only a hint, so the mean starts from this weight of no drift.
    private const double PriorWeight = 0.5;

    // For a slick that lies along a drift which all its neighbours share.
    private const double FullLogOdds = 3;

    // A shorter slick has no heading to speak of.
    private const double MinHalfLengthM = 100;

    /// <summary>How much the drift favours a slick's head as its origin. It is zero where no slick near it starts at a seep.</summary>
    public double HeadLogOdds(Slick slick)
    {
        var headingDeg = Wgs84.BearingDeg(slick.Head.Position, slick.Tail.Position);
        var (agreement, weights) = (0.0, PriorWeight);
        var near = originsIn(slick.Head.Position.Surroundings(ReachM));
        foreach (var origin in near.Where(each => each.Kind == OriginKind.End && each.SlickId != slick.Id))
        {
            if (origin.Middle is { } middle && isAtSeep(origin.Position) && Wgs84.DistanceM(origin.Position, middle) >= MinHalfLengthM)
            {
                var weight = 1 / (1 + Math.Pow(Wgs84.DistanceM(slick.Head.Position, origin.Position) / HalfWeightM, 2));
                agreement += weight * Math.Cos(double.DegreesToRadians(Wgs84.BearingDeg(origin.Position, middle) - headingDeg));
                weights += weight;
            }
        }

        return FullLogOdds * agreement / weights;
    }
}
