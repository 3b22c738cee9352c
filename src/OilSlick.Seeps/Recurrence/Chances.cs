namespace OilSlick.Seeps;

/// <summary>How likely each explanation but a source is to give a peak. Every one must fail, so the likeliest decides.</summary>
/// <param name="PerKm2">The peaks like it that an even background gives in a square kilometre, at any node of any scale.</param>
/// <param name="InPatch">The chance that a broad patch, or the end of a lane, gives it.</param>
/// <param name="OnLane">The peaks like it that a lane gives along its length.</param>
internal readonly record struct Chances(double PerKm2, double InPatch, double OnLane)
{
    /// <summary>A p-value is corrected for every place in this area. It is fixed, so that p-values stay local.</summary>
    private const double TestedAreaKm2 = 10_000;

    // A patch is tested only where the even background has already failed, so its chance counts for less than a whole peak.
    private const double PatchShare = 0.2;

    public double PValue(bool mayBeLane) => Math.Min(1, Math.Max(Math.Max(PerKm2 * TestedAreaKm2, InPatch), mayBeLane ? OnLane : 0));

    /// <summary>How many such peaks are expected within the reach of <see cref="FalseDiscoveries"/>, with no source behind them.</summary>
    public double Expected(bool mayBeLane) =>
        Math.Max(Math.Max(PerKm2 * FalseDiscoveries.ReachKm2, PatchShare * InPatch), mayBeLane ? OnLane : 0);
}
