using Microsoft.Extensions.DependencyInjection;
using OilSlick.Archive;
using OilSlick.Grains;
using OilSlick.Pipeline;
using OilSlick.Server;

namespace OilSlick.Cli.Tests;

public sealed class LongCallTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(1);

    [Fact]
    public async Task A_call_that_no_grain_works_on_is_lost()
    {
        var grain = new ScriptedGrain(true, true, false);
        var loss = await Assert.ThrowsAsync<OrleansException>(() => grain.CallAsync(_ => new TaskCompletionSource<int>().Task, Patience));
        Assert.Equal((true, 3), (loss.IsLoss(), grain.Questions));
    }

    [Fact]
    public async Task An_answer_that_crosses_the_question_is_taken()
    {
        var grain = new ScriptedGrain(true, null, false);
        Assert.Equal(3, await grain.CallAsync(each => each.Answer.Task, Patience));
    }

    [Fact]
    public async Task A_real_grain_is_at_work_while_its_call_waits_for_a_thread()
    {
        using var folder = new TemporaryFolder();
        using var archive = ArchiveStore.OpenOrCreate(folder.Root);
        await using var silo = new EmbeddedSilo(archive);
        await silo.StartAsync();
        var (pool, gate) = (silo.Services.GetRequiredService<ComputePool>(), new TaskCompletionSource<bool>());
        var busy = Task.WhenAll(Enumerable.Range(0, Environment.ProcessorCount).Select(_ => pool.RunAsync(() => gate.Task.Result)));
        var tile = silo.Grains.GetGrain<ITileGrain>("tile");

        var call = tile.Segment(new("try", new SceneRequest(folder["missing.tif"], new(), new()).ToJson()), new(0, 0, 1, 1));

        // A question may overtake the call. The limit only stops a hang.
        var isAtWork = false;
        for (var questions = 0; questions < 1_000 && !isAtWork; questions++)
        {
            await Task.Delay(50, TestContext.Current.CancellationToken);
            isAtWork = await tile.IsAtWork();
        }

        gate.SetResult(true);
        await busy;

        await Assert.ThrowsAsync<BadSceneException>(() => call);
        Assert.Equal((true, false), (isAtWork, await tile.IsAtWork()));
    }

    /// <summary>Null is a question that times out. With its last reply it answers how many it was asked.</summary>
    private sealed class ScriptedGrain(params bool?[] replies) : ILongCallGrain
    {
        public int Questions { get; private set; }

        public TaskCompletionSource<int> Answer { get; } = new();

        public Task<bool> IsAtWork()
        {
            var reply = replies[Questions++];
            _ = Questions == replies.Length && Answer.TrySetResult(Questions);
            return Task.FromResult(reply ?? throw new TimeoutException());
        }
    }
}
