using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>
/// Brings seeps, bright targets and AIS tracks to bear on slicks as they are read, so that no slick is rewritten when those change.
/// </summary>
internal sealed class SlickSources(Session session)
{
    private readonly Dictionary<Region, PointIndex<Seep>> seepsByRegion = [];
    private readonly bool hasAis = session.Exists($"SELECT 1 FROM imports WHERE kind = {ImportKind.Ais} AND {AisImport.IsWhole}");

    // Slicks come scene by scene.
    private (string? Id, SlickAttribution? Attribution) scene;

    public Slick Attribute(Slick slick)
    {
        if (scene.Id != slick.SceneId)
        {
            scene = (slick.SceneId, AttributionIn(slick.SceneId, isImported: slick.Method == Slick.ImportedMethod));
        }

        return scene.Attribution?.Attribute(slick with { Vessels = VesselsAlong(slick) }) ?? slick;
    }

    /// <summary>Null for a picture with no georeferencing, whose positions are pixels.</summary>
    private SlickAttribution? AttributionIn(string sceneId, bool isImported)
    {
        var look = RunTable.LookOf(session, sceneId);
        if (look is null && !isImported)
        {
            return null;
        }

        return new(SeepsNear, new(look), RunTable.BrightTargetsOf(session, sceneId), ObservationTable.OriginsOfScene(session, sceneId));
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

    private List<Seep> SeepsNear(GeoPoint tip)
    {
        var region = Region.At(tip);
        if (!seepsByRegion.TryGetValue(region, out var seeps))
        {
            seepsByRegion[region] = seeps = new(
                SeepRows.Near(session, region.Box), seep => seep.Catchment.Centre, SeepRows.WidestCatchmentM);
        }

        return seeps.Within(tip, SlickAttribution.SearchM);
    }
}
