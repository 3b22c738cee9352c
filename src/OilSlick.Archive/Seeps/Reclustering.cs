using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>Seeps worked out on demand from the stored evidence.</summary>
internal static class Reclustering
{
    /// <summary>A region at a time, to bound memory. A seep that the regions also keep has its lasting id.</summary>
    public static IEnumerable<Seep> BySignificance(Session session, ArchiveFilter filter, IReadOnlyList<Scale> scales)
    {
        var (box, catchmentM) = (filter.Box ?? GeoBox.World, scales[^1].CatchmentM);
        var wanted = Region.Touching(box.Grown(catchmentM + FalseDiscoveries.ReachM)).ToHashSet();
        var regions = session.Query($"SELECT id FROM regions", row => new Region((int)row.Integer())).Where(wanted.Contains).ToList();
        var candidates = regions.SelectMany(region =>
        {
            var observations = Scale.ReachM(scales) <= Scale.StandardReachM
                ? ObservationTable.Reaching(session, region, filter)
                : ObservationTable.Reaching(session, region.Box.Grown(Scale.ReachM(scales)), filter);
            var landmarks = LandmarkTables.Near(session, region.Box, catchmentM);
            return SignificanceClustering.Candidates(observations, region.Box, scales, landmarks);
        }).ToList();
        return Lineage.Inherit(FalseDiscoveries.Grade(candidates, candidates), SeepRows.Near(session, box))
            .Select(seep => seep.Id is "" ? seep with { Id = Lineage.NewId("query", seep) } : seep);
    }

    public static IEnumerable<Seep> AsPaper(Session session, ArchiveFilter filter, double radiusM)
    {
        var box = filter.Box ?? GeoBox.World;
        var observations = ObservationTable.Reaching(session, box, filter).ToList();
        return PaperClustering.Seeps(observations, radiusM, LandmarkTables.Near(session, box, radiusM))
            .Select(seep => seep with { Id = Lineage.NewId("paper", seep) });
    }
}
