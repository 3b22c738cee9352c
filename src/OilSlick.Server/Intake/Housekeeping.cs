using Microsoft.Extensions.Logging;
using OilSlick.Grains;
using OilSlick.Pipeline;

namespace OilSlick.Server;

/// <summary>Keeps the dispatcher alive, whichever silos die, and closes what this silo no longer needs.</summary>
internal sealed class Housekeeping(Workshop workshop, IGrainFactory grains, TimeProvider clock, ILogger<Housekeeping> logger)
    : RepeatingService(TimeSpan.FromSeconds(1), clock, logger)
{
    protected override async Task RoundAsync(CancellationToken stopping)
    {
        workshop.CloseEnded();
        await grains.GetGrain<IDispatcherGrain>(0).Round().WaitAsync(stopping);
    }
}
