using OilSlick.Pipeline;
using Orleans.Placement;

namespace OilSlick.Grains;

// Orleans' default placement, and a stateless worker, would keep a scene's tiles on the scene's own silo.
[RandomPlacement, GrainType("tile")]
internal sealed class TileGrain(Workshop workshop) : LongCallGrain(isOneOff: true), ITileGrain
{
    public Task<long[]> Stage(Attempt attempt, Pass pass, Window window) =>
        WorkAsync(attempt, window, run => run.Stage(pass, window.ToRect()));

    public Task<int[]> Segment(Attempt attempt, Window window) =>
        WorkAsync(attempt, window, run => run.Segment(window.ToRect()).ToPacked());

    private async Task<T> WorkAsync<T>(Attempt attempt, Window window, Func<OpenRun, T> step)
    {
        using var span = Instruments.StartSpan("tile", attempt.Trace)?.SetTag("tile.left", window.Left).SetTag("tile.top", window.Top);
        var result = await attempt.RunAsync(workshop, step);
        Instruments.Tiles.Add(1);
        return result;
    }
}
