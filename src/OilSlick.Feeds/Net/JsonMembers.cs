using System.Globalization;
using System.Text.Json.Nodes;

namespace OilSlick.Feeds;

/// <summary>Reads a stranger's JSON. What is absent or of another type is null.</summary>
internal static class JsonMembers
{
    public static JsonNode? At(this JsonNode? node, params string[] path) =>
        path.Aggregate(node, (parent, name) => (parent as JsonObject)?[name]);

    public static string? Text(this JsonNode? node, params string[] path) =>
        node.At(path) is JsonValue value && value.TryGetValue(out string? text) ? text : null;

    public static double? Number(this JsonNode? node, params string[] path) =>
        node.At(path) is JsonValue value && value.TryGetValue(out double number) ? number : null;

    public static DateTimeOffset? Time(this JsonNode? node, params string[] path) =>
        DateTimeOffset.TryParse(node.Text(path), CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) ? time : null;

    public static IEnumerable<JsonObject> Objects(this JsonNode? node, string name) =>
        (node.At(name) as JsonArray)?.OfType<JsonObject>() ?? [];
}
