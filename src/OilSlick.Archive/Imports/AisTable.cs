using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>Vessels' position reports, filed by region and time.</summary>
internal static class AisTable
{
    public static void Insert(Session session, string importId, AisReport report) => session.Execute($"""
        INSERT INTO ais_reports VALUES ({importId}, {Region.At(report.Position).Id}, {report.Mmsi}, {report.VesselName}, {report.Time},
            {report.Position.Longitude}, {report.Position.Latitude}, {report.SpeedKnots}, {report.CourseDeg})
        """);

    public static IEnumerable<AisReport> Reports(Session session, GeoBox box, DateTimeOffset from, DateTimeOffset to) =>
        Region.Touching(box)
            .SelectMany(region => session.Query(
                $"""
                SELECT mmsi, vessel_name, time, longitude, latitude, speed_knots, course_deg FROM ais_reports
                WHERE region = {region.Id} AND time BETWEEN {from} AND {to} AND latitude BETWEEN {box.South} AND {box.North}
                    AND import_id IN (SELECT id FROM imports WHERE {AisImport.IsWhole})
                """,
                row => new AisReport((int)row.Integer(), row.TextOrNull(), row.Time(), row.Point(), row.RealOrNull(), row.RealOrNull())))
            .Where(report => box.Contains(report.Position));
}
