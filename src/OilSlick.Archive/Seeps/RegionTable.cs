using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>A region's next state, worked out from one revision of it and not yet committed.</summary>
internal sealed record RegionUpdate(
    long Revision,
    IReadOnlyList<InboxEntry> Heard,
    RegionSums Sums,
    IReadOnlyList<(Site Site, Tally Tally)> Sites,
    IReadOnlyList<Seep> Seeps);

/// <summary>The regions' inboxes and sums. An update is worked out with no lock held, and commits whole or not at all.</summary>
internal sealed class RegionTable(Database database)
{
    private static readonly Statement SelectPending = $"""
        SELECT id FROM regions WHERE is_stale = 1 UNION SELECT region FROM region_observations WHERE {RegionInbox.IsUnheard}
        """;

    /// <summary>The regions whose seeps lag behind the evidence.</summary>
    public IReadOnlyList<Region> Pending() =>
        database.Read(session => session.Query(SelectPending, row => new Region((int)row.Integer())).ToList());

    /// <summary>Those of them that lag for another reason than new evidence.</summary>
    public IReadOnlyList<Region> Stale() => database.Read(
        session => session.Query($"SELECT id FROM regions WHERE is_stale = 1", row => new Region((int)row.Integer())).ToList());

    /// <summary>Null if the region has nothing to hear.</summary>
    public RegionUpdate? Prepare(Region region) => database.Read(session =>
    {
        var (revision, isStale) = session
            .Query($"SELECT revision, is_stale FROM regions WHERE id = {region.Id}", row => (row.Integer(), row.Integer() == 1))
            .SingleOrDefault();
        var passes = RegionInbox.ChangedPasses(session, region).ToList();
        if (passes.Count == 0 && !isStale)
        {
            return null;
        }

        var sums = RegionSums.Load(session, region);
        var survey = new RegionSurvey(sums.Field, sums.Tallies);
        passes.ForEach(pass => Hear(session, survey, pass));

        var heard = passes.SelectMany(pass => pass).ToDictionary(entry => entry.ObservationId);
        var sites = survey.Sites(catchment => OriginTable.Near(session, catchment)
            .Where(cell => heard.TryGetValue(cell.ObservationId, out var entry) ? entry.IsWanted : cell.IsHeld)
            .SelectMany(cell => cell.Origins));
        var landmarks = sites.Count == 0 ? Landmarks.None : LandmarkTables.Near(session, region.Box, Scale.Standard[^1].CatchmentM);
        var seeps = sites.Select(each => SiteAssessment.Assess(each.Site, each.Tally, landmarks)).OfType<Seep>();
        return new RegionUpdate(revision, [.. heard.Values], sums, sites, [.. seeps]);
    });

    /// <summary>
    /// Returns false, and changes nothing, if the region has changed since the update was prepared:
    /// that fences off a repeat, and a grain that is active twice.
    /// </summary>
    public bool Commit(RegionUpdate update) => database.Write(session =>
    {
        var region = update.Sums.Region;
        var isNext = session.Execute($"""
            UPDATE regions SET revision = revision + 1, is_stale = 0 WHERE id = {region.Id} AND revision = {update.Revision}
            """) == 1;
        if (isNext)
        {
            RegionInbox.Acknowledge(session, region, update.Heard);
            update.Sums.Save(session, update.Sites);
            SeepIdentities.Replace(session, region, update.Seeps);
        }

        return isNext;
    });

    /// <summary>Makes regions work out their seeps again, and voids any update of theirs that is under way.</summary>
    public static void MarkStale(Session session, IEnumerable<Region> regions)
    {
        foreach (var region in regions.Distinct())
        {
            session.Execute($"UPDATE regions SET revision = revision + 1, is_stale = 1 WHERE id = {region.Id}");
        }
    }

    private static void Hear(Session session, RegionSurvey survey, List<InboxEntry> pass)
    {
        List<Observation> before = [], after = [];
        foreach (var entry in pass)
        {
            // One can be missing only if a rival has committed, and then this update never will.
            if (ObservationTable.Find(session, entry.ObservationId) is { } observation)
            {
                before.AddRange(entry.IsHeld ? [observation] : []);
                after.AddRange(entry.IsWanted ? [observation] : []);
            }
        }

        survey.Replace(before, after);
    }
}
