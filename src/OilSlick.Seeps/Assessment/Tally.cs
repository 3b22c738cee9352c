namespace OilSlick.Seeps;

/// <summary>
/// A summary of a catchment's detections that does not grow with them and does not depend on their order.
/// Lengths are whole metres east and north of the catchment's centre.
/// </summary>
internal sealed record Tally
{
    private const int SampleSize = 40;

    public int Detections { get; init; }

    /// <summary>Detections that were imported as points or lines.</summary>
    public int WithoutArea { get; init; }

    /// <summary>The detections that neither kind of sensor has are imports of which no look is known.</summary>
    public int RadarDetections { get; init; }

    public int OpticalDetections { get; init; }

    public long EastM { get; init; }

    public long NorthM { get; init; }

    public long SquaresM2 { get; init; }

    public long AreaM2 { get; init; }

    public DateTimeOffset FirstSeen { get; init; } = DateTimeOffset.MaxValue;

    public DateTimeOffset LastSeen { get; init; } = DateTimeOffset.MinValue;

    /// <summary>All the detections, or if there are many an even sample, drawn by a hash of their times.</summary>
    public IReadOnlyList<Origin> Sample { get; init; } = [];

    /// <summary>One origin for each pass that has any in the catchment: the one nearest its centre. Oldest first.</summary>
    public static List<Origin> DetectionsIn(Catchment catchment, IEnumerable<Origin> origins) =>
    [
        .. origins
            .Where(origin => origin.Kind != OriginKind.CutEnd && catchment.Contains(origin.Position))
            .ByPass(origin => origin.Time)
            .Select(pass => pass
                .OrderBy(origin => (origin.Kind == OriginKind.Picked, Wgs84.DistanceM(catchment.Centre, origin.Position), origin.Time))
                .ThenBy(origin => origin.SlickId, StringComparer.Ordinal)
                .First()),
    ];

    public static Tally Of(Catchment catchment, IEnumerable<Origin> origins) =>
        new Tally().With(catchment, DetectionsIn(catchment, origins));

    /// <summary>The detections are of passes that are not yet in the tally.</summary>
    public Tally With(Catchment catchment, IReadOnlyList<Origin> detections)
    {
        var offsets = detections
            .Select(origin => Wgs84.Offset(catchment.Centre, origin.Position))
            .Select(offset => (EastM: (long)Math.Round(offset.EastM), NorthM: (long)Math.Round(offset.NorthM)))
            .ToList();
        return new()
        {
            Detections = Detections + detections.Count,
            WithoutArea = WithoutArea + detections.Count(origin => origin.AreaKm2 is null),
            RadarDetections = RadarDetections + detections.Count(origin => origin.Sensor == Sensor.Radar),
            OpticalDetections = OpticalDetections + detections.Count(origin => origin.Sensor == Sensor.Optical),
            EastM = EastM + offsets.Sum(offset => offset.EastM),
            NorthM = NorthM + offsets.Sum(offset => offset.NorthM),
            SquaresM2 = SquaresM2 + offsets.Sum(offset => offset.EastM * offset.EastM + offset.NorthM * offset.NorthM),
            AreaM2 = AreaM2 + detections.Sum(origin => (long)Math.Round(1e6 * (origin.AreaKm2 ?? 0))),
            FirstSeen = detections.Select(origin => origin.Time).Append(FirstSeen).Min(),
            LastSeen = detections.Select(origin => origin.Time).Append(LastSeen).Max(),
            Sample = [.. Sample.Concat(detections).OrderBy(origin => Scrambled(origin.Time)).Take(SampleSize)],
        };
    }

    // Multiplying by an odd number and folding the halves are both one to one, so no two times tie.
    private static ulong Scrambled(DateTimeOffset time)
    {
        const ulong goldenRatio = 0x9E37_79B9_7F4A_7C15;
        var bits = unchecked((ulong)time.UtcTicks * goldenRatio);
        return unchecked((bits ^ bits >> 32) * goldenRatio);
    }
}
