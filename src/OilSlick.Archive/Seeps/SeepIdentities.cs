using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>Keeps a seep's id while it grows, moves into another region, or fades and returns. No id is ever used elsewhere.</summary>
internal static class SeepIdentities
{
    /// <summary>Returns the ids that the seeps now have.</summary>
    public static HashSet<string> Replace(Session session, Region region, IEnumerable<Seep> seeps)
    {
        var earlier = SeepRows.Where(session, $"region = {region.Id}").ToDictionary(seep => seep.Id);
        var heirs = Lineage.Inherit(seeps, earlier.Values);
        foreach (var id in earlier.Keys.Except(heirs.Select(seep => seep.Id)))
        {
            session.Execute($"""
                INSERT INTO retired_seeps
                SELECT id, region, centre_longitude, centre_latitude, radius_m, detections FROM seeps WHERE id = {id}
                """);
            session.Execute($"DELETE FROM seeps WHERE id = {id}");
        }

        var ids = heirs.Select(seep => seep.Id).ToHashSet();
        foreach (var seep in heirs.Where(seep => seep != earlier.GetValueOrDefault(seep.Id)))
        {
            var id = seep.Id is not "" ? seep.Id : FromNeighbour(session, region, seep) ?? Revived(session, seep) ?? Unused(session, seep);
            SeepRows.Rewrite(session, seep with { Id = id });
            ids.Add(id);
        }

        return ids;
    }

    /// <summary>The seep that now stands where a retired one last did.</summary>
    public static Seep? Successor(Session session, string id) => session
        .Query($"SELECT centre_longitude, centre_latitude, radius_m FROM retired_seeps WHERE id = {id}", ReadCatchment)
        .ToList()
        .Select(place => Lineage.Successor(place, SeepRows.Near(session, place.Centre.Surroundings(place.RadiusM))))
        .SingleOrDefault();

    /// <summary>The seep has crossed a border. One of the two regions is behind, so the one that loses it looks again.</summary>
    private static string? FromNeighbour(Session session, Region region, Seep seep)
    {
        var former = SeepRows.Where(session, $"region <> {region.Id} AND {Near(seep)}")
            .Where(other => Lineage.AreOnePlace(other.Catchment, seep.Catchment))
            .MaxBy(other => other.Detections);
        RegionTable.MarkStale(session, former is null ? [] : [Region.At(former.Catchment.Centre)]);
        return former?.Id;
    }

    private static string? Revived(Session session, Seep seep)
    {
        var id = session
            .Query(
                $"""
                SELECT id, centre_longitude, centre_latitude, radius_m FROM retired_seeps
                WHERE {Near(seep)} ORDER BY detections DESC, id
                """,
                row => (Id: row.Text(), Catchment: ReadCatchment(row)))
            .FirstOrDefault(retired => Lineage.AreOnePlace(retired.Catchment, seep.Catchment)).Id;
        session.Execute($"DELETE FROM retired_seeps WHERE id = {id ?? ""}");
        return id;
    }

    private static string Unused(Session session, Seep seep) => Enumerable.Range(0, int.MaxValue)
        .Select(attempt => Lineage.NewId("seep", seep, attempt))
        .First(id => !session.Exists($"SELECT 1 FROM seeps WHERE id = {id} UNION ALL SELECT 1 FROM retired_seeps WHERE id = {id}"));

    private static Statement Near(Seep seep) => SeepRows.CentredIn(seep.Catchment.Centre.Surroundings(SeepRows.WidestCatchmentM));

    private static Catchment ReadCatchment(Row row) => new(row.Point(), row.Real());
}
