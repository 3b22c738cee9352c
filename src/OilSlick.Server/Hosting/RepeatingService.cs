using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OilSlick.Grains;

namespace OilSlick.Server;

/// <summary>Work that is done again and again while the server runs. A failure is logged once, however many rounds it lasts.</summary>
internal abstract partial class RepeatingService(TimeSpan pause, TimeProvider clock, ILogger logger) : BackgroundService
{
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromSeconds(2);

    protected TimeProvider Clock => clock;

    protected ILogger Logger => logger;

    protected abstract Task RoundAsync(CancellationToken stopping);

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        string? lastCause = null;
        while (true)
        {
            try
            {
                await RoundAsync(stoppingToken);
                lastCause = null;
            }
            catch (Exception failure) when (!stoppingToken.IsCancellationRequested)
            {
                if (failure.Message != lastCause)
                {
                    LogRound(logger, failure.IsOutage() || failure.IsLoss() ? null : failure, lastCause = failure.Message);
                }

                await Task.Delay(PauseAfterFailure, clock, stoppingToken);
            }

            await Task.Delay(pause, clock, stoppingToken);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Background work failed, and will be tried again: {Cause}")]
    private static partial void LogRound(ILogger logger, Exception? failure, string cause);
}
