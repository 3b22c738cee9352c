using System.Text;
using System.Text.Json;
using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>The parts of a slick that no query filters on. Their JSON is a stored format, so its names are spelt out here.</summary>
internal sealed record SlickDetails(
    SlickEnd Head,
    SlickEnd Tail,
    IReadOnlyList<GeoPoint> Centreline,
    IReadOnlyList<GeoPoint> BranchTips,
    IReadOnlyDictionary<string, double> Features,
    IReadOnlyList<string> Reasons)
{
    public static SlickDetails Of(Slick slick) =>
        new(slick.Head, slick.Tail, slick.Centreline, slick.BranchTips, slick.Features, slick.Reasons);

    public static SlickDetails Parse(string json)
    {
        using var document = JsonDocument.Parse(json);
        var root = document.RootElement;
        return new(
            ReadEnd(root.GetProperty("head")),
            ReadEnd(root.GetProperty("tail")),
            [.. root.GetProperty("centreline").EnumerateArray().Select(ReadPoint)],
            [.. root.GetProperty("branch_tips").EnumerateArray().Select(ReadPoint)],
            root.GetProperty("features").EnumerateObject().ToDictionary(feature => feature.Name, feature => feature.Value.GetDouble()),
            [.. root.GetProperty("reasons").EnumerateArray().Select(reason => reason.GetString()!)]);
    }

    public string ToJson()
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            WriteEnd(json, "head", Head);
            WriteEnd(json, "tail", Tail);
            WriteArray(json, "centreline", Centreline, point => WritePoint(json, point));
            WriteArray(json, "branch_tips", BranchTips, point => WritePoint(json, point));
            json.WriteStartObject("features");
            foreach (var (name, value) in Features)
            {
                json.WriteNumber(name, value);
            }

            json.WriteEndObject();
            WriteArray(json, "reasons", Reasons, json.WriteStringValue);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private static GeoPoint ReadPoint(JsonElement pair) => new(pair[0].GetDouble(), pair[1].GetDouble());

    private static SlickEnd ReadEnd(JsonElement end) =>
        new(ReadPoint(end.GetProperty("position")), ReadNumber(end, "width_m"), ReadNumber(end, "contrast_db"));

    private static double? ReadNumber(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out var number) ? number.GetDouble() : null;

    private static void WriteNumber(Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } known)
        {
            json.WriteNumber(name, known);
        }
    }

    private static void WritePoint(Utf8JsonWriter json, GeoPoint point)
    {
        json.WriteStartArray();
        json.WriteNumberValue(point.Longitude);
        json.WriteNumberValue(point.Latitude);
        json.WriteEndArray();
    }

    private static void WriteEnd(Utf8JsonWriter json, string name, SlickEnd end)
    {
        json.WriteStartObject(name);
        json.WritePropertyName("position");
        WritePoint(json, end.Position);
        WriteNumber(json, "width_m", end.WidthM);
        WriteNumber(json, "contrast_db", end.ContrastDb);
        json.WriteEndObject();
    }

    private static void WriteArray<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }
}
