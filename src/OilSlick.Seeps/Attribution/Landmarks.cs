namespace OilSlick.Seeps;

/// <summary>A user's verdict on the seep at a place. It is tied to the place because ids depend on history.</summary>
/// <param name="Position">The seep's, when it was reviewed.</param>
/// <param name="Review">The verdict.</param>
/// <param name="Time">When it was given.</param>
/// <param name="ReachM">Above zero for a review of a wide candidate that has since been told apart into finer ones.</param>
internal sealed record SeepReview(GeoPoint Position, Review Review, DateTimeOffset Time, double ReachM = 0)
{
    public bool HoldsFor(Catchment catchment) => Wgs84.DistanceM(catchment.Centre, Position) <= Math.Max(catchment.RadiusM, ReachM);
}

/// <summary>What users have told the archive about places.</summary>
internal sealed record Landmarks(
    IReadOnlyList<Infrastructure> Structures, IReadOnlyList<KnownSeep> KnownSeeps, IReadOnlyList<SeepReview> Reviews)
{
    /// <summary>Nothing farther than this from a catchment bears on its seep.</summary>
    public const double ReachM = KnownSeepMatch.ReachM;

    // Oil from a structure surfaces close by. Pipelines cross whole seep provinces, so they must lie closer still.
    private const double StructureReachM = 750;
    private const double PipelineReachM = 300;

    public static Landmarks None { get; } = new([], [], []);

    /// <summary>Names a seep, marks it as infrastructure, and applies its review.</summary>
    public Seep Annotate(Seep seep, IReadOnlyList<Origin> detections)
    {
        var review = Reviews.Where(each => each.HoldsFor(seep.Catchment)).MaxBy(each => each.Time)?.Review;
        var named = seep with { Name = KnownSeepMatch.NameAt(seep, KnownSeeps), Review = review };
        return review switch
        {
            Review.Confirmed => named with { Confidence = Confidence.High },
            Review.Rejected => Attribute(named, detections) with { Confidence = Confidence.Low, MaxConfidence = Confidence.Low },
            _ => Attribute(named, detections),
        };
    }

    private Seep Attribute(Seep seep, IReadOnlyList<Origin> detections)
    {
        if (StructureAt(seep, detections) is { } structure)
        {
            var note = $"A {structure.Kind.ToString().ToLowerInvariant()} stood here at most of its detections.";
            return ManMade(seep, note) with { Name = structure.Name };
        }

        return 2 * detections.Count(origin => origin.HasBrightTarget) > detections.Count
            ? ManMade(seep, "Most of its slicks start at a bright target: a platform, or ships at a mooring.")
            : seep;
    }

    private static Seep ManMade(Seep seep, string reason) =>
        seep.Noting(reason) with { Source = OilSource.Infrastructure, Confidence = Confidence.Low, MaxConfidence = Confidence.Low };

    /// <summary>The nearest of the structures at the place, if one or another of them stood at most detections.</summary>
    private Infrastructure? StructureAt(Seep seep, IReadOnlyList<Origin> detections)
    {
        var sides = seep.Position.Surroundings(ReachM).Envelopes;
        var nearby = Structures
            .Where(structure => structure.Geometry.EnvelopeInternal is var bounds && (bounds.Width > 180 || sides.Any(bounds.Intersects)))
            .Select(structure => (Structure: structure, DistanceM: Polyline.DistanceM(seep.Position, structure.Geometry)))
            .Where(near => near.DistanceM <= Math.Min(ReachM, seep.UncertaintyM + ReachOf(near.Structure)))
            .OrderBy(near => near.DistanceM)
            .ThenBy(near => near.Structure.Name, StringComparer.Ordinal)
            .Select(near => near.Structure)
            .Where(structure => detections.Any(origin => structure.StoodAt(origin.Time)))
            .ToList();
        return 2 * detections.Count(origin => nearby.Exists(structure => structure.StoodAt(origin.Time))) > detections.Count
            ? nearby[0]
            : null;
    }

    private static double ReachOf(Infrastructure structure) =>
        structure.Kind == InfrastructureKind.Pipeline ? PipelineReachM : StructureReachM;
}
