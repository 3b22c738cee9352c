using Microsoft.Extensions.DependencyInjection;
using OilSlick.Grains;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace OilSlick.Server;

internal static class TelemetryServices
{
    /// <summary>Listens to the whole process, and so to its silo too.</summary>
    public static IServiceCollection AddTelemetry(this IServiceCollection services)
    {
        var telemetry = services.AddOpenTelemetry().WithMetrics(metrics =>
        {
            metrics.SetResourceBuilder(Otlp.Resource())
                .AddMeter(Instruments.Name, "Microsoft.AspNetCore.Hosting", "Microsoft.Orleans", "System.Runtime")
                .AddPrometheusExporter();
            _ = Otlp.IsWanted("METRICS") ? metrics.AddOtlpExporter() : null;
        });
        if (Otlp.IsWanted("TRACES"))
        {
            // Probes and a map's tiles would bury the scenes' traces.
            telemetry.WithTracing(tracing => tracing.SetResourceBuilder(Otlp.Resource())
                .AddSource(Instruments.Name)
                .AddAspNetCoreInstrumentation(requests => requests.Filter = context => HttpMethods.IsPost(context.Request.Method))
                .AddOtlpExporter());
        }

        return services.AddSingleton<ServerMetrics>().AddSingleton<IEndpoints, TelemetryEndpoints>();
    }
}
