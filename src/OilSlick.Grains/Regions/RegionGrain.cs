using OilSlick.Archive;
using OilSlick.Seeps;
using Orleans.Placement;

namespace OilSlick.Grains;

/// <summary>Accumulates a region's evidence. Its sums stay in memory while there is room, and its tallies are its state.</summary>
[RandomPlacement, GrainType("region")]
internal sealed class RegionGrain([PersistentState("region")] IPersistentState<RegionState> state, ArchiveStore archive, RegionCache cache)
    : LongCallGrain(isOneOff: false), IRegionGrain
{
    private RegionMemory memory = RegionMemory.Empty;

    private Region Region => new((int)this.GetPrimaryKeyLong());

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        if (state.State.PackedTallies is { } tallies)
        {
            memory = new(state.State.SumsVersion, PackedEvidence.UnpackTallies(tallies));
        }

        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        cache.Forget(Region);
        return Task.CompletedTask;
    }

    public Task<bool> HearAsync(string? trace) => Failures.PortablyAsync(async () =>
    {
        var region = Region;
        using var span = trace is null ? null : Instruments.StartSpan("region", trace)?.SetTag("region.id", region.Id);
        var before = memory with { Field = cache.Take(region, memory.Version) };
        if (await Task.Run(() => archive.Regions.Prepare(region, before)) is not { } update)
        {
            cache.Keep(region, before.Version, before.Field);
            return true;
        }

        if (!await Task.Run(() => archive.Regions.Commit(update)))
        {
            return false;
        }

        memory = update.Memory with { Field = null };
        cache.Keep(region, memory.Version, update.Memory.Field);
        if (update.Seeps is null)
        {
            return false;
        }

        state.State = new() { SumsVersion = memory.Version, PackedTallies = PackedEvidence.Pack(memory.Tallies) };
        await state.WriteStateAsync();
        return true;
    });
}
