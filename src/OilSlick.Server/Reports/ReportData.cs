using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Seeps;
using OilSlick.Tables;

namespace OilSlick.Server;

/// <summary>What a report's script draws, as JSON in which no markup can stand.</summary>
internal static class ReportData
{
    private const double MarginM = 10_000;
    private const double LocatorMarginM = 1_000_000;
    private const int LandPixels = 2_048;
    private const int LocatorPixels = 400;
    private const int CoverageCells = 400;

    public static string Of(ArchiveStore archive, IReadOnlyList<Seep> seeps, IReadOnlyList<SeepEvidence> evidence, ArchiveFilter filter)
    {
        var scenes = new SceneQueries(archive.Database);
        var places = new MultiPoint([.. seeps.Select(seep => new Point(seep.Position.ToCoordinate()))]);
        var box = OnMap((seeps.Count > 0 ? GeoBox.Around(places) : filter.Box ?? scenes.Extent()?.Box ?? GeoBox.World).Grown(MarginM));
        var spanM = Wgs84.DistanceM(new(box.West, box.South), new(box.East, box.North));
        var surroundings = OnMap(box.Grown(spanM));

        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            Write(json, "box", box.ToJson());
            Write(json, "land", Land(surroundings, LandPixels));
            Write(json, "locator", Land(OnMap(box.Grown(LocatorMarginM)), LocatorPixels));
            json.WritePropertyName("coverage");
            Coverage.Count(scenes, new(surroundings, CoverageCells, CoverageCells), filter, CancellationToken.None).WriteTo(json);
            Write(json, "seeps", SeepLayer.Of(seeps));
            json.WriteStartArray("evidence");
            foreach (var each in evidence)
            {
                json.WriteStartObject();
                json.WriteString("seep", each.Seep.Id);
                Write(json, "history", SeepCollection.HistoryOf(each.Seep, each.History));
                Write(json, "slicks", SlickLayer.Of(each.Slicks));
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    private static GeoBox OnMap(GeoBox box) => box with
    {
        South = Math.Clamp(box.South, -MapTile.MostLatitude, MapTile.MostLatitude - 1),
        North = Math.Clamp(box.North, 1 - MapTile.MostLatitude, MapTile.MostLatitude),
    };

    private static JsonObject Land(GeoBox box, int pixels) => new()
    {
        ["bbox"] = box.ToJson(),
        ["href"] = ReportAssets.DataUrl(
            MediaTypes.Png, LandPicture.Draw(box with { East = box.East + (box.West > box.East ? 360 : 0) }, pixels, pixels)),
    };

    private static void Write(Utf8JsonWriter json, string name, JsonNode value)
    {
        json.WritePropertyName(name);
        value.WriteTo(json);
    }

    private static void Write(Utf8JsonWriter json, string name, FeatureLayer layer)
    {
        json.WriteStartObject(name);
        json.WriteStartArray("features");
        foreach (var feature in layer.Features)
        {
            GeoJsonWriter.WriteFeature(json, layer.Fields, feature);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}
