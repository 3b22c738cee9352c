namespace OilSlick.Seeps;

/// <summary>What one scene, or one date of a user's table, says about seeps.</summary>
/// <param name="Time">When the image was taken.</param>
/// <param name="Look">Where it saw the sea; null for imports that do not say.</param>
/// <param name="Origins">Each has this time.</param>
internal sealed record Observation(DateTimeOffset Time, Look? Look, IReadOnlyList<Origin> Origins)
{
    public static Observation Of(DateTimeOffset time, Look? look, IEnumerable<Slick> slicks, IEnumerable<BrightTarget> brightTargets) =>
        new(time, look, [.. new SlickOrigins(time, look, brightTargets).Of(slicks)]);

    public static IEnumerable<Observation> Of(IEnumerable<PickedOrigin> picks) => picks
        .Select(pick => new Origin(pick.Position, pick.Time, OriginKind.Picked))
        .GroupBy(origin => origin.Time, (time, origins) => new Observation(time, null, [.. origins]));

    /// <summary>An imported origin, as one that this scene showed.</summary>
    public Origin Adopt(Origin origin) => origin with { Time = Time, Sensor = Look?.Sensor };

    /// <summary>The regions whose seeps this can change.</summary>
    public IEnumerable<Region> RegionsInReach() => Origins
        .Select(origin => origin.Position.Surroundings(Scale.StandardReachM))
        .Concat(Look is { Sea.IsEmpty: false } ? [GeoBox.Around(Look.Sea).Grown(Scale.StandardReachM)] : [])
        .SelectMany(Region.Touching)
        .Distinct();
}
