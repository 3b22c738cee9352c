namespace OilSlick.Seeps;

/// <summary>A node where origins recur more than at any other within a disc's radius.</summary>
/// <param name="Node">On its scale's lattice.</param>
/// <param name="Position">The node's.</param>
/// <param name="Sum">What passes added there.</param>
/// <param name="IsCompact">Whether it falls away on every side, as a source does and a lane does not.</param>
/// <param name="FlankPasses">The median of the discs next to it.</param>
internal sealed record Peak(Node Node, GeoPoint Position, NodeSum Sum, bool IsCompact, int FlankPasses)
{
    public bool Outranks(Peak other) => Peaks.Outranks(Node, Sum, other.Node, other.Sum);
}

/// <summary>The peaks of one scale that stand out enough to be worth testing.</summary>
internal sealed class Peaks
{
    private const int MinCompactPasses = 4;
    private const double CompactContrast = 2.5;
    private const double MinDeviations = 2;
    private const int Flanks = 12;

    private readonly NodeSums origins;
    private readonly PointIndex<Peak> index;

    public Peaks(NodeSums origins, Scale scale)
    {
        (this.origins, Scale) = (origins, scale);
        All = [.. origins.Summits(scale.MinPasses).Select(PeakAt).OfType<Peak>()];
        index = new(All, peak => peak.Position, 3 * scale.StepM);
    }

    public Scale Scale { get; }

    public IReadOnlyList<Peak> All { get; }

    public List<Peak> Within(GeoPoint centre, double radiusM) => index.Within(centre, radiusM);

    /// <summary>Ties go by node, so that the order of the search decides nothing.</summary>
    public static bool Outranks(Node node, NodeSum sum, Node other, NodeSum otherSum) => sum.Weight != otherSum.Weight
        ? sum.Weight > otherSum.Weight
        : (node.Row, node.Column).CompareTo((other.Row, other.Column)) < 0;

    private Peak? PeakAt(Node node)
    {
        var (position, sum) = (Scale.Lattice.PositionOf(node), origins[node]);
        var rosette = new Rosette(position, Scale.StepM);
        Span<int> flanks = stackalloc int[Flanks];
        for (var flank = 0; flank < Flanks; flank++)
        {
            flanks[flank] = origins.At(rosette.At(flank * Rosette.Bearings / Flanks, 1)).Passes;
        }

        var ridge = 0.0;
        for (var flank = 0; flank < Flanks / 2; flank++)
        {
            ridge = Math.Max(ridge, (flanks[flank] + flanks[flank + Flanks / 2]) / 2.0);
        }

        flanks.Sort();
        var median = flanks[Flanks / 2];
        if (sum.Passes < Scale.MinContrast * median + MinDeviations * Math.Sqrt(median)
            || Scale.Lattice.Within(position, Scale.RadiusM).Any(near => Outranks(near.Node, origins[near.Node], node, sum)))
        {
            return null;
        }

        return new(node, position, sum, sum.Passes >= MinCompactPasses && sum.Passes >= CompactContrast * ridge, median);
    }
}
