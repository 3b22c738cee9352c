using OilSlick.Domain;

namespace OilSlick.Archive;

internal enum JobStatus
{
    Running,
    Done,

    /// <summary>It has ended, and some of its scenes failed.</summary>
    Failed,
    Cancelled,
}

/// <summary>Which scenes to process again, and how.</summary>
/// <param name="Filter">Place and period.</param>
/// <param name="OnlyFailed">Leaves out scenes whose latest run succeeded.</param>
/// <param name="Changes">JSON that only the pipeline reads.</param>
internal sealed record JobOrder(ArchiveFilter Filter, bool OnlyFailed, string Changes);

/// <summary>A reprocessing, and where it stands.</summary>
internal sealed record Job(string Id, JobOrder Order, DateTimeOffset Created, long Total)
{
    public JobStatus Status { get; init; }

    public long Done { get; init; }

    public long Failed { get; init; }

    /// <summary>When its first scene was taken up.</summary>
    public DateTimeOffset? Started { get; init; }

    /// <summary>When its latest scene ended.</summary>
    public DateTimeOffset? Advanced { get; init; }

    /// <summary>At its mean pace so far. Null until a scene has ended, and once the job has.</summary>
    public TimeSpan? TimeLeft(DateTimeOffset now) => Status == JobStatus.Running && Done + Failed > 0 && Started is { } started
        ? (now - started) * ((double)Math.Max(0, Total - Done - Failed) / (Done + Failed))
        : null;
}
