namespace OilSlick.Feeds;

/// <param name="Silence">How long a server may send nothing.</param>
/// <param name="FirstPause">Before the second try. It doubles.</param>
/// <param name="LongestPause">A longer wait is left to the caller's schedule.</param>
/// <param name="ProductBytes">All the files of one product.</param>
internal sealed record NetLimits(TimeSpan Silence, TimeSpan FirstPause, TimeSpan LongestPause, long ProductBytes)
{
    public const int Tries = 3;
    public const int Redirects = 5;
    public const int JsonBytes = 64 << 20;

    public static NetLimits Default { get; } =
        new(TimeSpan.FromSeconds(60), TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(30), 16_000_000_000);
}
