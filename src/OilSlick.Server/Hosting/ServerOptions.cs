using OilSlick.Pipeline;

namespace OilSlick.Server;

/// <summary>An online base map.</summary>
/// <param name="Url">With <c>{z}</c>, <c>{x}</c> and <c>{y}</c> in it.</param>
/// <param name="Credit">Plain text.</param>
internal sealed record OnlineTiles(string Url, string Credit)
{
    public string Origin => new Uri(Url).GetLeftPart(UriPartial.Authority);
}

internal sealed record ServerOptions
{
    public const string DefaultUrl = "http://localhost:5080";
    public const int DefaultRequestsPerSecond = 10_000;
    public const int DefaultUploadMb = 8_000;

    public IReadOnlyList<Uri> Urls { get; init; } = [new(DefaultUrl)];

    public AccessOptions Access { get; init; } = new();

    /// <summary>How to process a posted scene, unless its request says otherwise.</summary>
    public SceneRequest SceneTemplate { get; init; } = new("", new(), new());

    /// <summary>Each is a host, for any of its ports, or host:port.</summary>
    public IReadOnlyList<string> WebhookHosts { get; init; } = [];

    public OnlineTiles? Tiles { get; init; }

    /// <summary>From one address.</summary>
    public int RequestsPerSecond { get; init; } = DefaultRequestsPerSecond;

    public long UploadBytes { get; init; } = DefaultUploadMb * 1_000_000L;

    public LogSettings Logs { get; init; } = new();
}
