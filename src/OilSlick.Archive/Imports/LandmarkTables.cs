using NetTopologySuite.Geometries;
using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>Structures, known seeps and reviews of seeps, filed by region.</summary>
internal static class LandmarkTables
{
    /// <summary>All that can bear on seeps whose catchments, up to a radius, are centred in a box.</summary>
    public static Landmarks Near(Session session, GeoBox box, double catchmentM)
    {
        var reach = box.Grown(catchmentM + Landmarks.ReachM);
        return new(Structures(session, reach), KnownSeeps(session, reach), Reviews(session, reach));
    }

    public static List<KnownSeep> KnownSeeps(Session session, GeoBox box) => session.Query(
        $"""
        SELECT DISTINCT name, longitude, latitude FROM known_seeps
        WHERE {RegionConditions.Touching(box)} ORDER BY name, longitude, latitude
        """,
        row => new KnownSeep(row.Text(), row.Point())).ToList();

    public static List<SeepReview> Reviews(Session session, GeoBox box) => session.Query(
        $"SELECT longitude, latitude, review, time, reach_m FROM seep_reviews WHERE {RegionConditions.Touching(box)}",
        row => new SeepReview(row.Point(), row.Name<Review>(), row.Time(), row.Real())).ToList();

    public static void Insert(Session session, string importId, KnownSeep seep) => session.Execute($"""
        INSERT INTO known_seeps
        VALUES ({importId}, {Region.At(seep.Position).Id}, {seep.Name}, {seep.Position.Longitude}, {seep.Position.Latitude})
        """);

    public static void Insert(Session session, string importId, Infrastructure structure)
    {
        foreach (var region in Region.Touching(BoxOf(structure.Geometry)))
        {
            session.Execute($"""
                INSERT INTO structures
                VALUES ({importId}, {region.Id}, {structure.Name}, {structure.Kind}, {structure.Geometry},
                    {structure.Installed}, {structure.Removed})
                """);
        }
    }

    /// <summary>Tells the regions whose seeps an import's landmarks can bear on.</summary>
    public static void AlertRegions(Session session, string importId) => RegionTable.MarkStale(session, session
        .Query(
            $"SELECT region FROM structures WHERE import_id = {importId} UNION SELECT region FROM known_seeps WHERE import_id = {importId}",
            row => new Region((int)row.Integer()))
        .ToList()
        .SelectMany(region => Region.Touching(region.Box.Grown(SeepRows.WidestCatchmentM + Landmarks.ReachM))));

    private static List<Infrastructure> Structures(Session session, GeoBox box) => session.Query(
        $"SELECT name, kind, geometry, installed, removed FROM structures WHERE {RegionConditions.Touching(box)}",
        row => new Infrastructure(row.TextOrNull(), row.Name<InfrastructureKind>(), row.Geometry(), row.TimeOrNull(), row.TimeOrNull()))
        .ToList();

    private static GeoBox BoxOf(Geometry line)
    {
        var longitudes = line.Coordinates.Select(vertex => GeoPoint.Unwrap(vertex.X, near: line.Coordinate.X)).ToList();
        var bounds = line.EnvelopeInternal;
        return new(GeoPoint.Unwrap(longitudes.Min()), bounds.MinY, GeoPoint.Unwrap(longitudes.Max()), bounds.MaxY);
    }
}
