using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>
/// Brings seeps, bright targets and AIS tracks to bear on slicks as they are read, so that no slick is rewritten when those change.
/// </summary>
internal sealed class SlickSources(Session session)
{
    private readonly Dictionary<Region, PointIndex<Seep>> seepsByRegion = [];
    private readonly bool hasAis = session.Exists($"SELECT 1 FROM ais_reports");

    // Slicks come scene by scene.
    private SceneContext? scene;

    public Slick Attribute(Slick slick)
    {
        if (scene?.Id != slick.SceneId)
        {
            var look = RunTable.LookOf(session, slick.SceneId);
            var edge = look is not null || slick.Method == Slick.ImportedMethod ? new SeaEdge(look) : null;
            var targets = RunTable.BrightTargetsOf(session, slick.SceneId);
            scene = new(slick.SceneId, edge, new(targets, target => target.Position, SlickOrigins.BrightTargetReachM));
        }

        // With no edge, positions are pixels.
        return scene.Edge is null
            ? slick
            : SlickAttribution.Attribute(slick with { Vessels = VesselsAlong(slick) }, SeepsAt, scene.Edge, scene.BrightTargets);
    }

    private List<VesselMatch> VesselsAlong(Slick slick)
    {
        if (!hasAis || slick.Time is not { } time)
        {
            return [];
        }

        var box = GeoBox.Around(slick.Outline).Grown(VesselRanking.ReachM);
        return VesselRanking.Rank(
            slick, time, AisTable.Reports(session, box, time - VesselRanking.Lookback, time + VesselRanking.LongestGap));
    }

    private IEnumerable<Seep> SeepsAt(GeoPoint tip)
    {
        var region = Region.At(tip);
        if (!seepsByRegion.TryGetValue(region, out var seeps))
        {
            seepsByRegion[region] = seeps = new(
                SeepRows.Near(session, region.Box), seep => seep.Catchment.Centre, SeepRows.WidestCatchmentM);
        }

        return seeps.Within(tip, SeepRows.WidestCatchmentM).Where(seep => seep.Catchment.Contains(tip));
    }

    private sealed record SceneContext(string Id, SeaEdge? Edge, PointIndex<BrightTarget> BrightTargets);
}
