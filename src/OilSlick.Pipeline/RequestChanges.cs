using System.Text.Json;
using OilSlick.Domain;

namespace OilSlick.Pipeline;

/// <summary>What a reprocessing changes in each scene's request. What is null stays as it was. Its JSON is a stored format.</summary>
internal sealed record RequestChanges
{
    /// <summary>Another method also drops the scene's model, which was for the old one.</summary>
    public string? Method { get; init; }

    public string? ModelFile { get; init; }

    public DetectionMode? Mode { get; init; }

    public double? PixelSizeM { get; init; }

    public double? WindMs { get; init; }

    public string? WindFile { get; init; }

    public string? Land { get; init; }

    public double? LandBufferM { get; init; }

    public PixelUnits? Units { get; init; }

    public double? IncidenceDeg { get; init; }

    public int? TileSize { get; init; }

    public static RequestChanges Parse(string json) => JsonSerializer.Deserialize(json, RequestJson.Default.RequestChanges)!;

    public string ToJson() => JsonSerializer.Serialize(this, RequestJson.Default.RequestChanges);

    public SceneRequest ApplyTo(SceneRequest request)
    {
        var (read, detection) = (request.Read, request.Detection);
        var keepsWind = WindMs is null && WindFile is null;
        return request with
        {
            Source = request.Shown,
            TileSize = TileSize ?? request.TileSize,
            Detection = detection with
            {
                Method = Method ?? detection.Method,
                ModelFile = ModelFile ?? (Method is null ? detection.ModelFile : null),
                Mode = Mode ?? detection.Mode,
            },
            Read = read with
            {
                PixelSizeM = PixelSizeM ?? read.PixelSizeM,
                WindMs = keepsWind ? read.WindMs : WindMs,
                WindFile = keepsWind ? read.WindFile : WindFile,
                Land = Land ?? read.Land,
                LandBufferM = LandBufferM ?? read.LandBufferM,
                Units = Units ?? read.Units,
                IncidenceDeg = IncidenceDeg ?? read.IncidenceDeg,
            },
        };
    }
}
