using System.Numerics;

namespace OilSlick.Domain;

/// <summary>How a place on the sea is lit and seen, as unit vectors of east, north and up.</summary>
/// <param name="Sun">Towards the sun.</param>
/// <param name="View">Towards the sensor.</param>
internal readonly record struct SunView(Vector3 Sun, Vector3 View)
{
    /// <summary>Between the line of sight and the sun's reflection in a flat sea (Pisano 2011, 3.2.1).</summary>
    public double GlintDeg => ToDegrees(Vector3.Dot(View, new(-Sun.X, -Sun.Y, Sun.Z)));

    /// <summary>Azimuths are clockwise from north.</summary>
    public static Vector3 Direction(double zenithDeg, double azimuthDeg)
    {
        var (zenith, azimuth) = (Math.SinCos(double.DegreesToRadians(zenithDeg)), Math.SinCos(double.DegreesToRadians(azimuthDeg)));
        return new((float)(zenith.Sin * azimuth.Sin), (float)(zenith.Sin * azimuth.Cos), (float)zenith.Cos);
    }

    public static double ZenithDeg(Vector3 direction) =>
        double.RadiansToDegrees(Math.Atan2(double.Hypot(direction.X, direction.Y), direction.Z));

    public static double AzimuthDeg(Vector3 direction) => (double.RadiansToDegrees(Math.Atan2(direction.X, direction.Y)) + 360) % 360;

    private static double ToDegrees(double cosine) => double.RadiansToDegrees(Math.Acos(Math.Clamp(cosine, -1, 1)));
}
