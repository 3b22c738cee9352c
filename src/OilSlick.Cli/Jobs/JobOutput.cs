using System.Text.Json;
using OilSlick.Archive;
using OilSlick.Server;

namespace OilSlick.Cli;

internal static class JobOutput
{
    public static void PrintJson<T>(T jobs) => Terminal.PrintJson(writer => JsonSerializer.Serialize(writer, jobs, ArchiveJson.Options));

    public static void PrintTable(IReadOnlyList<JobReport> jobs) => TextTable.Print(
        jobs,
        new("Job", job => job.Id),
        new("Created", job => TimeText.Of(job.Created)),
        new("Method", job => job.Method),
        new("Status", job => SeepLayer.Word(job.Status)),
        new("Scenes", job => $"{job.Scenes}", IsNumber: true),
        new("Done", job => $"{job.Done}", IsNumber: true),
        new("Failed", job => $"{job.Failed}", IsNumber: true),
        new("Left", Left, IsNumber: true));

    public static void Print(JobReport job, bool asJson)
    {
        foreach (var failure in job.Failures)
        {
            Terminal.Error(failure.Error);
        }

        if (job.Failed > 0)
        {
            Terminal.Note($"A scene that failed keeps its earlier results. `oilslick jobs retry {job.Id}` tries those again.");
        }

        if (asJson)
        {
            PrintJson(job);
        }
        else
        {
            Terminal.Print($"{job.Id}: {SeepLayer.Word(job.Status)}. {Standing(job)}.");
        }
    }

    public static string Standing(JobReport job) =>
        $"{job.Done:N0} of {Terminal.Count(job.Scenes, "scene")} done, {job.Failed:N0} failed"
        + (Left(job) is { } left ? $", {left} left" : "");

    private static string? Left(JobReport job) => job.TimeLeftS is { } seconds ? ProgressBar.Duration(TimeSpan.FromSeconds(seconds)) : null;
}
