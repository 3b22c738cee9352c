using Microsoft.Extensions.Configuration;
using OpenTelemetry.Resources;

namespace OilSlick.Server;

/// <summary>Nothing is sent anywhere unless one of OpenTelemetry's standard variables says where.</summary>
internal static class Otlp
{
    private static readonly string Instance = $"{Environment.MachineName}-{Environment.ProcessId}";

    /// <param name="signal">TRACES, METRICS or LOGS.</param>
    public static bool IsWanted(string signal) => Variable($"OTEL_{signal}_EXPORTER") != "none"
        && (Variable("OTEL_EXPORTER_OTLP_ENDPOINT") ?? Variable($"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT")) is not null;

    /// <summary>The exporters read their variables from a host's configuration, which takes no other variable.</summary>
    public static void AddOtlpVariables(this IConfigurationBuilder configuration) => configuration.AddInMemoryCollection(
        Environment.GetEnvironmentVariables().Keys.Cast<string>()
            .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal))
            .ToDictionary(name => name, Variable));

    public static ResourceBuilder Resource() =>
        ResourceBuilder.CreateDefault().AddService("oilslick", serviceInstanceId: Instance).AddEnvironmentVariableDetector();

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
