using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>
/// Keeps q-values right across the borders of regions. Each depends on the candidates within a reach, so a region's commit
/// grades its neighbours' seeps again in the same transaction.
/// </summary>
internal static class SeepGrading
{
    public static void Replace(Session session, Region region, IReadOnlyList<Seep> seeps)
    {
        if (seeps.Count == 0 && !session.Exists($"SELECT 1 FROM seeps WHERE region = {region.Id}"))
        {
            return;
        }

        var inReach = region.Box.Grown(FalseDiscoveries.ReachM);
        var inReachOfThose = SeepRows.CentredIn(inReach.Grown(FalseDiscoveries.ReachM));
        var others = SeepRows.Where(session, $"region <> {region.Id} AND {inReachOfThose}").ToList();
        var ownIds = SeepIdentities.Replace(session, region, FalseDiscoveries.Grade(seeps, [.. seeps, .. others]));

        // A seep that has crossed the border is no longer its neighbour's.
        others.RemoveAll(seep => ownIds.Contains(seep.Id));
        var neighbours = others.FindAll(seep => inReach.Contains(seep.Catchment.Centre));
        var changed = FalseDiscoveries.Grade(neighbours, [.. seeps, .. others]).Except(neighbours).ToList();
        changed.ForEach(seep => SeepRows.Rewrite(session, seep));
        foreach (var neighbour in changed.Select(seep => Region.At(seep.Catchment.Centre)).Distinct())
        {
            session.Execute($"UPDATE regions SET regradings = regradings + 1 WHERE id = {neighbour.Id}");
        }
    }
}
