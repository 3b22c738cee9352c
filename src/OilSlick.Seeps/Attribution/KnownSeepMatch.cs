namespace OilSlick.Seeps;

internal enum MatchStatus
{
    /// <summary>A known seep with a claim near it.</summary>
    Found,

    /// <summary>A known seep with no claim near it, where slicks recur but a structure or a mooring explains them.</summary>
    Infrastructure,

    /// <summary>A known seep that was looked at, with no claim near it.</summary>
    Missed,

    /// <summary>A known seep of which the archive has no look.</summary>
    Unobserved,

    /// <summary>A claim with no known seep near it.</summary>
    New,
}

/// <summary>A line of the comparison between a user's catalogue and the archive's seeps.</summary>
/// <param name="Status">How it came out.</param>
/// <param name="Known">Null for a new seep.</param>
/// <param name="Seep">For a missed one, the candidate there that fell short of a claim, if there is one.</param>
internal sealed record KnownSeepMatch(MatchStatus Status, KnownSeep? Known, Seep? Seep)
{
    /// <summary>Allows for oil surfacing away from its vent, yet tells apart Colkheti and Pechori, which are 2.4 km apart.</summary>
    public const double ReachM = 2_000;

    public double? DistanceM => Known is null || Seep is null ? null : Wgs84.DistanceM(Known.Position, Seep.Position);

    public static string? NameAt(Seep seep, IEnumerable<KnownSeep> catalogue) => catalogue
        .Where(known => AreOne(seep, known))
        .OrderBy(known => Wgs84.DistanceM(known.Position, seep.Position))
        .ThenBy(known => known.Name, StringComparer.Ordinal)
        .FirstOrDefault()?.Name;

    /// <summary>Known seeps in the catalogue's order, then new ones. A catalogue may list several vents under one claim.</summary>
    public static List<KnownSeepMatch> Compare(IReadOnlyList<KnownSeep> catalogue, IReadOnlyList<Seep> seeps, Func<GeoPoint, bool> wasSeen)
    {
        var searchM = ReachM + seeps.Select(seep => 2 * seep.Catchment.RadiusM).DefaultIfEmpty().Max();
        var index = new PointIndex<Seep>(
            seeps.Where(seep => seep.Source is OilSource.Seep or OilSource.Infrastructure), seep => seep.Position, searchM);
        var matches = catalogue.Select(known =>
        {
            var seep = index.Within(known.Position, searchM)
                .Where(near => AreOne(near, known))
                .MinBy(near => (Rank(near), Wgs84.DistanceM(known.Position, near.Position)));
            var status = seep?.Confidence == Confidence.High ? MatchStatus.Found
                : seep?.Source == OilSource.Infrastructure ? MatchStatus.Infrastructure
                : seep is not null || wasSeen(known.Position) ? MatchStatus.Missed
                : MatchStatus.Unobserved;
            return new KnownSeepMatch(status, known, seep);
        }).ToList();
        var unknown = seeps.Where(seep => seep.Confidence == Confidence.High).Except(matches.Select(match => match.Seep));
        return [.. matches, .. unknown.Select(seep => new KnownSeepMatch(MatchStatus.New, null, seep))];
    }

    /// <summary>Infrastructure has low confidence as a seep, but says more of a place than a weak candidate does.</summary>
    private static int Rank(Seep seep) => seep switch
    {
        { Confidence: Confidence.High } => 0,
        { Confidence: Confidence.Medium } or { Source: OilSource.Infrastructure } => 1,
        _ => 2,
    };

    private static bool AreOne(Seep seep, KnownSeep known) =>
        Wgs84.DistanceM(known.Position, seep.Position) <= ReachM || seep.Catchment.Contains(known.Position);
}
