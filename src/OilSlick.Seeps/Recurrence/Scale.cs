namespace OilSlick.Seeps;

/// <summary>One size of disc in which origins are counted, with the lattice of places at which that is done.</summary>
/// <param name="radiusM">The disc's.</param>
/// <param name="rings">How many rings of such discs round a place give its background.</param>
/// <param name="minContrast">How many times as often as in the first ring origins must recur, to make a point and not a patch.</param>
internal sealed class Scale(double radiusM, int rings, double minContrast)
{
    /// <summary>No evidence farther away than this changes a site at the standard scales.</summary>
    public const double StandardReachM = 32_000;

    private const double NodesPerRadius = 2.5;
    private const double CatchmentRadii = 1.4;

    // A disc whose centre is this many radii from a neighbouring source holds some of that source's origins.
    private const double MaskRadii = 1.75;

    /// <summary>
    /// Finest first. Oil surfaces within a few hundred metres of a shallow vent, up to 1.4 km from one in 500 m of water,
    /// and 3.3 km in 2,000 m (Garcia-Pineda 2010). Stored sums depend on these figures.
    /// </summary>
    public static IReadOnlyList<Scale> Standard { get; } =
        [new(260, 6, 1.75), new(450, 5, 1.75), new(800, 5, 1.75), new(1_400, 4, 1.75), new(2_400, 3, 2.25)];

    public double RadiusM => radiusM;

    public int Rings => rings;

    public double MinContrast => minContrast;

    /// <summary>Discs this far apart share no origin.</summary>
    public double StepM => 2 * radiusM;

    /// <summary>Wider than the disc, which holds the densest part of a seep's origins but not all.</summary>
    public double CatchmentM => CatchmentRadii * radiusM;

    /// <summary>Pairs at the fine scales are too many to test, and prove nothing.</summary>
    public int MinPasses => radiusM < 500 ? 3 : 2;

    /// <summary>Discs this near another source are left out of a background.</summary>
    public double MaskM => MaskRadii * radiusM;

    /// <summary>Sources this near a peak mask some of its background.</summary>
    public double MaskReachM => rings * StepM + MaskM;

    public double SpacingM => radiusM / NodesPerRadius;

    public double DiscKm2 => Math.PI * radiusM * radiusM / 1e6;

    public double NodesPerKm2 => 1e6 / (SpacingM * SpacingM);

    public Lattice Lattice { get; } = new(radiusM / NodesPerRadius);

    /// <summary>The farthest neighbour that masks a ring, the block or the flank that shows it to be a peak, and their origins.</summary>
    public double BackgroundReachM => MaskReachM + StepM + radiusM + 2 * SpacingM;

    public static Scale WithCatchment(double catchmentM) => new(catchmentM / CatchmentRadii, rings: 4, minContrast: 2);

    /// <summary>
    /// How far outside an area the sites of one scale still bear on those inside. A site may give way to a wider one nearby,
    /// which in turn depends on the finer ones near it.
    /// </summary>
    public static double MarginM(IReadOnlyList<Scale> scales, int scale) =>
        scales[scale].CatchmentM + scales.Skip(scale + 1).Sum(wider => 2 * wider.CatchmentM);

    /// <summary>How far outside an area origins still bear on the sites inside, through one scale.</summary>
    public static double ReachM(IReadOnlyList<Scale> scales, int scale) => MarginM(scales, scale) + scales[scale].BackgroundReachM;

    /// <summary>How far outside an area any evidence still bears on the sites inside.</summary>
    public static double ReachM(IReadOnlyList<Scale> scales) =>
        Enumerable.Range(0, scales.Count).Max(scale => Math.Max(ReachM(scales, scale), MarginM(scales, scale) + AssumedCoverage.ReachM));
}
