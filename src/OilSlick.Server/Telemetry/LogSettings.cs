using Microsoft.Extensions.Logging;
using OpenTelemetry.Logs;

namespace OilSlick.Server;

/// <summary>What is logged to standard error, and in what form. Where an OTLP endpoint is set, the same goes there.</summary>
/// <param name="IsVerbose">Adds each scene's outcome, and Orleans' own warnings.</param>
/// <param name="IsJson">One object a line, with the message's fields and its trace.</param>
internal sealed record LogSettings(bool IsVerbose = false, bool IsJson = false)
{
    private const string Timestamp = "yyyy-MM-dd'T'HH:mm:ss.fff'Z'";

    public void Apply(ILoggingBuilder logging)
    {
        logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("OilSlick", IsVerbose || IsJson ? LogLevel.Information : LogLevel.Warning)
            .AddFilter("Orleans", IsVerbose ? LogLevel.Warning : LogLevel.Critical)
            .AddFilter("Polly", LogLevel.None)
            .AddFilter("Orleans.Runtime.FatalErrorHandler", LogLevel.Error)
            .AddFilter("Orleans.Runtime.Silo", LogLevel.Error)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .Configure(options => options.ActivityTrackingOptions = ActivityTrackingOptions.TraceId | ActivityTrackingOptions.SpanId);
        _ = IsJson
            ? logging.AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp, json.IncludeScopes) = (Timestamp, true, true))
            : logging.AddSimpleConsole(
                text => (text.TimestampFormat, text.UseUtcTimestamp, text.SingleLine) = ($"{Timestamp} ", true, true));
        if (Otlp.IsWanted("LOGS"))
        {
            logging.AddOpenTelemetry(logs =>
            {
                logs.IncludeFormattedMessage = true;
                logs.SetResourceBuilder(Otlp.Resource()).AddOtlpExporter();
            });
        }
    }
}
