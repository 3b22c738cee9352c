namespace OilSlick.Seeps;

/// <summary>One pass over a seep.</summary>
/// <param name="Time">Of its detection if it has one, or else of its first scene.</param>
/// <param name="Origins">Those in the seep's catchment; any at all make a detection.</param>
/// <param name="AreaKm2">Of the slick that stands for the pass.</param>
/// <param name="Sensor">Null for an import of which no scene is known.</param>
internal sealed record Activity(DateTimeOffset Time, IReadOnlyList<Origin> Origins, double? AreaKm2, Sensor? Sensor)
{
    public bool IsDetection => Origins.Count > 0;

    /// <summary>Null if the pass neither saw a slick start in the catchment nor would have seen one.</summary>
    public static Activity? Of(IReadOnlyList<Observation> pass, LookCoverage coverage, Catchment catchment)
    {
        var box = catchment.Centre.Surroundings(catchment.RadiusM);
        var origins = pass
            .SelectMany(observation => observation.Origins)
            .Where(origin => origin.Kind != OriginKind.CutEnd && box.Contains(origin.Position) && catchment.Contains(origin.Position))
            .ToList();
        return Tally.DetectionsIn(catchment, origins) is [var found, ..] ? new(found.Time, origins, found.AreaKm2, found.Sensor)
            : coverage.ByRadar.Includes(catchment.Centre) ? new(pass[0].Time, [], null, Domain.Sensor.Radar)
            : coverage.Includes(catchment.Centre) ? new(pass[0].Time, [], null, Domain.Sensor.Optical)
            : null;
    }
}
