namespace OilSlick.Archive;

/// <summary>Stored as its number. Lower goes first.</summary>
internal enum Priority
{
    Live = 0,
    Backlog = 1,
}

internal enum ArrivalStatus
{
    /// <summary>It has yet to be fetched and identified.</summary>
    Waiting,

    /// <summary>Its scene is queued or running.</summary>
    Admitted,
    Done,
    Failed,
    Cancelled,
}

/// <summary>A source that the archive has promised to process.</summary>
/// <param name="Key">What tells it from all others.</param>
/// <param name="Source">What users see.</param>
/// <param name="Request">Text that only the pipeline reads. It may hold a signed URL.</param>
/// <param name="Priority">Passed on to its scene.</param>
internal sealed record Arrival(string Key, string Source, string Request, Priority Priority)
{
    public string? Feed { get; init; }

    public string? JobId { get; init; }

    public string? Trace { get; init; }

    public ArrivalStatus Status { get; init; }

    public string? SceneId { get; init; }

    /// <summary>Why it failed, or was last put off.</summary>
    public string? Error { get; init; }

    /// <summary>How often it has been put off.</summary>
    public int Tries { get; init; }

    /// <summary>How often opening it was started and never ended.</summary>
    public int BrokenTries { get; init; }
}
