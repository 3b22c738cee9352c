namespace OilSlick.Archive;

/// <summary>A source that is looked at again and again.</summary>
/// <param name="Name">What users call it.</param>
/// <param name="Source">Text that only its reader knows. It may hold a signed URL.</param>
/// <param name="Request">How its scenes are to be processed.</param>
/// <param name="Interval">From the end of one look to the start of the next.</param>
internal sealed record Feed(string Name, string Source, string Request, TimeSpan Interval)
{
    /// <summary>Whether it was added by somebody who may name any path.</summary>
    public bool IsOperators { get; init; }

    public DateTimeOffset Added { get; init; }

    /// <summary>When it was last added, or added again.</summary>
    public DateTimeOffset Saved { get; init; }

    public long Revision { get; init; }

    public string? Cursor { get; init; }

    public DateTimeOffset Due { get; init; }

    /// <summary>When the last look that came to its end began.</summary>
    public DateTimeOffset? CaughtUp { get; init; }

    /// <summary>Since the last success.</summary>
    public int Failures { get; init; }

    public string? Error { get; init; }

    public string? Note { get; init; }

    public bool HasCaughtUp => CaughtUp >= Saved;

    /// <summary>How long something new may have gone unnoticed.</summary>
    public TimeSpan Lag(DateTimeOffset now) => TimeSpan.FromTicks(Math.Max(0, (now - (CaughtUp ?? Added)).Ticks));

    public override string ToString() => Name;
}
