namespace OilSlick.Domain;

/// <summary>High is a claim; the others are places to look at.</summary>
internal enum Confidence
{
    Low,
    Medium,
    High,
}

internal enum OilSource
{
    Seep,
    Infrastructure,
    Vessel,
}

/// <summary>What a user decided about a slick or a seep.</summary>
internal enum Review
{
    Confirmed,
    Rejected,
}

/// <summary>A place where slicks start again and again. What is unknown is null.</summary>
internal sealed record Seep
{
    /// <summary>Empty until an archive gives it one.</summary>
    public string Id { get; init; } = "";

    /// <summary>The mean of its origins: where oil surfaces, which may be kilometres from the vent.</summary>
    public required GeoPoint Position { get; init; }

    public required Catchment Catchment { get; init; }

    public required Confidence Confidence { get; init; }

    /// <summary>Acquisitions in which a slick started here.</summary>
    public required int Detections { get; init; }

    /// <summary>Acquisitions that would have shown one.</summary>
    public required int? Looks { get; init; }

    /// <summary>Those of the detections that a radar made. The rest are optical, or are imports of which no scene is known.</summary>
    public int RadarDetections { get; init; }

    public int OpticalDetections { get; init; }

    /// <summary>Those of the looks that were optical alone.</summary>
    public int? OpticalLooks { get; init; }

    public int? RadarLooks => Looks - OpticalLooks;

    /// <summary>That chance alone gives such a place somewhere in 10,000 km².</summary>
    public required double? PValue { get; init; }

    /// <summary>The share of false ones among the places near it, if all that are as well attested were claimed.</summary>
    public double? QValue { get; init; }

    /// <summary>How many places as well attested chance alone gives near it. With its neighbours', this sets the q-value.</summary>
    public double? ExpectedByChance { get; init; }

    /// <summary>What its slicks, the structures there and its review allow, whatever its q-value.</summary>
    public Confidence MaxConfidence { get; init; } = Confidence.High;

    /// <summary>The radius of the 95% confidence circle of the position.</summary>
    public required double UncertaintyM { get; init; }

    public required DateTimeOffset FirstSeen { get; init; }

    public required DateTimeOffset LastSeen { get; init; }

    public required double? MeanAreaKm2 { get; init; }

    public OilSource Source { get; init; }

    /// <summary>That of the known seep or the structure at this place.</summary>
    public string? Name { get; init; }

    public Review? Review { get; init; }

    /// <summary>Why its confidence is not what its q-value would give, and what could not be known.</summary>
    public string? Note { get; init; }

    /// <summary>Leaves out the imports of which no scene is known.</summary>
    public int DetectionsInLooks => RadarDetections + OpticalDetections;

    public double? DetectionRate => (double)DetectionsInLooks / Looks;
}
