using NetTopologySuite.Geometries;

namespace OilSlick.Domain;

internal enum SceneStatus
{
    Queued,
    Running,
    Done,
    Failed,
}

/// <summary>One acquisition in an archive, and how its latest processing went.</summary>
internal sealed record Scene(string Id, string Source, DateTimeOffset? Time, string? Mission, Geometry? Footprint)
{
    public SceneStatus Status { get; init; }

    public string? Error { get; init; }

    /// <summary>The method of the current run, which may be older than a failed one.</summary>
    public string? Method { get; init; }

    public int SlickCount { get; init; }

    /// <summary>What was assumed or passed over in the current run.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Of the current run, largest first. Null if there is none, or it did not look for them.</summary>
    public IReadOnlyList<DarkArea>? DarkAreas { get; init; }
}
