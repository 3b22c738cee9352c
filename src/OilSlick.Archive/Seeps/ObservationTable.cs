using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>The evidence for seeps. Publishing or withdrawing it fills the regions' inboxes in the same transaction.</summary>
internal static class ObservationTable
{
    private static readonly Statement Select = $"SELECT time, origins, sea, usable, sensor FROM observations";

    /// <summary>The source is the id of a scene or of an import.</summary>
    public static void Publish(Session session, string source, Observation observation)
    {
        var regions = observation.RegionsInReach().ToList();
        if (regions.Count == 0)
        {
            return;
        }

        var (id, time, look) = (Random.Shared.NextInt64(), observation.Time, observation.Look);
        var origins = PackedEvidence.Pack(observation.Origins);
        session.Execute(
            $"INSERT INTO observations VALUES ({id}, {source}, {time}, {origins}, {look?.Sea}, {look?.Usable}, {look?.Sensor})");
        OriginTable.Insert(session, id, observation.Origins);
        foreach (var region in regions)
        {
            session.Execute($"INSERT INTO regions (id, revision, is_stale) VALUES ({region.Id}, 0, 0) ON CONFLICT (id) DO NOTHING");
            session.Execute($"INSERT INTO region_observations VALUES ({region.Id}, {id}, {time}, 1, 0)");
        }
    }

    public static void Withdraw(Session session, string source)
    {
        session.Execute($"""
            UPDATE region_observations SET is_wanted = 0 WHERE observation_id IN (SELECT id FROM observations WHERE source = {source})
            """);
        session.Execute($"UPDATE observations SET source = NULL WHERE source = {source}");
    }

    /// <summary>A region has taken a withdrawn observation out of its sums. The last to do so deletes it.</summary>
    public static void Release(Session session, Region region, long id)
    {
        session.Execute($"DELETE FROM region_observations WHERE observation_id = {id} AND region = {region.Id}");
        if (!session.Exists($"SELECT 1 FROM region_observations WHERE observation_id = {id}") && Find(session, id) is { } observation)
        {
            OriginTable.Delete(session, id, observation.Origins);
            session.Execute($"DELETE FROM observations WHERE id = {id}");
        }
    }

    public static Observation? Find(Session session, long id) => session.Query($"{Select} WHERE id = {id}", Read).SingleOrDefault();

    /// <summary>A way to find a scene's origins in a box. Null if the scene gave no evidence.</summary>
    public static Func<GeoBox, List<Origin>>? OriginsOfScene(Session session, string sceneId)
    {
        var packed = session.Query($"SELECT origins FROM observations WHERE source = {sceneId}", row => row.Bytes()).SingleOrDefault();
        return packed is null ? null : box => PackedEvidence.UnpackOrigins(packed, box);
    }

    /// <summary>The current observations of a period that a region hears of. Oldest first.</summary>
    public static IEnumerable<Observation> Reaching(Session session, Region region, ArchiveFilter period) =>
        Reaching(session, region.Middle.Surroundings(0), period);

    /// <summary>The current observations of a period that are within the standard reach of a box, and some more. Oldest first.</summary>
    public static IEnumerable<Observation> Reaching(Session session, GeoBox box, ArchiveFilter period) => session
        .Query(
            $"""
            SELECT DISTINCT observation_id, time FROM region_observations
            WHERE {RegionConditions.Touching(box)} AND is_wanted = 1 AND {Conditions.Matching(period with { Box = null })}
            ORDER BY time
            """,
            row => row.Integer())
        .Select(id => Find(session, id))
        .OfType<Observation>();

    private static Observation Read(Row row)
    {
        var (time, origins) = (row.Time(), PackedEvidence.UnpackOrigins(row.Bytes()));
        return new(time, row.GeometryOrNull() is { } sea ? new Look(sea, row.Geometry(), row.Name<Sensor>()) : null, origins);
    }
}
