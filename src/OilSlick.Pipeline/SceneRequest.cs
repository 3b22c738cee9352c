using System.Text.Json;
using System.Text.Json.Serialization;
using OilSlick.Domain;

namespace OilSlick.Pipeline;

/// <summary>
/// All that is needed to process a scene, on any silo and after any restart. Its JSON is a stored format that leaves out
/// default values, so a new option whose default is null, false or zero changes no stored request and no run's id.
/// </summary>
internal sealed record SceneRequest(string Source, ReadOptions Read, DetectionOptions Detection)
{
    public const int DefaultTileSize = 2048;

    /// <summary>The side of a tile in working pixels. It changes no result.</summary>
    public int TileSize { get; init; } = DefaultTileSize;

    /// <summary>Set for a one-off detection: the scene goes by this name, and needs neither a time nor a place.</summary>
    public string? OneOffName { get; init; }

    public bool DrawsQuickLook { get; init; }

    public bool DrawsMask { get; init; }

    /// <summary>Set for a product that must be fetched. Its source is then its address, or the copy that a run reads.</summary>
    public RemoteProduct? Origin { get; init; }

    /// <summary>What users call the source.</summary>
    [JsonIgnore]
    public string Shown => Origin?.Address ?? Source;

    public static SceneRequest Parse(string json) => JsonSerializer.Deserialize(json, RequestJson.Default.SceneRequest)!;

    public string ToJson() => JsonSerializer.Serialize(this, RequestJson.Default.SceneRequest);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
    UseStringEnumConverter = true)]
[JsonSerializable(typeof(SceneRequest))]
[JsonSerializable(typeof(RequestChanges))]
internal sealed partial class RequestJson : JsonSerializerContext;
