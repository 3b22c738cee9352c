using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>A scene's dark areas as they are stored and as they are output. Each outline is a GeoJSON MultiPolygon.</summary>
internal static class DarkAreaJson
{
    /// <summary>About 10 m, far finer than the cells that the outlines follow.</summary>
    private const int DegreeDigits = 4;

    public static JsonArray? Write(IReadOnlyList<DarkArea>? areas) => areas is null ? null : ArrayOf(areas, area => new JsonObject
    {
        ["area_km2"] = Math.Round(area.AreaKm2, 1),
        ["contrast_db"] = Math.Round(area.ContrastDb, 1),
        ["reason"] = area.Reason,
        ["outline"] = new JsonObject
        {
            ["type"] = "MultiPolygon",
            ["coordinates"] = ArrayOf(PolygonExtracter.GetPolygons(area.Outline).Cast<Polygon>(), WritePolygon),
        },
    });

    public static List<DarkArea>? Read(string? json) => json is null ? null : [.. Items(JsonNode.Parse(json)).Select(ReadArea)];

    private static JsonArray ArrayOf<T>(IEnumerable<T> items, Func<T, JsonNode> write) => new([.. items.Select(write)]);

    private static IEnumerable<JsonNode> Items(JsonNode? array) => array!.AsArray().OfType<JsonNode>();

    // RFC 7946 winds a shell anticlockwise and its holes clockwise.
    private static JsonArray WritePolygon(Polygon polygon) => ArrayOf(
        polygon.Holes.Select(hole => hole.IsCCW ? hole.Reverse() : hole)
            .Prepend(polygon.Shell.IsCCW ? polygon.Shell : polygon.Shell.Reverse()),
        ring => ArrayOf(ring.Coordinates, point => new JsonArray(Math.Round(point.X, DegreeDigits), Math.Round(point.Y, DegreeDigits))));

    private static DarkArea ReadArea(JsonNode area) => new(
        new MultiPolygon([.. Items(area["outline"]!["coordinates"]).Select(ReadPolygon)]),
        (double)area["area_km2"]!,
        (double)area["contrast_db"]!,
        (string)area["reason"]!);

    private static Polygon ReadPolygon(JsonNode polygon)
    {
        var rings = Items(polygon)
            .Select(ring => new LinearRing([.. Items(ring).Select(point => new Coordinate((double)point[0]!, (double)point[1]!))]))
            .ToArray();
        return new(rings[0], rings[1..]);
    }
}
