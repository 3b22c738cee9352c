using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Pipeline;

namespace OilSlick.Server;

/// <summary>The body of <c>POST /jobs</c>.</summary>
internal sealed record JobRequest
{
    /// <summary>A caller who chooses it can safely ask again.</summary>
    public string? Id { get; init; }

    public bool OnlyFailed { get; init; }

    public RequestChanges Changes { get; init; } = new();

    public static string NewId() => $"job-{Guid.NewGuid():N}"[..12];
}

/// <summary>What commands ask of an archive's jobs, in their own process or in a server's.</summary>
internal interface IJobs
{
    JobReport Start(ArchiveFilter filter, JobRequest request);

    /// <summary>Oldest first.</summary>
    IReadOnlyList<JobReport> List();

    JobReport Find(string id);

    JobReport Cancel(string id);

    JobReport Retry(string id);
}

internal sealed class LocalJobs(ArchiveStore archive) : IJobs
{
    public JobReport Start(ArchiveFilter filter, JobRequest request) => JobReport.Of(
        archive.Jobs.Add(
            request.Id ?? JobRequest.NewId(), new(filter, request.OnlyFailed, request.Changes.ToJson()), DateTimeOffset.UtcNow),
        archive);

    public IReadOnlyList<JobReport> List() => [.. archive.Jobs.List().Select(job => JobReport.Of(job, archive))];

    public JobReport Find(string id) =>
        JobReport.Of(archive.Jobs.Find(id) ?? throw new InputException(id, "there is no such job. `oilslick jobs` lists them."), archive);

    public JobReport Cancel(string id)
    {
        archive.Jobs.Cancel(id);
        return Find(id);
    }

    public JobReport Retry(string id)
    {
        archive.Jobs.Retry(id);
        return Find(id);
    }
}
