using System.Numerics;

namespace OilSlick.Domain;

/// <summary>Positions and distances on the WGS 84 ellipsoid.</summary>
internal static class Wgs84
{
    public const double SemiMajorM = 6_378_137;
    public const double EccentricitySquared = 6.694_379_990_14e-3;
    public const double MeanRadiusM = 6_371_008.8;

    public static EarthVector ToEarth(GeoPoint point, double heightM = 0)
    {
        var (sinLon, cosLon) = Math.SinCos(double.DegreesToRadians(point.Longitude));
        var (sinLat, cosLat) = Math.SinCos(double.DegreesToRadians(point.Latitude));
        var normalM = SemiMajorM / Math.Sqrt(1 - EccentricitySquared * sinLat * sinLat);
        var equatorialM = (normalM + heightM) * cosLat;
        return new(equatorialM * cosLon, equatorialM * sinLon, (normalM * (1 - EccentricitySquared) + heightM) * sinLat);
    }

    /// <summary>Where the ray from the Earth's centre through a vector meets the ellipsoid.</summary>
    public static GeoPoint ToSurface(EarthVector vector) => new(
        double.RadiansToDegrees(Math.Atan2(vector.Y, vector.X)),
        double.RadiansToDegrees(Math.Atan2(vector.Z, (1 - EccentricitySquared) * Math.Sqrt(vector.X * vector.X + vector.Y * vector.Y))));

    /// <summary>The chord on the ellipsoid, bent to the mean radius: within a metre of the geodesic up to 300 km.</summary>
    public static double DistanceM(GeoPoint a, GeoPoint b) =>
        2 * MeanRadiusM * Math.Asin(Math.Min(1, (ToEarth(a) - ToEarth(b)).Length / (2 * MeanRadiusM)));

    /// <summary>Metres east and north of an origin, in the plane that touches the ellipsoid there.</summary>
    public static (double EastM, double NorthM) Offset(GeoPoint origin, GeoPoint point)
    {
        var (east, north) = Axes(origin);
        var step = ToEarth(point) - ToEarth(origin);
        return (step.Dot(east), step.Dot(north));
    }

    /// <summary>The inverse of <see cref="Offset"/>, for steps that are small beside the Earth.</summary>
    public static GeoPoint Move(GeoPoint origin, double eastM, double northM)
    {
        var (east, north) = Axes(origin);
        var dropM = (eastM * eastM + northM * northM) / (2 * MeanRadiusM);
        return ToSurface(ToEarth(origin, -dropM) + east * eastM + north * northM);
    }

    /// <summary>Degrees clockwise from north, 0 to 360.</summary>
    public static double BearingDeg(GeoPoint from, GeoPoint to)
    {
        var (eastM, northM) = Offset(from, to);
        return (double.RadiansToDegrees(Math.Atan2(eastM, northM)) + 360) % 360;
    }

    /// <summary>An Earth-fixed direction as a unit vector of east, north and up at a place.</summary>
    public static Vector3 DirectionAt(GeoPoint place, EarthVector direction)
    {
        var (east, north) = Axes(place);
        return Vector3.Normalize(new((float)direction.Dot(east), (float)direction.Dot(north), (float)direction.Dot(east.Cross(north))));
    }

    private static (EarthVector East, EarthVector North) Axes(GeoPoint at)
    {
        var (sinLon, cosLon) = Math.SinCos(double.DegreesToRadians(at.Longitude));
        var (sinLat, cosLat) = Math.SinCos(double.DegreesToRadians(at.Latitude));
        return (new(-sinLon, cosLon, 0), new(-sinLat * cosLon, -sinLat * sinLon, cosLat));
    }
}
