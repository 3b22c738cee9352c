using System.Text.Json;
using System.Text.Json.Nodes;

namespace OilSlick.Server;

/// <summary>A request's JSON object. Whatever is unknown or malformed in it is refused by name.</summary>
internal sealed class JsonBody(JsonElement root)
{
    public const int MostBytes = 64 * 1024;

    public static async Task<JsonBody> ReadAsync(HttpContext context, params string[] known)
    {
        RequireJson(context);
        return await ParseAsync(context, known) is { } root
            ? new(root)
            : throw ProblemException.BadParameter("body", "it is not a JSON object.");
    }

    public static async Task<JsonNode?> ReadAnyAsync(HttpContext context)
    {
        RequireJson(context);
        try
        {
            return await JsonNode.ParseAsync(context.Request.Body, cancellationToken: context.RequestAborted);
        }
        catch (JsonException)
        {
            throw ProblemException.BadParameter("body", "it is not JSON.");
        }
    }

    /// <summary>As one of the records that commands send.</summary>
    public static T Convert<T>(string name, JsonNode? json)
    {
        try
        {
            return json.Deserialize<T>(ArchiveJson.Strict) ?? throw ProblemException.BadParameter(name, "it is missing.");
        }
        catch (JsonException failure)
        {
            throw ProblemException.BadParameter(name, $"{failure.Path} is unknown, incomplete or of the wrong type. /api has the schema.");
        }
    }

    /// <summary>A member as it stands; null where it is absent.</summary>
    public JsonNode? Node(string name) => root.TryGetProperty(name, out var value) ? value.Deserialize<JsonNode>() : null;

    public bool Has(string name) => root.TryGetProperty(name, out _);

    /// <summary>Null where it is absent or null. A list is read as its items with commas between, as in a query.</summary>
    public string? Text(string name) => root.TryGetProperty(name, out var value) ? Parameters.Parse(name, "", _ => TextOf(value)) : null;

    public T Required<T>(string name, Func<string, T> parse) =>
        Parameters.Parse(
            name, Text(name) is { Length: > 0 } text ? text : throw ProblemException.BadParameter(name, "it is missing."), parse);

    private static void RequireJson(HttpContext context)
    {
        if (!context.Request.HasJsonContentType())
        {
            throw new ProblemException(StatusCodes.Status415UnsupportedMediaType, $"Content-Type: send {MediaTypes.Json}.");
        }
    }

    private static async Task<JsonElement?> ParseAsync(HttpContext context, string[] known)
    {
        try
        {
            using var document = await JsonDocument.ParseAsync(context.Request.Body, cancellationToken: context.RequestAborted);
            return document.RootElement.EnumerateObject().Select(member => member.Name).Except(known).FirstOrDefault() is { } unknown
                ? throw ProblemException.BadParameter(unknown, $"there is no such member. Use {string.Join(", ", known)}.")
                : document.RootElement.Clone();
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private static string? TextOf(JsonElement value)
    {
        try
        {
            return value.ValueKind switch
            {
                JsonValueKind.Array => string.Join(',', value.EnumerateArray().Select(TextOf)),
                JsonValueKind.Number => value.GetRawText(),
                _ => value.GetString(),
            };
        }
        catch (InvalidOperationException failure)
        {
            throw new FormatException("it is not text, a number or a list of them.", failure);
        }
    }
}
