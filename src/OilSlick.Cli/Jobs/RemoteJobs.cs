using OilSlick.Domain;
using OilSlick.Server;

namespace OilSlick.Cli;

/// <summary>A server's jobs. Its calls block, and each is safe to repeat.</summary>
internal sealed class RemoteJobs(ServerClient server, CancellationToken cancellation) : IJobs
{
    public JobReport Start(ArchiveFilter filter, JobRequest request) =>
        Call<JobReport>(HttpMethod.Post, $"/jobs{SeepQuery.Of(filter)}", request with { Id = request.Id ?? JobRequest.NewId() });

    public IReadOnlyList<JobReport> List() => Call<List<JobReport>>(HttpMethod.Get, "/jobs");

    public JobReport Find(string id) => Call<JobReport>(HttpMethod.Get, PathOf(id));

    public JobReport Cancel(string id) => Call<JobReport>(HttpMethod.Post, $"{PathOf(id)}/cancel");

    public JobReport Retry(string id) => Call<JobReport>(HttpMethod.Post, $"{PathOf(id)}/retry");

    private static string PathOf(string id) => $"/jobs/{Uri.EscapeDataString(id)}";

    private T Call<T>(HttpMethod method, string path, JobRequest? body = null) =>
        server.CallAsync<T>(method, path, body, cancellation).GetAwaiter().GetResult();
}
