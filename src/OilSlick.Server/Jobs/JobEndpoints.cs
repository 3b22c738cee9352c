using System.Text.Json;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Pipeline;

namespace OilSlick.Server;

/// <summary>Starting, following, cancelling and retrying a reprocessing.</summary>
internal sealed class JobEndpoints(ArchiveStore archive, PostedSettings settings, Workshop workshop) : IEndpoints
{
    private const int MostIdLength = 64;

    private readonly LocalJobs jobs = new(archive);

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost("/jobs", StartAsync);
        routes.MapRead("/jobs", context =>
        {
            Parameters.RequireJson(context);
            return context.SendRecordAsync(jobs.List());
        });
        routes.MapRead("/jobs/{id}", context => OnJobAsync(context, jobs.Find));
        routes.MapPost("/jobs/{id}/cancel", context => OnJobAsync(context, jobs.Cancel));
        routes.MapPost("/jobs/{id}/retry", context => OnJobAsync(context, jobs.Retry));
    }

    private Task OnJobAsync(HttpContext context, Func<string, JobReport> act)
    {
        Parameters.RequireJson(context);
        var id = context.RouteValue("id");
        return context.SendRecordAsync(archive.Jobs.Find(id) is null ? throw ProblemException.NoSuch("job", id) : act(id));
    }

    private async Task StartAsync(HttpContext context)
    {
        var filter = Parameters.Of(context, "bbox", "datetime").Filter();
        var request = JsonBody.Convert<JobRequest>("body", await JsonBody.ReadAnyAsync(context));
        if (request.Id is { } id
            && (id.Length is 0 or > MostIdLength || !id.All(each => char.IsAsciiLetterOrDigit(each) || each is '-' or '_')))
        {
            throw ProblemException.BadParameter("id", $"give up to {MostIdLength} letters, digits, hyphens and underscores.");
        }

        var job = jobs.Start(filter, request with { Changes = Checked(context, request.Changes) });
        (context.Response.StatusCode, context.Response.Headers.Location) = (StatusCodes.Status202Accepted, context.Url($"/jobs/{job.Id}"));
        await context.SendRecordAsync(job);
    }

    // A wrong method or model would fail every scene alike.
    private RequestChanges Checked(HttpContext context, RequestChanges changes)
    {
        var asked = changes.ApplyTo(new("", new(), new()));
        var allowed = settings.Read(context, JsonSerializer.SerializeToNode(
            new SceneSettings { Read = asked.Read, Detection = asked.Detection, TileSize = asked.TileSize }, ArchiveJson.Options));
        try
        {
            workshop.MethodFor(allowed.Detection);
        }
        catch (InputException refusal)
        {
            throw ProblemException.BadParameter("changes", refusal.Message);
        }

        return changes with { ModelFile = allowed.Detection.ModelFile, WindFile = allowed.Read.WindFile, Land = allowed.Read.Land };
    }
}
