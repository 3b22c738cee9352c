using Microsoft.Extensions.Logging;

namespace OilSlick.Server;

/// <summary>Ends a silo that cannot go on, such as one that the others have declared dead, with one line and not a crash dump.</summary>
internal sealed partial class SiloExit(ILogger<SiloExit> logger) : IFatalErrorHandler
{
    // The log is written on another thread.
    private static readonly TimeSpan FlushTime = TimeSpan.FromMilliseconds(200);

    public bool IsUnexpected(Exception exception) => true;

    public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null)
    {
        LogExit(exception, context?.Split('\n')[0] ?? "no cause was given");
        Thread.Sleep(FlushTime);

        // A graceful stop would go on working beside the silos that have taken its grains over.
        Environment.Exit(1);
    }

    [LoggerMessage(LogLevel.Critical, "This silo must stop, and its supervisor should start it again: {Cause}")]
    private partial void LogExit(Exception? failure, string cause);
}
