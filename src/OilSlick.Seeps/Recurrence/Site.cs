namespace OilSlick.Seeps;

/// <summary>A place where origins recur more than round it.</summary>
/// <param name="Scale">The index of the scale that fits it best.</param>
/// <param name="Node">On that scale's lattice.</param>
/// <param name="Catchment">Centred on the node.</param>
/// <param name="Passes">Those with an origin in the scale's disc.</param>
/// <param name="Looks">Those that would have shown one.</param>
/// <param name="ChanceOfCount">That chance alone gives such a count somewhere in <see cref="SiteSearch.TestedAreaKm2"/>.</param>
/// <param name="ChanceOfShape">That a broad patch gives such a peak.</param>
/// <param name="ChanceOnLane">That a lane gives such a peak somewhere along its length.</param>
/// <param name="Strength">The log-likelihood ratio of a source to none.</param>
internal sealed record Site(
    int Scale,
    Node Node,
    Catchment Catchment,
    int Passes,
    int Looks,
    double ChanceOfCount,
    double ChanceOfShape,
    double ChanceOnLane,
    double Strength)
{
    private const double HighPValue = 0.01;
    private const double MediumPValue = 0.2;

    /// <summary>The catchments of sources nearby that recur more often.</summary>
    public IReadOnlyList<Catchment> StrongerNeighbours { get; init; } = [];

    /// <summary>Those of its looks that were optical alone.</summary>
    public int OpticalLooks { get; init; }

    /// <summary>Unique among the sites of one set of scales.</summary>
    public long Key => (long)Scale << 48 | (long)Node.Row << 24 | (long)Node.Column;

    /// <summary>Both explanations must fail, so the likelier one sets it. Whether a lane is a third depends on its slicks.</summary>
    public double PValue => Math.Max(ChanceOfCount, ChanceOfShape);

    public Confidence Confidence => ConfidenceAt(PValue);

    public static Confidence ConfidenceAt(double pValue) =>
        pValue <= HighPValue ? Confidence.High : pValue <= MediumPValue ? Confidence.Medium : Confidence.Low;
}
