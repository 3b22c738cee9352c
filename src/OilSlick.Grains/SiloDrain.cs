namespace OilSlick.Grains;

/// <summary>Lets a silo that is about to stop finish its scenes, while it takes on no more.</summary>
internal sealed class SiloDrain : IDisposable
{
    private readonly CancellationTokenSource draining = new();
    private int scenesAtWork;

    public CancellationToken Started => draining.Token;

    public async Task HoldWhileAsync(Func<Task> work)
    {
        Interlocked.Increment(ref scenesAtWork);
        try
        {
            await work();
        }
        finally
        {
            Interlocked.Decrement(ref scenesAtWork);
        }
    }

    /// <summary>Whatever is unfinished after that time is tried again, elsewhere or at the next start.</summary>
    public async Task DrainAsync(TimeSpan longest)
    {
        await draining.CancelAsync();
        using var limit = new CancellationTokenSource(longest);
        while (Volatile.Read(ref scenesAtWork) > 0 && !limit.IsCancellationRequested)
        {
            await Task.Delay(50);
        }
    }

    public void Dispose() => draining.Dispose();
}
