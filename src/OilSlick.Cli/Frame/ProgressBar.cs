using System.Diagnostics;

namespace OilSlick.Cli;

/// <summary>A bar with the time left, shown only on a terminal.</summary>
internal sealed class ProgressBar(string label, int total) : IProgress<int>, IDisposable
{
    private const int Cells = 24;

    private readonly long started = Stopwatch.GetTimestamp();

    public void Report(int value) => Show(value);

    /// <summary>Items under way count as fractions.</summary>
    public void Show(double done)
    {
        var share = Math.Clamp(done / Math.Max(total, 1), 0, 1);
        var filled = (int)(share * Cells);
        var elapsed = Stopwatch.GetElapsedTime(started);
        var left = share > 0 && elapsed.TotalSeconds > 2 ? $", {Duration(elapsed * (1 - share) / share)} left" : "";
        Terminal.ShowStatus($"{label} {new string('█', filled)}{new string('░', Cells - filled)} {share * 100:0}% of {total}{left}");
    }

    public void Dispose() => Terminal.ShowStatus("");

    public static string Duration(TimeSpan time) =>
        time.TotalHours >= 2 ? $"{time.TotalHours:0} h"
        : time.TotalMinutes >= 2 ? $"{time.TotalMinutes:0} min"
        : $"{time.TotalSeconds:0} s";
}
