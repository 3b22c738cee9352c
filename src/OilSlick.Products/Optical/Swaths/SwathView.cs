using System.Numerics;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>The direction to a sensor that looks straight across its track, for a swath that does not give it.</summary>
/// <param name="grid">The swath.</param>
/// <param name="altitudeM">Of the orbit.</param>
/// <param name="column">Any column, in pixels from the left edge.</param>
/// <param name="fromNadirRad">How far that column lies to the right of the track, as an angle at the Earth's centre.</param>
internal sealed class SwathView(GeoGrid grid, double altitudeM, double column, double fromNadirRad = 0)
{
    private const double ModisAltitudeM = 710_000;

    /// <summary>The mirror's turn between samples of 1 km, of which there are 1,354.</summary>
    private const double ModisStepRad = 1 / 705.0;

    /// <summary>Null for an instrument that is not known, and for a part of a swath that does not say which part it is.</summary>
    /// <param name="grid">The swath.</param>
    /// <param name="instrument">In upper case.</param>
    /// <param name="scans">Those of a scanner.</param>
    /// <param name="firstPixel">Where an extract starts in the whole swath.</param>
    public static SwathView? Of(GeoGrid grid, string? instrument, Scans? scans, int? firstPixel) => (instrument, grid.Width) switch
    {
        ("MODIS", _) => OfModis(grid, ModisStepRad * 10 / scans!.Detectors),
        ("VIIRS", 3200) => new(grid, 835_000, 1600),
        ("VIIRS", _) when firstPixel is not null && Math.Abs(firstPixel.Value + grid.Width / 2 - 1600) <= grid.Width / 2 =>
            new(grid, 835_000, 1600 - firstPixel.Value),
        ("MERIS", 1121 or 4481) => new(grid, 795_000, grid.Width / 2.0),

        // OLCI's cameras are turned west, away from the glint.
        ("OLCI", 1217 or 4865) => new(grid, 815_000, grid.Width * 0.7434),
        _ => null,
    };

    public Vector3 At(PixelPoint point)
    {
        var reference = grid.ToEarth(new(column, point.Y));
        var across = grid.ToEarth(new(column + 5, point.Y)) - grid.ToEarth(new(column - 5, point.Y));
        var (sin, cos) = Math.SinCos(fromNadirRad);
        var nadir = Wgs84.ToSurface(reference * (cos / reference.Length) - across * (sin / across.Length));
        var place = grid.Locate(point);
        return Wgs84.DirectionAt(place, Wgs84.ToEarth(nadir, altitudeM) - Wgs84.ToEarth(place));
    }

    /// <summary>Pixels widen away from the track, so the lengths of a line's two halves tell which part of the swath it is.</summary>
    private static SwathView OfModis(GeoGrid grid, double stepRad)
    {
        const double WidestScanRad = 677 * ModisStepRad;
        const int Lines = 9;
        double LengthM(double from, double to, double y) =>
            Wgs84.DistanceM(grid.Locate(new(from * grid.Width, y)), grid.Locate(new(to * grid.Width, y)));
        var ratio = Enumerable.Range(0, Lines).Select(i => (i + 0.5) * grid.Height / Lines)
            .Select(y => LengthM(0.5, 1, y) / LengthM(0, 0.5, y)).Order().ElementAt(Lines / 2);

        var half = grid.Width / 2.0 * stepRad;
        double most = Math.Max(0, WidestScanRad - half), least = -most;
        while (most - least > 1e-5)
        {
            var middle = (least + most) / 2;
            var expected = (Arc(middle + half) - Arc(middle)) / (Arc(middle) - Arc(middle - half));
            (least, most) = expected < ratio ? (middle, most) : (least, middle);
        }

        return new(grid, ModisAltitudeM, grid.Width / 2.0, Arc(most));

        static double Arc(double scanRad) => Math.Asin((1 + ModisAltitudeM / Wgs84.MeanRadiusM) * Math.Sin(scanRad)) - scanRad;
    }
}
