using OilSlick.Imaging;
using OilSlick.Pipeline;
using Orleans.Placement;

namespace OilSlick.Grains;

[RandomPlacement, GrainType("object")]
internal sealed class ObjectGrain(Workshop workshop) : LongCallGrain(isOneOff: true), IObjectGrain
{
    public async Task<VerdictMessage?> Classify(Attempt attempt, int[] runs)
    {
        using var span = Instruments.StartSpan("object", attempt.Trace);
        var verdict = await attempt.RunAsync(workshop, run => run.Classify(RunMask.FromPacked(runs)));
        return verdict is null ? null : VerdictMessage.Of(verdict);
    }
}
