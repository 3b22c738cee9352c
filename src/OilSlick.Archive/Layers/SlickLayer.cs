using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>The output fields of a slick. Their names are a contract.</summary>
internal static class SlickLayer
{
    public static FeatureLayer Of(IEnumerable<Slick> slicks) =>
        FeatureLayer.Of("slicks", OgcGeometryType.MultiPolygon, slicks, slick => slick.Outline, Columns);

    private static Column<Slick>[] Columns =>
    [
        new("id", FieldType.Text, slick => slick.Id),
        new("scene", FieldType.Text, slick => slick.SceneId),
        new("time", FieldType.Time, slick => slick.Time),
        new("method", FieldType.Text, slick => slick.Method),
        new("probability", FieldType.Real, slick => Rounded(slick.Probability, 4)),
        new("area_km2", FieldType.Real, slick => Rounded(slick.AreaKm2, 4)),
        new("length_km", FieldType.Real, slick => Math.Round(slick.LengthKm, 3)),
        new("contrast_db", FieldType.Real, slick => Rounded(slick.ContrastDb, 2)),
        new("wind_ms", FieldType.Real, slick => slick.Wind is { } wind ? Math.Round(wind.SpeedMs, 2) : null),
        new("wind_from_deg", FieldType.Real, slick => slick.Wind?.FromDeg is { } degrees ? Math.Round(degrees) : null),
        new("ends", FieldType.Json, slick => Positions([slick.Head.Position, slick.Tail.Position])),
        new("seeps", FieldType.Json, slick => Texts(slick.SeepIds)),
        .. SeepLayer.SlickColumns,
        new("centreline", FieldType.Json, slick => Positions(slick.Centreline)),
        new("reasons", FieldType.Json, slick => Texts(slick.Reasons)),
        new("features", FieldType.Json, slick => Numbers(slick.Features)),
        new("tips", FieldType.Json, slick => Positions(slick.Tips)),
        new("no_seep_reason", FieldType.Text, slick => slick.NoSeepReason),
    ];

    private static double? Rounded(double? value, int digits) => value is { } known ? Math.Round(known, digits) : null;

    private static JsonArray Positions(IEnumerable<GeoPoint> points) =>
        new([.. points.Select(point => new JsonArray(Math.Round(point.Longitude, 6), Math.Round(point.Latitude, 6)))]);

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    private static JsonObject Numbers(IReadOnlyDictionary<string, double> numbers) =>
        new(numbers.Select(number => KeyValuePair.Create(number.Key, (JsonNode?)Math.Round(number.Value, 5))));
}
