namespace OilSlick.Seeps;

/// <summary>A seep's position, uncertainty, dates and area, which every clustering works out in the same way.</summary>
internal static class TalliedSeep
{
    // The radius that holds 95% of a circular normal, in standard deviations.
    private const double Circle95 = 2.45;

    private const double MaxInflation = 2.5;

    /// <summary>With low confidence and no p-value, for the clustering to set.</summary>
    public static Seep From(Catchment catchment, Tally tally, int looks, int opticalLooks)
    {
        var count = (double)tally.Detections;
        var (eastM, northM) = (tally.EastM / count, tally.NorthM / count);

        // The mean uses up one origin; one at half the catchment's radius stands in for it, so that two close ones prove little.
        var squaresM2 = tally.SquaresM2 - count * (eastM * eastM + northM * northM) + catchment.RadiusM * catchment.RadiusM / 4;
        var varianceM2 = squaresM2 / 2 / count;

        // A catchment is centred on the origins that it then averages. The more evenly they fill it, the more it wanders.
        var evenness = 4 * varianceM2 / (catchment.RadiusM * catchment.RadiusM);
        var inflation = 1 / Math.Max(1 / MaxInflation, 1 - Math.Pow(evenness, 1.5));
        var slicks = tally.Detections - tally.WithoutArea;
        var (radar, inLooks) = (tally.RadarDetections, tally.RadarDetections + tally.OpticalDetections);
        var allLooks = Math.Max(looks, inLooks);
        return new()
        {
            Position = Wgs84.Move(catchment.Centre, eastM, northM),
            Catchment = catchment,
            Confidence = Confidence.Low,
            Detections = tally.Detections,
            Looks = allLooks > 0 ? allLooks : null,
            RadarDetections = radar,
            OpticalDetections = tally.OpticalDetections,
            OpticalLooks = allLooks > 0 ? Math.Clamp(opticalLooks, tally.OpticalDetections, allLooks - radar) : null,
            PValue = null,
            UncertaintyM = Circle95 * inflation * Math.Sqrt(varianceM2 / count),
            FirstSeen = tally.FirstSeen,
            LastSeen = tally.LastSeen,
            MeanAreaKm2 = slicks > 0 ? tally.AreaM2 / 1e6 / slicks : null,
            Note = NoteOnLooks(tally.Detections - inLooks, allLooks),
        };
    }

    public static Seep Noting(this Seep seep, string note) => seep with { Note = seep.Note is null ? note : $"{note} {seep.Note}" };

    private static string? NoteOnLooks(int unseenDetections, int looks)
    {
        if (looks == 0)
        {
            return "Its imports do not say how often the place was looked at, so looks and rate are unknown.";
        }

        return unseenDetections > 0
            ? $"Looks and rate leave out {unseenDetections} of its detections, imported with no known scene."
            : null;
    }
}
