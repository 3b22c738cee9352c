using System.Text.Json.Nodes;
using OilSlick.Domain;
using OilSlick.Pipeline;

namespace OilSlick.Server;

/// <summary>The detection flags of a command, as it posts them. What is left out has the command's default.</summary>
internal sealed record SceneSettings
{
    public ReadOptions Read { get; init; } = new();

    public DetectionOptions Detection { get; init; } = new();

    public int TileSize { get; init; } = SceneRequest.DefaultTileSize;

    /// <summary>With another name for each file that they name.</summary>
    public SceneSettings WithFiles(Func<string, string, string> rename)
    {
        string? Renamed(string member, string? file) => file is null ? null : rename(member, file);
        return this with
        {
            Read = Read with
            {
                WindFile = Renamed("wind_file", Read.WindFile),
                Land = Read.Land == ReadOptions.NoLand ? Read.Land : Renamed("land", Read.Land),
            },
            Detection = Detection with { ModelFile = Renamed("model_file", Detection.ModelFile) },
        };
    }
}

/// <summary>Holds what a caller sends to the limits of the flags, and to the files that it may name.</summary>
internal sealed class PostedSettings(ServerOptions options, AllowedPaths paths)
{
    /// <summary>A request that lacks only its source. With no settings, it is the server's own.</summary>
    public SceneRequest Read(HttpContext context, JsonNode? json)
    {
        if (json is null)
        {
            return options.SceneTemplate;
        }

        var settings = JsonBody.Convert<SceneSettings>(ReceivedFiles.SettingsField, json)
            .WithFiles((member, file) => Uploads.IsUpload(file) ? file : paths.Require(context, member, file));
        var read = settings.Read;
        Check("pixel_size_m", read.PixelSizeM, 1, 2000);
        Check("source_pixel_size_m", read.SourcePixelSizeM, 0.1, 2000);
        Check("wind_ms", read.WindMs, 0, 60);
        Check("land_buffer_m", read.LandBufferM, 0, 20_000);
        Check("incidence_deg", read.IncidenceDeg, 10, 70);
        Check("tile_size", settings.TileSize, 32, 16_384);
        return new("", read, settings.Detection) { TileSize = settings.TileSize };
    }

    private static void Check(string member, double? value, double least, double most)
    {
        if (value is { } number)
        {
            Parameters.Parse(member, $"{number}", text => ValueSyntax.Number(text, least, most));
        }
    }
}
