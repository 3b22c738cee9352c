using System.Numerics;

namespace OilSlick.Domain;

/// <summary>The sun's position by the low-precision formulas of the Astronomical Almanac, with no refraction.</summary>
internal static class Sun
{
    private static readonly DateTimeOffset J2000 = new(2000, 1, 1, 12, 0, 0, TimeSpan.Zero);

    /// <summary>A unit vector of east, north and up.</summary>
    public static Vector3 DirectionAt(GeoPoint place, DateTimeOffset time)
    {
        var days = (time - J2000).TotalDays;
        var anomaly = double.DegreesToRadians(357.528 + 0.985_600_3 * days);
        var longitude = Math.SinCos(
            double.DegreesToRadians(280.460 + 0.985_647_4 * days + 1.915 * Math.Sin(anomaly) + 0.020 * Math.Sin(2 * anomaly)));
        var obliquity = Math.SinCos(double.DegreesToRadians(23.439 - 4e-7 * days));
        var spin = Math.SinCos(double.DegreesToRadians(280.460_618_37 + 360.985_647_366_29 * days));
        var (x, y, z) = (longitude.Cos, obliquity.Cos * longitude.Sin, obliquity.Sin * longitude.Sin);
        return Wgs84.DirectionAt(place, new(x * spin.Cos + y * spin.Sin, y * spin.Cos - x * spin.Sin, z));
    }
}
