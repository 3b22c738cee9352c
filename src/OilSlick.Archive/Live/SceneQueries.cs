using NetTopologySuite.Geometries;
using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>Where and when an archive has anything.</summary>
internal sealed record Extent(GeoBox Box, DateTimeOffset First, DateTimeOffset Last);

/// <summary>Scenes by any field, in any order, and what they add up to.</summary>
internal sealed class SceneQueries(Database database)
{
    public static IReadOnlyList<QueryField> Fields { get; } =
    [
        new("id", FieldType.Text),
        new("source", FieldType.Text),
        new("time", FieldType.Time) { IsNullable = true },
        new("mission", FieldType.Text) { IsNullable = true },
        new("status", FieldType.Text) { Choices = ["queued", "running", "done", "failed"] },
        new("method", FieldType.Text) { Sql = "(SELECT method FROM runs WHERE scene_id = scenes.id)", IsNullable = true },
        new("slicks", FieldType.Integer) { Sql = "COALESCE((SELECT slick_count FROM runs WHERE scene_id = scenes.id), 0)" },
    ];

    public IEnumerable<Ranked<Scene>> Read(ItemQuery query, int batchSize) => database.Stream(session => KeysetPaging.Read(
        session,
        "scenes",
        $"SELECT id FROM scenes WHERE {Conditions.Matching(query.Filter)}",
        query,
        batchSize,
        id => SceneTable.Find(session, id) is { } scene && query.Filter.Box?.Intersects(scene.Footprint!) != false ? scene : null));

    public IReadOnlyDictionary<SceneStatus, long> CountByStatus() => database.Read(session =>
    {
        var counts = session.Query(
            $"SELECT status, COUNT(*) FROM scenes GROUP BY status", row => (row.Name<SceneStatus>(), row.Integer())).ToDictionary();
        return Enum.GetValues<SceneStatus>().ToDictionary(status => status, status => counts.GetValueOrDefault(status));
    });

    public long CountSlicks() =>
        database.Read(session => session.Query($"SELECT COALESCE(SUM(slick_count), 0) FROM runs", row => row.Integer()).Single());

    /// <summary>A source that could not be opened is listed, but not in use.</summary>
    public bool IsSourceInUse(string source) =>
        database.Read(session => session.Exists($"SELECT 1 FROM scenes WHERE source = {source} AND wanted_run_id IS NOT NULL"));

    /// <summary>Where each scene would have shown oil, newest first.</summary>
    public IEnumerable<(DateTimeOffset Time, Geometry Usable)> Looks(ArchiveFilter filter) => database.Stream(session => session.Scan(
        $"""
        SELECT time, usable FROM scenes CROSS JOIN runs
        WHERE scene_id = scenes.id AND time IS NOT NULL AND usable IS NOT NULL AND {Conditions.Matching(filter)} ORDER BY time DESC
        """,
        row => (row.Time(), row.Geometry())));

    /// <summary>Of scenes, and of seeps, which may come from a user's table alone. Null for an empty archive.</summary>
    public Extent? Extent() => database.Read(session => session.Query(
        $"""
        SELECT MIN(west), MIN(south), MAX(east), MAX(north), MIN(first), MAX(last), MAX(CASE WHEN west > east THEN 1 ELSE 0 END),
            MIN(CASE WHEN west < 0 THEN west + 360 ELSE west END), MAX(CASE WHEN east < 0 THEN east + 360 ELSE east END),
            MAX(CASE WHEN west < 0 AND east >= 0 THEN 1 ELSE 0 END)
        FROM (
            SELECT west, south, east, north, time AS first, time AS last FROM scenes WHERE west IS NOT NULL AND time IS NOT NULL
            UNION ALL SELECT longitude, latitude, longitude, latitude, first_seen, last_seen FROM seeps) AS places
        """,
        ReadExtent).Single());

    // The narrower of the boxes that avoid the antimeridian and Greenwich.
    private static Extent? ReadExtent(Row row)
    {
        if (row.RealOrNull() is not { } west)
        {
            return null;
        }

        var (box, first, last) = (new GeoBox(west, row.Real(), row.Real(), row.Real()), row.Time(), row.Time());
        box = row.Integer() == 1 ? box with { West = -180, East = 180 } : box;
        var (pacificWest, pacificEast, crossesGreenwich) = (row.Real(), row.Real(), row.Integer() == 1);
        var isPacific = !crossesGreenwich && pacificWest <= 180 && pacificEast > 180 && pacificEast - pacificWest < box.East - box.West;
        return new(isPacific ? box with { West = pacificWest, East = pacificEast - 360 } : box, first, last);
    }
}
