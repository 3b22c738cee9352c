using Microsoft.Extensions.Logging;
using OilSlick.Archive;
using OilSlick.Grains;

namespace OilSlick.Server;

/// <summary>Does what follows from a change, where whoever made it stopped short: updates seeps, and deletes unused pictures.</summary>
internal sealed class CatchingUp(
    ArchiveStore archive, SlickPictureStore pictures, IGrainFactory grains, TimeProvider clock, ILogger<CatchingUp> logger)
    : RepeatingService(TimeSpan.FromSeconds(3), clock, logger)
{
    protected override async Task RoundAsync(CancellationToken stopping)
    {
        await grains.DeliverToRegionsAsync(archive, stopping);
        pictures.Sweep();
    }
}
