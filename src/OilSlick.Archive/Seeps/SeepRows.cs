using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>Seeps as rows.</summary>
internal static class SeepRows
{
    /// <summary>A seep lies within its catchment, and is filed under that one's centre.</summary>
    public static double WidestCatchmentM => Scale.Standard[^1].CatchmentM;

    public static IEnumerable<Seep> Where(Session session, Statement condition) => session.Query(
        $"""
        SELECT id, longitude, latitude, centre_longitude, centre_latitude, radius_m, confidence, detections, looks, p_value,
            uncertainty_m, first_seen, last_seen, mean_area_km2, source, name, review, note,
            radar_detections, optical_detections, optical_looks, q_value, expected_by_chance, max_confidence
        FROM seeps WHERE {condition}
        """,
        Read);

    /// <summary>At least those whose catchments touch a box.</summary>
    public static IEnumerable<Seep> Near(Session session, GeoBox box) => Where(session, CentredIn(box.Grown(WidestCatchmentM)));

    /// <summary>For the tables of seeps and of retired ones.</summary>
    public static Statement CentredIn(GeoBox box)
    {
        var sides = box.Envelopes.Select(side => Statement.Of($"centre_longitude BETWEEN {side.MinX} AND {side.MaxX}"));
        return $"""
            {RegionConditions.Touching(box)} AND centre_latitude BETWEEN {box.South} AND {box.North} AND ({Statement.Join(" OR ", sides)})
            """;
    }

    /// <summary>Events are written by a trigger on insertion, so a row is never updated in place.</summary>
    public static void Rewrite(Session session, Seep seep)
    {
        session.Execute($"DELETE FROM seeps WHERE id = {seep.Id}");
        session.Execute($"""
            INSERT INTO seeps VALUES ({seep.Id}, {Region.At(seep.Catchment.Centre).Id}, {seep.Position.Longitude}, {seep.Position.Latitude},
                {seep.Catchment.Centre.Longitude}, {seep.Catchment.Centre.Latitude}, {seep.Catchment.RadiusM},
                {seep.Confidence}, {seep.Detections}, {seep.Looks}, {seep.PValue}, {seep.UncertaintyM}, {seep.FirstSeen}, {seep.LastSeen},
                {seep.MeanAreaKm2}, {seep.Source}, {seep.Name}, {seep.Review}, {seep.Note},
                {seep.RadarDetections}, {seep.OpticalDetections}, {seep.OpticalLooks},
                {seep.QValue}, {seep.ExpectedByChance}, {seep.MaxConfidence})
            """);
    }

    private static Seep Read(Row row) => new()
    {
        Id = row.Text(),
        Position = row.Point(),
        Catchment = new(row.Point(), row.Real()),
        Confidence = row.Name<Confidence>(),
        Detections = (int)row.Integer(),
        Looks = (int?)row.IntegerOrNull(),
        PValue = row.RealOrNull(),
        UncertaintyM = row.Real(),
        FirstSeen = row.Time(),
        LastSeen = row.Time(),
        MeanAreaKm2 = row.RealOrNull(),
        Source = row.Name<OilSource>(),
        Name = row.TextOrNull(),
        Review = row.NameOrNull<Review>(),
        Note = row.TextOrNull(),
        RadarDetections = (int)row.Integer(),
        OpticalDetections = (int)row.Integer(),
        OpticalLooks = (int?)row.IntegerOrNull(),
        QValue = row.RealOrNull(),
        ExpectedByChance = row.RealOrNull(),
        MaxConfidence = row.Name<Confidence>(),
    };
}
