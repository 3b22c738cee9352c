using System.Data.Common;

namespace OilSlick.Domain;

/// <summary>Something that the work needs is away for now, and the input is not at fault.</summary>
/// <param name="message">Holds no secret.</param>
/// <param name="retryAfter">How long the other side asked us to wait.</param>
internal sealed class TryLaterException(string message, TimeSpan? retryAfter = null) : Exception(message)
{
    // PostgreSQL gave up on a write that had stalled, and rolled it back.
    private const string IdleTransactionEnded = "25P03";

    public TimeSpan? RetryAfter { get; } = retryAfter;

    /// <summary>Whether a failure is this, or a database that is away.</summary>
    public static bool Covers(Exception failure) =>
        failure is TryLaterException or DbException { IsTransient: true } or DbException { SqlState: IdleTransactionEnded };
}
