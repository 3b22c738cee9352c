using NetTopologySuite.Geometries;

namespace OilSlick.Domain;

/// <summary>One end of a slick, with what hints at whether the oil surfaced there.</summary>
/// <param name="Position">The tip.</param>
/// <param name="WidthM">Mean width of the third of the slick nearest the tip. Null for a slick that was mapped as a line.</param>
/// <param name="ContrastDb">How much darker than the sea that third is. Null for an imported slick.</param>
internal readonly record struct SlickEnd(GeoPoint Position, double? WidthM, double? ContrastDb);

/// <summary>A dark object that a method took for oil, or a slick that somebody else mapped.</summary>
internal sealed record Slick
{
    /// <summary>The method of slicks that came from a user's table.</summary>
    public const string ImportedMethod = "imported";

    public required string Id { get; init; }

    public required string SceneId { get; init; }

    public required DateTimeOffset? Time { get; init; }

    public required string Method { get; init; }

    /// <summary>Null for an imported slick whose table gives none.</summary>
    public required double? Probability { get; init; }

    /// <summary>Null for a slick that was mapped as a line.</summary>
    public required double? AreaKm2 { get; init; }

    /// <summary>Along the centreline.</summary>
    public required double LengthKm { get; init; }

    /// <summary>How much darker than the sea round it. Null for an imported slick.</summary>
    public required double? ContrastDb { get; init; }

    public Wind? Wind { get; init; }

    /// <summary>A (multi)polygon, split at the antimeridian.</summary>
    public required Geometry Outline { get; init; }

    /// <summary>The end that is the likelier origin, by this one image.</summary>
    public required SlickEnd Head { get; init; }

    public required SlickEnd Tail { get; init; }

    /// <summary>From head to tail.</summary>
    public IReadOnlyList<GeoPoint> Centreline { get; init; } = [];

    /// <summary>The other free ends, of side branches and of pieces: where slicks have merged, the other ones may start here.</summary>
    public IReadOnlyList<GeoPoint> BranchTips { get; init; } = [];

    /// <summary>Every place where it may start: its head, its tail, then the other tips.</summary>
    public IReadOnlyList<GeoPoint> Tips => [Head.Position, Tail.Position, .. BranchTips];

    /// <summary>The method's own measurements, by snake_case name.</summary>
    public IReadOnlyDictionary<string, double> Features { get; init; } = new Dictionary<string, double>();

    /// <summary>The main reasons for its class, in words.</summary>
    public IReadOnlyList<string> Reasons { get; init; } = [];

    /// <summary>The seeps at which it starts, the best attested first.</summary>
    public IReadOnlyList<string> SeepIds { get; init; } = [];

    /// <summary>Why it starts at no seep, in words. Null if it has one, or if no seeps are kept.</summary>
    public string? NoSeepReason { get; init; }

    /// <summary>Where the oil probably came from; null where nothing points to a source.</summary>
    public OilSource? Source { get; init; }

    /// <summary>Vessels whose recent tracks follow it, the closest match first.</summary>
    public IReadOnlyList<VesselMatch> Vessels { get; init; } = [];

    public Review? Review { get; init; }
}
