using System.Text.Json;
using System.Text.Json.Serialization;
using OilSlick.Domain;

namespace OilSlick.Feeds;

internal enum FeedKind
{
    Folder,
    Container,
    Stac,
}

/// <summary>Where a feed looks. Its JSON is a stored format.</summary>
/// <param name="Kind">What is there.</param>
/// <param name="Place">A full path or a URL, which may hold a signature.</param>
internal sealed record FeedSource(FeedKind Kind, string Place)
{
    public const string DefaultCollection = "sentinel-1-grd";

    public GeoBox? Box { get; init; }

    public string? Collection { get; init; }

    /// <summary>Null for the time when the feed was added.</summary>
    public DateTimeOffset? From { get; init; }

    public DateTimeOffset? To { get; init; }

    [JsonIgnore]
    public string Shown => Kind == FeedKind.Folder ? Place : RemoteAddress.Shown(Place);

    /// <summary>What stays the same when a feed is given a new period or a fresh signature.</summary>
    [JsonIgnore]
    public string Subject => $"{Shown.TrimEnd('/')}|{Collection}|{Box?.West},{Box?.South},{Box?.East},{Box?.North}";

    [JsonIgnore]
    public TimeSpan DefaultInterval => TimeSpan.FromSeconds(Kind switch { FeedKind.Folder => 10, FeedKind.Container => 60, _ => 600 });

    [JsonIgnore]
    public string DefaultName
    {
        get
        {
            var word = Catalogue.Known.FirstOrDefault(known => known.Root.AbsoluteUri == Place)?.Name
                ?? (Kind == FeedKind.Stac ? new Uri(Place).Host : Path.GetFileName(Shown.TrimEnd('/')));
            var plain = string.Concat(word.Take(40).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-')).Trim('-');
            return $"{(plain.Length > 0 ? plain : "feed")}-{RemoteAddress.Fingerprint(Subject, 4)}";
        }
    }

    /// <summary>A catalogue's name, or a URL with a box, is a search. Any other URL is a container, and the rest are folders.</summary>
    /// <exception cref="FormatException">The parts do not fit together.</exception>
    public static FeedSource Of(string place, GeoBox? box, string? collection, DateTimeOffset? from, DateTimeOffset? to)
    {
        var catalogue = Catalogue.Named(place);
        var url = catalogue?.Root ?? (Uri.TryCreate(place, UriKind.Absolute, out var given) && RemoteAddress.IsUrl(place) ? given : null);
        var isSearch = catalogue is not null || box is not null || collection is not null || from is not null || to is not null;
        if (url is null)
        {
            return isSearch
                ? throw new FormatException($"only a search has a box, a collection or a period. Give {Catalogue.Names}, or a URL.")
                : place.Length == 0 || place.Contains("://", StringComparison.Ordinal) || place.Contains('\0')
                    ? throw new FormatException($"give a folder, an http or https URL, or one of {Catalogue.Names}.")
                : new(FeedKind.Folder, Path.TrimEndingDirectorySeparator(Path.GetFullPath(place)));
        }

        // Catalogues' pages show the address of a collection.
        if (isSearch && url.Segments is [.., "collections/", _])
        {
            collection ??= RemoteAddress.NameOf(url);
            url = new UriBuilder(url) { Path = string.Concat(url.Segments[..^2]).TrimEnd('/') }.Uri;
        }

        return !isSearch ? new(FeedKind.Container, url.AbsoluteUri)
            : box is null ? throw new FormatException("a search of a catalogue needs a bbox: west, south, east and north.")
            : from > to ? throw new FormatException("the period ends before it starts.")
            : to is not null && from is null ? throw new FormatException("a period with an end needs a start.")
            : new(FeedKind.Stac, url.AbsoluteUri) { Box = box, Collection = collection ?? DefaultCollection, From = from, To = to };
    }

    /// <exception cref="FormatException">It would need escaping in a URL or a shell.</exception>
    public static string ParseName(string name) =>
        name.Length is > 0 and <= 64 && char.IsAsciiLetterOrDigit(name[0])
        && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.')
            ? name
            : throw new FormatException("give up to 64 letters, digits, dashes, dots and underscores, starting with a letter or digit.");

    public static FeedSource Parse(string json) => JsonSerializer.Deserialize(json, FeedJson.Default.FeedSource)!;

    public string ToJson() => JsonSerializer.Serialize(this, FeedJson.Default.FeedSource);

    public override string ToString() => Shown;
}

internal sealed class BoxConverter : JsonConverter<GeoBox>
{
    public override GeoBox Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize(ref reader, FeedJson.Default.DoubleArray) is [var west, var south, var east, var north]
            ? new(west, south, east, north)
            : throw new JsonException();

    public override void Write(Utf8JsonWriter writer, GeoBox value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, [value.West, value.South, value.East, value.North], FeedJson.Default.DoubleArray);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UseStringEnumConverter = true,
    Converters = [typeof(BoxConverter)])]
[JsonSerializable(typeof(FeedSource))]
[JsonSerializable(typeof(SearchCursor))]
[JsonSerializable(typeof(double[]))]
internal sealed partial class FeedJson : JsonSerializerContext;
