using System.Diagnostics;
using OilSlick.Archive;
using OilSlick.Detection;
using OilSlick.Domain;
using OilSlick.Imaging;
using OilSlick.Pipeline;

namespace OilSlick.Grains;

/// <summary>A scene's way through its tile and object grains. It runs on the scene grain's scheduler.</summary>
internal sealed class SceneFanOut(IGrainFactory grains, Workshop workshop, Attempt attempt)
{
    // With the pause, longer than a cluster takes to notice that a silo is dead.
    private const int MostRejections = 240;

    private static readonly TimeSpan RejectionPause = TimeSpan.FromMilliseconds(500);

    // Enough to keep every core of a few silos busy, and few enough that no call waits long.
    private static readonly int MostCallsInFlight = Math.Max(16, 4 * Environment.ProcessorCount);

    private int calls;

    public double Share { get; private set; }

    private Attempt Traced => attempt with { Trace = Activity.Current?.Id };

    public async Task<SceneRun> DetectAsync(PendingRun pending)
    {
        var plan = await Instruments.TimeAsync("open", () => HereAsync(run => run.Plan()));
        await Instruments.TimeAsync("read", () => StageAsync(Pass.Read, plan.Strips, share: 0.4));
        await Instruments.TimeAsync("prepare", () => StageAsync(Pass.Prepare, plan.Blocks, share: 0.25));
        var objects = await Instruments.TimeAsync("segment", async () =>
        {
            var fragments = await AskAllAsync(
                plan.Tiles, share: 0.15, tile => Fresh<ITileGrain>().CallAsync(grain => grain.Segment(Traced, Window.Of(tile))));
            return await HereAsync(run => run.Stitch(fragments.Select(packed => RunMask.FromPacked(packed))));
        });
        var verdicts = await Instruments.TimeAsync("classify", () => AskAllAsync(
            objects, share: 0.1, mask => Fresh<IObjectGrain>().CallAsync(grain => grain.Classify(Traced, mask.ToPacked()))));
        var passed = objects.Zip(verdicts, (mask, verdict) => verdict is null ? null : new DetectedObject(mask, verdict.ToVerdict()));
        return await Instruments.TimeAsync("finish", () => HereAsync(run => run.Finish(pending, [.. passed.OfType<DetectedObject>()])));
    }

    private async Task<long[]> StageAsync(Pass pass, IReadOnlyList<PixelRect> windows, double share)
    {
        var sums = await AskAllAsync(
            windows, share, window => Fresh<ITileGrain>().CallAsync(grain => grain.Stage(Traced, pass, Window.Of(window))));
        return await HereAsync(run => run.Total(pass, sums));
    }

    // A key that is new for each call is placed anew, so a repeat can find another silo.
    private TGrain Fresh<TGrain>()
        where TGrain : IGrainWithStringKey => grains.GetGrain<TGrain>($"{attempt.Id}/{calls++}");

    private Task<T> HereAsync<T>(Func<OpenRun, T> step) => attempt.RunAsync(workshop, step);

    // Ends only when no call is left running, even after a failure, so that the staged data can be deleted.
    private async Task<TAnswer[]> AskAllAsync<TItem, TAnswer>(IReadOnlyList<TItem> items, double share, Func<TItem, Task<TAnswer>> ask)
    {
        var answers = new TAnswer[items.Count];
        var next = 0;
        await Task.WhenAll(Enumerable.Range(0, Math.Min(items.Count, MostCallsInFlight)).Select(async _ =>
        {
            try
            {
                for (var i = next++; i < items.Count; i = next++)
                {
                    answers[i] = await AskUntilDeliveredAsync(items[i], ask);
                    Share += share / items.Count;
                }
            }
            finally
            {
                next = items.Count;
            }
        }));
        return answers;
    }

    // A call that was turned away or lost did no harm. One that a silo died under is not repeated, since it may kill the next.
    private static async Task<TAnswer> AskUntilDeliveredAsync<TItem, TAnswer>(TItem item, Func<TItem, Task<TAnswer>> ask)
    {
        for (var rejections = 0; ; rejections++)
        {
            try
            {
                return await ask(item);
            }
            catch (OrleansException failure) when (failure is not SiloUnavailableException && rejections < MostRejections)
            {
                await Task.Delay(RejectionPause);
            }
        }
    }
}
