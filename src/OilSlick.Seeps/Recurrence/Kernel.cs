namespace OilSlick.Seeps;

/// <summary>
/// What an origin is worth to a node: 1 at the node, falling to 0 at the rim of the disc (Epanechnikov 1969). That is the
/// log-likelihood of a normal scatter, so a tight cluster counts for more than a loose one. By chance the worth is uniform.
/// </summary>
internal static class Kernel
{
    // Sums keep the worth in these steps, so that they are whole numbers.
    private const int FullWeight = 64;

    // A normal scatter that just fills the disc is about this many natural logarithms denser at the middle than at the rim.
    private const double LogSpan = 4;

    // One image never rules a tip out.
    private const double MaxHandicap = 0.5;

    /// <summary>Zero if the origin is too far away to count. A likely tail must be nearer than a likely head.</summary>
    /// <param name="squaredShare">The square of its distance, as a share of the square of the radius.</param>
    /// <param name="handicap">From <see cref="Handicap"/>.</param>
    public static int Weight(double squaredShare, double handicap) =>
        Math.Max(0, (int)Math.Round(FullWeight * (1 - squaredShare - handicap)));

    public static double Handicap(Origin origin) => Math.Clamp(-Math.Log(2 * origin.Likelihood) / LogSpan, 0, MaxHandicap);

    /// <summary>The sum of the worths at a node.</summary>
    public static double Worth(NodeSum sum) => (double)sum.Weight / FullWeight;
}
