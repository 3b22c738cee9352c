using System.Diagnostics;
using OilSlick.Archive;

namespace OilSlick.Grains;

internal static class RegionDelivery
{
    /// <summary>
    /// Returns once every region has heard all that was committed before the call, however much comes in meanwhile.
    /// The inboxes are in the archive, so after a crash calling this again is all that is needed.
    /// </summary>
    public static async Task DeliverToRegionsAsync(
        this IGrainFactory grains, ArchiveStore archive, CancellationToken cancellation = default)
    {
        var bounded = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount, CancellationToken = cancellation };
        var trace = Activity.Current?.Id;
        var regions = await Task.Run(archive.Regions.Pending, cancellation);
        for (; regions.Count > 0; regions = await Task.Run(archive.Regions.Stale, cancellation))
        {
            await Parallel.ForEachAsync(regions, bounded, async (region, stop) =>
            {
                while (!await grains.GetGrain<IRegionGrain>(region.Id).CallAsync(grain => grain.HearAsync(trace)))
                {
                    stop.ThrowIfCancellationRequested();
                }
            });
        }
    }
}
