namespace OilSlick.Seeps;

/// <summary>A place where origins recur more than round it.</summary>
/// <param name="Scale">The index of the scale that fits it best.</param>
/// <param name="Node">On that scale's lattice.</param>
/// <param name="Catchment">Centred on the node.</param>
/// <param name="Sum">What passes added at the node.</param>
/// <param name="Chances">At the scale where it stands out most.</param>
internal sealed record Site(int Scale, Node Node, Catchment Catchment, NodeSum Sum, Chances Chances)
{
    /// <summary>The passes that may have shown an origin here.</summary>
    public required int Passes { get; init; }

    /// <summary>Those that are known to have looked.</summary>
    public required int Looks { get; init; }

    /// <summary>Those of its looks that were optical alone.</summary>
    public required int OpticalLooks { get; init; }

    /// <summary>The density of origins round it in one pass.</summary>
    public required double OriginsPerKm2 { get; init; }

    /// <summary>The catchments of sources nearby that recur more often.</summary>
    public IReadOnlyList<Catchment> StrongerNeighbours { get; init; } = [];

    /// <summary>Unique among the sites of one set of scales.</summary>
    public long Key => (long)Scale << 48 | (long)Node.Row << 24 | (long)Node.Column;
}
