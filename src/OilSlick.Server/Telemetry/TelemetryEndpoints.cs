using System.Data.Common;
using System.Text.Json.Nodes;
using OilSlick.Archive;
using OilSlick.Grains;

namespace OilSlick.Server;

/// <summary>What a supervisor and a monitor ask for.</summary>
internal sealed class TelemetryEndpoints(EventTable events, ISiloStatusOracle silo, SiloDrain drain) : IEndpoints
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapRead("/healthz", context => context.SendJsonAsync(new JsonObject { ["status"] = "alive" }));
        routes.MapRead("/readyz", context => WhyNotReady() is { } reason
            ? throw new ProblemException(StatusCodes.Status503ServiceUnavailable, reason)
            : context.SendJsonAsync(new JsonObject { ["status"] = "ready" }));
        routes.MapPrometheusScrapingEndpoint("/metrics");
    }

    private string? WhyNotReady()
    {
        try
        {
            events.LatestId();
            return drain.Started.IsCancellationRequested ? "The silo is finishing its scenes before it stops."
                : silo.CurrentStatus == SiloStatus.Active ? null
                : $"The silo's status is {silo.CurrentStatus}.";
        }
        catch (DbException)
        {
            // Anyone may ask, so the database is not named.
            return "The archive's database does not answer.";
        }
    }
}
