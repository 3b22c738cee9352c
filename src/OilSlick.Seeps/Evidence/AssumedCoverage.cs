namespace OilSlick.Seeps;

/// <summary>Where imports that do not say what they examined are taken to have looked. The tests need it, and no output shows it.</summary>
internal static class AssumedCoverage
{
    /// <summary>An origin is never farther than this from a place that it covers.</summary>
    public const double ReachM = ViewM + 1.5 * SpacingM;

    /// <summary>An image in which someone found a slick is taken to have shown the sea this far round it.</summary>
    public const double ViewM = 10_000;

    private const double SpacingM = 4_000;

    public static Lattice Lattice { get; } = new(SpacingM);

    public static IEnumerable<Node> Of(IEnumerable<Observation> pass, GeoBox window) => pass
        .Where(observation => observation.Look is null)
        .SelectMany(observation => observation.Origins)
        .Where(origin => window.Contains(origin.Position))
        .Select(origin => Lattice.NodeAt(origin.Position))
        .Distinct()
        .SelectMany(cell => Lattice.Within(Lattice.PositionOf(cell), ViewM))
        .Select(near => near.Node)
        .Distinct();
}
