using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>Slicks by any field, in any order.</summary>
internal sealed class SlickQueries(Database database)
{
    public static IReadOnlyList<QueryField> Fields { get; } =
    [
        new("id", FieldType.Text),
        new("scene", FieldType.Text) { Sql = "scene_id" },
        new("time", FieldType.Time),
        new("method", FieldType.Text),
        new("probability", FieldType.Real) { Sql = "ROUND(probability, 4)", IsNullable = true },
        new("area_km2", FieldType.Real) { Sql = "ROUND(area_km2, 4)", IsNullable = true },
        new("length_km", FieldType.Real) { Sql = "ROUND(length_km, 3)" },
        new("contrast_db", FieldType.Real) { Sql = "ROUND(contrast_db, 2)", IsNullable = true },
        new("wind_ms", FieldType.Real) { Sql = "ROUND(wind_ms, 2)", IsNullable = true },
        new("review", FieldType.Text)
        {
            Sql = "(SELECT review FROM slick_reviews WHERE slick_id = slicks.id)",
            IsNullable = true,
            Choices = ["confirmed", "rejected"],
        },
    ];

    /// <param name="query">What is wanted.</param>
    /// <param name="batchSize">How many the caller expects to take.</param>
    /// <param name="findsSources">False leaves out seeps, vessels and which end is the origin, which cost more than all the rest.</param>
    public IEnumerable<Ranked<Slick>> Read(ItemQuery query, int batchSize, bool findsSources) => database.Stream(session =>
    {
        var sources = findsSources ? new SlickSources(session) : null;
        return KeysetPaging.Read(session, "slicks", Candidates(query), query, batchSize, id =>
        {
            var slick = SlickTable.AsDetected(session, $"id = {id}").Single();
            return query.Filter.Box?.Intersects(slick.Outline) == false ? null : sources?.Attribute(slick) ?? slick;
        });
    });

    /// <summary>Those that count as evidence for a seep.</summary>
    public IReadOnlyList<string> IdsStartingIn(Catchment catchment) => database.Read(session => OriginTable.Near(session, catchment)
        .Where(cell => cell.IsHeld)
        .SelectMany(cell => cell.Origins)
        .Where(origin => origin.Kind != OriginKind.CutEnd && catchment.Contains(origin.Position))
        .Select(origin => origin.SlickId)
        .OfType<string>()
        .Distinct()
        .ToList());

    private static Statement Candidates(ItemQuery query)
    {
        bool FiltersOn(string name) => query.Fields.Any(filter => filter.Field.Name == name);
        var all = Statement.Of($"SELECT id FROM slicks WHERE {Conditions.Matching(query.Filter)}");

        // Reviews, ids and scenes each pick out fewer slicks than a box does.
        return FiltersOn("review") ? Statement.Of($"{all} AND id IN (SELECT slick_id FROM slick_reviews)")
            : query.Filter.Box is not { } box || box == GeoBox.World || FiltersOn("id") || FiltersOn("scene") ? all
            : SlickCells.IdsMatching(query.Filter, box);
    }
}
