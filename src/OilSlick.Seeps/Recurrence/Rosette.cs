namespace OilSlick.Seeps;

/// <summary>The centres of discs round a place, at whole steps along evenly spaced bearings.</summary>
internal readonly struct Rosette(GeoPoint centre, double stepM)
{
    /// <summary>Enough that a narrow lane cannot slip between two of them.</summary>
    public const int Bearings = 36;

    // Nearer the poles a parallel bends too much within the rosette to serve as the way east.
    private const double PolarLatitude = 80;

    /// <summary>The unit vector of each bearing, east and north.</summary>
    public static readonly (double Sin, double Cos)[] Headings =
        [.. Enumerable.Range(0, Bearings).Select(bearing => Math.SinCos(bearing * Math.Tau / Bearings))];

    private readonly double stepDeg = double.RadiansToDegrees(stepM / Wgs84.MeanRadiusM);
    private readonly double widening = 1 / Math.Cos(double.DegreesToRadians(centre.Latitude));

    public GeoPoint At(int bearing, int steps)
    {
        var (east, north) = Headings[bearing % Bearings];
        return Math.Abs(centre.Latitude) < PolarLatitude
            ? new(centre.Longitude + steps * stepDeg * east * widening, centre.Latitude + steps * stepDeg * north)
            : Wgs84.Move(centre, steps * stepM * east, steps * stepM * north);
    }
}
