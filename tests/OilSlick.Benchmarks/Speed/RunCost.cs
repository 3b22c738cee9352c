using System.Diagnostics;

namespace OilSlick.Benchmarks;

/// <summary>What one run of a program cost, by GNU time.</summary>
internal sealed record RunCost(double WallS, double CpuS, double PeakMb)
{
    public static string Program { get; } = Environment.GetEnvironmentVariable("OILSLICK_PROGRAM") ?? "oilslick";

    public static RunCost Of(IReadOnlyList<string> commandLine)
    {
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%e %U %S %M", .. commandLine])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        process.BeginOutputReadLine();
        var errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        var figures = process.ExitCode == 0
            ? Array.ConvertAll(errors.TrimEnd().Split('\n')[^1].Split(' '), double.Parse)
            : throw new InvalidOperationException($"{commandLine[0]} failed: {errors}");
        return new(figures[0], figures[1] + figures[2], figures[3] / 1024);
    }

    public static RunCost Median(IEnumerable<RunCost> runs) =>
        new(Median(runs.Select(run => run.WallS)), Median(runs.Select(run => run.CpuS)), runs.Max(run => run.PeakMb));

    public static double Median(IEnumerable<double> values) => values.Order().ElementAt(values.Count() / 2);
}
