namespace OilSlick.Feeds.Tests;

/// <summary>Stands still until it is set. A wait on it ends at once, after whatever is to happen meanwhile.</summary>
internal sealed class SetClock : TimeProvider
{
    public static readonly DateTimeOffset Start = new(2025, 7, 10, 0, 0, 0, TimeSpan.Zero);
    public static readonly TimeSpan Settling = TimeSpan.FromSeconds(5);

    public DateTimeOffset Now { get; set; } = Start;

    public Action? Meanwhile { get; set; }

    public override DateTimeOffset GetUtcNow() => Now;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        Meanwhile?.Invoke();
        return base.CreateTimer(callback, state, TimeSpan.Zero, period);
    }
}
