namespace OilSlick.Seeps;

/// <summary>
/// One update of a region: its sums and tallies, brought up to date with the passes that changed.
/// The result is that of <see cref="SignificanceClustering"/>, at a cost that does not grow with the region's history.
/// </summary>
/// <param name="field">The region's sums before the update.</param>
/// <param name="tallies">Those of its sites before the update, by <see cref="Site.Key"/>.</param>
internal sealed class RegionSurvey(RecurrenceField field, IReadOnlyDictionary<long, Tally> tallies)
{
    private readonly List<Origin> originsBefore = [];
    private readonly List<Origin> originsAfter = [];

    /// <summary>Each list is of whole passes, oldest first: all that the region held of them, or holds from now on.</summary>
    public void Replace(IReadOnlyList<Observation> before, IReadOnlyList<Observation> after)
    {
        foreach (var pass in before.InPasses())
        {
            field.Remove(pass);
            originsBefore.AddRange(pass.SelectMany(observation => observation.Origins));
        }

        foreach (var pass in after.InPasses())
        {
            field.Add(pass);
            originsAfter.AddRange(pass.SelectMany(observation => observation.Origins));
        }
    }

    /// <param name="originsIn">Fetches all of a catchment's origins, for a site that is new or has lost a detection.</param>
    public List<(Site Site, Tally Tally)> Sites(Func<Catchment, IEnumerable<Origin>> originsIn)
    {
        var (before, after) = (Index(originsBefore), Index(originsAfter));
        return SiteSearch.In(field).ConvertAll(site =>
        {
            var catchment = site.Catchment;
            var had = Tally.DetectionsIn(catchment, before.Within(catchment.Centre, catchment.RadiusM));
            var has = Tally.DetectionsIn(catchment, after.Within(catchment.Centre, catchment.RadiusM));
            if (!tallies.TryGetValue(site.Key, out var tally) || had.Except(has).Any())
            {
                return (site, Tally.Of(catchment, originsIn(catchment)));
            }

            return (site, has.Count == had.Count ? tally : tally.With(catchment, [.. has.Except(had)]));
        });
    }

    private PointIndex<Origin> Index(List<Origin> origins) => new(origins, origin => origin.Position, field.Scales[^1].CatchmentM);
}
