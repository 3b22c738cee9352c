using OilSlick.Archive;
using OilSlick.Pipeline;

namespace OilSlick.Server;

internal sealed record JobFailure(string Source, string Error);

/// <summary>A job as the API and the commands give it. Its names are a contract.</summary>
internal sealed record JobReport(
    string Id,
    JobStatus Status,
    string? Method,
    DateTimeOffset Created,
    long Scenes,
    long Done,
    long Failed,
    double Progress,
    long? TimeLeftS,
    IReadOnlyList<JobFailure> Failures)
{
    private const int MostFailures = 100;

    public static JobReport Of(Job job, ArchiveStore archive) => new(
        job.Id,
        job.Status,
        RequestChanges.Parse(job.Order.Changes).Method,
        DateTimeOffset.FromUnixTimeSeconds(job.Created.ToUnixTimeSeconds()),
        job.Total,
        job.Done,
        job.Failed,
        job.Total == 0 ? 1 : Math.Round(Math.Min(1, (double)(job.Done + job.Failed) / job.Total), 4),
        (long?)job.TimeLeft(DateTimeOffset.UtcNow)?.TotalSeconds,
        job.Failed == 0 ? []
        : [.. archive.Arrivals.FailuresOfJob(job.Id, MostFailures).Select(each => new JobFailure(each.Source, each.Error!))]);
}
