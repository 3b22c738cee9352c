using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace OilSlick.Server;

/// <summary>The records of <see cref="IArchive"/> between a command and a server: whole, and with no number rounded.</summary>
internal static class ArchiveJson
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        IgnoreReadOnlyProperties = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false), new WkbConverter() },
    };

    /// <summary>For requests: a setting that a server does not know must not be passed over.</summary>
    public static JsonSerializerOptions Strict { get; } = new(Options) { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow };

    /// <summary>A sequence is sent as it is enumerated.</summary>
    public static Task SendRecordAsync<T>(this HttpContext context, T answer) =>
        context.Response.WriteAsJsonAsync(answer, Options, MediaTypes.Json, context.RequestAborted);

    private sealed class WkbConverter : JsonConverter<Geometry>
    {
        public override Geometry Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new WKBReader().Read(reader.GetBytesFromBase64());

        public override void Write(Utf8JsonWriter writer, Geometry value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(value.AsBinary());
    }
}
