using NetTopologySuite.Geometries;
using OilSlick.Domain;

namespace OilSlick.Pipeline;

/// <summary>Metres east and north in the plane that touches the Earth at the middle of a shape.</summary>
internal sealed class LocalPlane(Geometry around)
{
    private readonly GeoPoint origin = new(around.EnvelopeInternal.Centre.X, around.EnvelopeInternal.Centre.Y);

    public Geometry ToMetres(Geometry degrees) => Convert(degrees, (x, y) => Wgs84.Offset(origin, new(x, y)));

    /// <summary>Longitudes run on across the antimeridian.</summary>
    public Geometry ToDegrees(Geometry metres) => Convert(metres, (eastM, northM) =>
    {
        var point = Wgs84.Move(origin, eastM, northM);
        return (GeoPoint.Unwrap(point.Longitude, origin.Longitude), point.Latitude);
    });

    public GeoPoint Locate(Coordinate metres) => Wgs84.Move(origin, metres.X, metres.Y);

    private static Geometry Convert(Geometry geometry, Func<double, double, (double X, double Y)> convert)
    {
        var copy = geometry.Copy();
        copy.Apply(new Conversion(convert));
        return copy;
    }

    private sealed class Conversion(Func<double, double, (double X, double Y)> convert) : ICoordinateSequenceFilter
    {
        public bool Done => false;

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence points, int i)
        {
            var (x, y) = convert(points.GetX(i), points.GetY(i));
            points.SetX(i, x);
            points.SetY(i, y);
        }
    }
}
