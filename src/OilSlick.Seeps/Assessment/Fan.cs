using MathNet.Numerics.Statistics;

namespace OilSlick.Seeps;

internal enum FanShape
{
    /// <summary>Too few of its origins have a slick to tell.</summary>
    Unknown,

    /// <summary>Slicks leave in many directions, which they do not in a lane.</summary>
    Spread,

    /// <summary>They mostly lie along one axis, as in a lane or a steady current.</summary>
    OneHeading,

    /// <summary>Their far ends recur as well, and this end is the likelier origin.</summary>
    Fixed,

    /// <summary>Their far ends recur as well, and are the likelier origin.</summary>
    Tails,
}

/// <summary>Slicks from a seep fan out with the wind and current, so only one end recurs (Garcia-Pineda 2010).</summary>
internal static class Fan
{
    private const int MinSlicks = 3;
    private const double OneHeadingResultant = 0.55;

    // Among many slicks a weaker preference is real: chance exceeds this once in 150 times (Rayleigh's test).
    private const double RayleighLimit = 5;

    // One end must scatter this many times as widely as the other for recurrence to overrule the hints in the images.
    private const double DecisiveSpreadRatio = 1.6;

    // Ends closer together than this differ by the noise of their outlines.
    private const double MinSpreadM = 100;

    public static FanShape Of(Catchment catchment, IEnumerable<Origin> detections)
    {
        var slicks = detections.Where(origin => origin.Middle is not null).ToList();
        if (slicks.Count < MinSlicks)
        {
            return FanShape.Unknown;
        }

        // Doubling the angles makes opposite headings agree.
        var doubled = slicks
            .Select(origin => Wgs84.BearingDeg(origin.Position, origin.Middle!.Value))
            .Select(headingDeg => Math.SinCos(double.DegreesToRadians(2 * headingDeg)))
            .ToList();
        var resultant = double.Hypot(doubled.Average(angle => angle.Sin), doubled.Average(angle => angle.Cos));
        return resultant > Math.Min(OneHeadingResultant, Math.Sqrt(RayleighLimit / slicks.Count))
            ? ByFarEnds(catchment, slicks.FindAll(origin => origin.FarEnd is not null))
            : FanShape.Spread;
    }

    // Not asked of slicks that fan out: both ends of those recur where two seeps feed one object.
    private static FanShape ByFarEnds(Catchment catchment, List<Origin> slicks)
    {
        if (slicks.Count < MinSlicks)
        {
            return FanShape.OneHeading;
        }

        var near = Cloud(slicks.Select(origin => Wgs84.Offset(catchment.Centre, origin.Position)));
        var far = Cloud(slicks.Select(origin => Wgs84.Offset(catchment.Centre, origin.FarEnd!.Value)));
        if (far.DistanceM <= catchment.RadiusM || far.SpreadM >= DecisiveSpreadRatio * near.SpreadM)
        {
            return FanShape.OneHeading;
        }

        var areTails = DecisiveSpreadRatio * far.SpreadM < near.SpreadM || slicks.Average(origin => origin.Likelihood) < 0.5;
        return areTails ? FanShape.Tails : FanShape.Fixed;
    }

    /// <summary>How far off the median point is, and the median distance from it.</summary>
    private static (double DistanceM, double SpreadM) Cloud(IEnumerable<(double EastM, double NorthM)> offsets)
    {
        var points = offsets.ToList();
        var (eastM, northM) = (points.Select(point => point.EastM).Median(), points.Select(point => point.NorthM).Median());
        var spreadM = points.Select(point => double.Hypot(point.EastM - eastM, point.NorthM - northM)).Median();
        return (double.Hypot(eastM, northM), Math.Max(MinSpreadM, spreadM));
    }
}
