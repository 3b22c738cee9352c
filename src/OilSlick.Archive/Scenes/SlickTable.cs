using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>The slicks of all current runs.</summary>
internal sealed class SlickTable(Database database)
{
    private static readonly Statement Select = $"""
        SELECT details, id, scene_id, time, method, probability, area_km2, length_km, contrast_db, outline,
            (SELECT review FROM slick_reviews WHERE slick_id = slicks.id), wind_ms, wind_from_deg
        FROM slicks
        """;

    /// <summary>Oldest first.</summary>
    public IEnumerable<Slick> List(ArchiveFilter filter) => filter.Box is { } box
        ? Attributed(session => InBox(session, filter, box))
        : Attributed(session => session.Scan(InOrder(Conditions.Matching(filter)), Read));

    public IEnumerable<Slick> OfScene(string sceneId) => Where($"scene_id = {sceneId}");

    public Slick? Find(string id) => Where($"id = {id}").SingleOrDefault();

    public static void Insert(Session session, Slick slick)
    {
        var box = GeoBox.Around(slick.Outline);
        session.Execute($"""
            INSERT INTO slicks (id, scene_id, time, cell, west, south, east, north,
                method, probability, area_km2, length_km, contrast_db, wind_ms, wind_from_deg, outline, details)
            VALUES ({slick.Id}, {slick.SceneId}, {slick.Time}, {SlickCells.Of(box)}, {box.West}, {box.South}, {box.East}, {box.North},
                {slick.Method}, {slick.Probability}, {slick.AreaKm2}, {slick.LengthKm}, {slick.ContrastDb},
                {slick.Wind?.SpeedMs}, {slick.Wind?.FromDeg}, {slick.Outline}, {SlickDetails.Of(slick).ToJson()})
            """);
    }

    /// <summary>As they were detected, before the archive's other evidence is brought to bear.</summary>
    public static IEnumerable<Slick> AsDetected(Session session, Statement condition) =>
        session.Query(InOrder(condition), Read);

    private static Statement InOrder(Statement condition) => $"{Select} WHERE {condition} ORDER BY time, id";

    // Sorting ids in the index, and not whole rows, lets the first slicks out before the rest are read.
    private static IEnumerable<Slick> InBox(Session session, ArchiveFilter filter, GeoBox box) => session
        .Scan($"{SlickCells.IdsMatching(filter, box)} ORDER BY time, id", row => row.Text())
        .SelectMany(id => AsDetected(session, $"id = {id}"))
        .Where(slick => box.Intersects(slick.Outline));

    private IEnumerable<Slick> Where(Statement condition) => Attributed(session => AsDetected(session, condition));

    private IEnumerable<Slick> Attributed(Func<Session, IEnumerable<Slick>> query) =>
        database.Stream(session => query(session).Select(new SlickSources(session).Attribute));

    private static Slick Read(Row row)
    {
        var details = SlickDetails.Parse(row.Text());
        return new()
        {
            Id = row.Text(),
            SceneId = row.Text(),
            Time = row.TimeOrNull(),
            Method = row.Text(),
            Probability = row.RealOrNull(),
            AreaKm2 = row.RealOrNull(),
            LengthKm = row.Real(),
            ContrastDb = row.RealOrNull(),
            Outline = row.Geometry(),
            Review = row.NameOrNull<Review>(),
            Wind = row.RealOrNull() is { } speedMs ? new Wind(speedMs, row.RealOrNull()) : null,
            Head = details.Head,
            Tail = details.Tail,
            Centreline = details.Centreline,
            BranchTips = details.BranchTips,
            Features = details.Features,
            Reasons = details.Reasons,
        };
    }
}
