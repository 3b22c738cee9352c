using System.Data.Common;
using System.Text.Json.Nodes;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Grains;

namespace OilSlick.Server;

/// <summary>What a supervisor and a monitor ask for.</summary>
internal sealed class TelemetryEndpoints(EventTable events, ArchiveStore archive, ISiloStatusOracle silo, SiloDrain drain) : IEndpoints
{
    private static readonly TimeSpan StoreTimeout = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();
    private Task storeCheck = Task.CompletedTask;

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapRead("/healthz", context => context.SendJsonAsync(new JsonObject { ["status"] = "alive" }));
        routes.MapRead("/readyz", ReadyAsync);
        routes.MapPrometheusScrapingEndpoint("/metrics");
    }

    private async Task ReadyAsync(HttpContext context)
    {
        if (await WhyNotReadyAsync(context.RequestAborted) is { } reason)
        {
            throw new ProblemException(StatusCodes.Status503ServiceUnavailable, reason);
        }

        await context.SendJsonAsync(new JsonObject { ["status"] = "ready" });
    }

    // Anyone may ask, so neither the database nor the store is named.
    private async Task<string?> WhyNotReadyAsync(CancellationToken cancellation)
    {
        if (drain.Started.IsCancellationRequested)
        {
            return "The silo is finishing its scenes before it stops.";
        }

        try
        {
            events.LatestId();
            await CheckStore().WaitAsync(StoreTimeout, cancellation);
        }
        catch (DbException)
        {
            return "The archive's database does not answer.";
        }
        catch (Exception failure) when (failure is TryLaterException or TimeoutException)
        {
            return "The archive's store cannot be used.";
        }

        return silo.CurrentStatus == SiloStatus.Active ? null : $"The silo's status is {silo.CurrentStatus}.";
    }

    /// <summary>A volume that hangs would otherwise take another thread for every request.</summary>
    private Task CheckStore()
    {
        lock (gate)
        {
            if (storeCheck.IsCompleted)
            {
                storeCheck = Task.Run(archive.Blobs.Check);
            }

            return storeCheck;
        }
    }
}
