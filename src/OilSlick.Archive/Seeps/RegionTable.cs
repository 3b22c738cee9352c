using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>A region's next state, worked out from one revision of it and not yet committed.</summary>
/// <param name="Region">Whose it is.</param>
/// <param name="Revision">The one that it was worked out from.</param>
/// <param name="Heard">The entries of the inbox that it takes in.</param>
/// <param name="Blocks">The sums that it changes.</param>
/// <param name="Seeps">Not yet graded. Null while more evidence waits, so that a backlog does not make seeps fade and return.</param>
/// <param name="Memory">For the next update, once this one has committed.</param>
internal sealed record RegionUpdate(
    Region Region,
    long Revision,
    IReadOnlyList<InboxEntry> Heard,
    IReadOnlyList<BlockChange> Blocks,
    IReadOnlyList<Seep>? Seeps,
    RegionMemory Memory);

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

    /// <summary>Null, with the memory untouched, if the region has nothing to hear.</summary>
    public RegionUpdate? Prepare(Region region, RegionMemory? memory = null) => database.Read(session =>
    {
        var (revision, isStale, version) = session
            .Query(
                $"SELECT revision, is_stale, sums_version FROM regions WHERE id = {region.Id}",
                row => (row.Integer(), row.Integer() == 1, row.Integer()))
            .SingleOrDefault();
        var (passes, isWholeInbox) = RegionInbox.ChangedPasses(session, region);
        if (passes.Count == 0 && !isStale)
        {
            return null;
        }

        var remembered = memory?.Version == version ? memory : RegionMemory.Empty;
        var field = remembered.Field ?? RegionBlocks.Load(session, region);
        var survey = new RegionSurvey(field, remembered.Tallies);
        passes.ForEach(pass => Hear(session, survey, pass));

        var heard = passes.SelectMany(pass => pass).ToList();
        var sites = isWholeInbox ? survey.Sites(new HeldOrigins(session, region, heard).In) : [];
        var landmarks = sites.Count == 0 ? Landmarks.None : LandmarkTables.Near(session, region.Box, SeepRows.WidestCatchmentM);
        var seeps = sites.Select(each => SiteAssessment.Assess(each.Site, each.Tally, landmarks)).OfType<Seep>().ToList();
        var next = new RegionMemory(Random.Shared.NextInt64(), sites.ToDictionary(each => each.Site.Key, each => each.Tally), field);
        return new RegionUpdate(region, revision, heard, RegionBlocks.TakeChanges(field), isWholeInbox ? seeps : null, next);
    });

    /// <summary>
    /// Returns false, and changes nothing, if the region has changed since the update was prepared:
    /// that fences off a repeat, and a grain that is active twice.
    /// </summary>
    public bool Commit(RegionUpdate update) => database.Write(session =>
    {
        var isNext = session.Execute($"""
            UPDATE regions SET revision = revision + 1, is_stale = {(update.Seeps is null ? 1 : 0)}, sums_version = {update.Memory.Version}
            WHERE id = {update.Region.Id} AND revision = {update.Revision}
            """) == 1;
        if (!isNext)
        {
            return false;
        }

        RegionInbox.Acknowledge(session, update.Region, update.Heard);
        RegionBlocks.Save(session, update.Region, update.Blocks);
        if (update.Seeps is not null)
        {
            SeepGrading.Replace(session, update.Region, update.Seeps);
        }

        return true;
    });

    /// <summary>Brings every region up to date on this thread, where there is no silo to ask.</summary>
    public void CatchUp()
    {
        while (Pending() is { Count: > 0 } regions)
        {
            foreach (var region in regions)
            {
                var memory = RegionMemory.Empty;
                while (Prepare(region, memory) is { } update && Commit(update))
                {
                    memory = update.Memory;
                }
            }
        }
    }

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
            if (ObservationTable.Find(session, entry.ObservationId) is not { } observation)
            {
                continue;
            }

            if (entry.IsHeld)
            {
                before.Add(observation);
            }

            if (entry.IsWanted)
            {
                after.Add(observation);
            }
        }

        survey.Replace(before, after);
    }
}
