namespace OilSlick.Seeps;

/// <summary>Its values are a stored format.</summary>
internal enum OriginKind
{
    /// <summary>One of a slick's two ends.</summary>
    End = 0,

    /// <summary>An end at a coast or the edge of a swath: the slick may go on unseen, so this is no evidence of a source.</summary>
    CutEnd = 1,

    /// <summary>The tip of a side branch or of a piece, where a slick that merged or was joined with this one may start.</summary>
    Branch = 2,

    /// <summary>From a user's table, with no image behind it.</summary>
    Picked = 3,
}

/// <summary>A place where oil may have surfaced.</summary>
internal sealed record Origin(GeoPoint Position, DateTimeOffset Time, OriginKind Kind)
{
    /// <summary>Null for an import of which no scene or footprint is known.</summary>
    public Sensor? Sensor { get; init; }

    public string? SlickId { get; init; }

    /// <summary>The slick's other end.</summary>
    public GeoPoint? FarEnd { get; init; }

    /// <summary>Half way along the slick.</summary>
    public GeoPoint? Middle { get; init; }

    /// <summary>The chance, by its one image, that the slick starts here and not at the far end.</summary>
    public double Likelihood { get; init; } = 0.5;

    public double? AreaKm2 { get; init; }

    public bool HasBrightTarget { get; init; }
}
