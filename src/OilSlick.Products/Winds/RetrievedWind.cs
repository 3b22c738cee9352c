using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>Wind speed from the clean sea's own backscatter, by inverting CMOD5.N.</summary>
internal static class RetrievedWind
{
    /// <summary>One image does not give the direction. This one lies midway between the brightest and the darkest.</summary>
    private const double AssumedDirectionDeg = 45;

    public static bool IsPossible(ImageTraits traits) =>
        traits is { Sensor: Sensor.Radar, IsCalibrated: true } && !Polarisation.IsCross(traits.Polarisation);

    public static BlockField SpeedsMs(WorkingScene scene, BlockField decibels) => decibels.Map((block, value) =>
    {
        var incidenceDeg = IncidenceDeg(scene, decibels.CentreOf(block));
        return Cmod5N.SpeedMs(Math.Pow(10, value / 10) * ToVertical(scene, incidenceDeg), AssumedDirectionDeg, incidenceDeg);
    });

    /// <summary>The sigma0 that a wind would give at a place in the scene.</summary>
    public static double SeaDecibels(WorkingScene scene, PixelPoint point, double speedMs)
    {
        var incidenceDeg = IncidenceDeg(scene, point);
        return 10 * Math.Log10(Cmod5N.Sigma0(speedMs, AssumedDirectionDeg, incidenceDeg) / ToVertical(scene, incidenceDeg));
    }

    private static double IncidenceDeg(WorkingScene scene, PixelPoint point) => scene.IncidenceDegAt(point) ?? IncidenceBand.AssumedDeg;

    private static double ToVertical(WorkingScene scene, double incidenceDeg) =>
        scene.Traits.Polarisation == "HH" ? Cmod5N.PolarisationRatio(incidenceDeg) : 1;
}
