namespace OilSlick.Seeps;

/// <summary>Seeps as recurrence beyond chance, worked out from nothing. Regions reach the same result a pass at a time.</summary>
internal static class SignificanceClustering
{
    /// <summary>The seeps of an area, for <see cref="FalseDiscoveries"/> to grade among those round it.</summary>
    /// <param name="observations">All within reach of the area, oldest first.</param>
    /// <param name="area">Where the seeps' catchments are centred.</param>
    /// <param name="scales">Finest first.</param>
    /// <param name="landmarks">All within reach of the area.</param>
    public static List<Seep> Candidates(
        IEnumerable<Observation> observations, GeoBox area, IReadOnlyList<Scale> scales, Landmarks landmarks)
    {
        var field = new RecurrenceField(area, scales);
        var catchable = area.Grown(scales[^1].CatchmentM);
        var origins = new List<Origin>();
        foreach (var pass in observations.InPasses())
        {
            field.Add(pass);
            origins.AddRange(pass.SelectMany(observation => observation.Origins).Where(origin => catchable.Contains(origin.Position)));
        }

        var index = new PointIndex<Origin>(origins, origin => origin.Position, scales[scales.Count / 2].CatchmentM);
        Tally TallyOf(Catchment catchment) => Tally.Of(catchment, index.Within(catchment.Centre, catchment.RadiusM));
        return [.. SiteSearch.In(field).Select(site => SiteAssessment.Assess(site, TallyOf(site.Catchment), landmarks)).OfType<Seep>()];
    }
}
