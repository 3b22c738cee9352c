using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Seeps;
using Orleans.Placement;

namespace OilSlick.Grains;

[RandomPlacement, GrainType("region")]
internal sealed class RegionGrain([PersistentState("region")] IPersistentState<RegionState> state, ArchiveStore archive)
    : LongCallGrain(isOneOff: false), IRegionGrain
{
    public Task<bool> HearAsync(string? trace) => Failures.PortablyAsync(async () =>
    {
        var region = new Region((int)this.GetPrimaryKeyLong());
        using var span = trace is null ? null : Instruments.StartSpan("region", trace)?.SetTag("region.id", region.Id);
        if (await Task.Run(() => archive.Regions.Prepare(region)) is not { } update)
        {
            return true;
        }

        if (!await Task.Run(() => archive.Regions.Commit(update)))
        {
            return false;
        }

        state.State = new()
        {
            Revision = update.Revision + 1,
            Candidates = update.Seeps.Count,
            Claims = update.Seeps.Count(seep => seep.Confidence == Confidence.High),
        };
        await state.WriteStateAsync();
        return update.Heard.Count < RegionInbox.MostEntries;
    });
}
