using Orleans.Concurrency;

namespace OilSlick.Grains;

/// <summary>A grain whose calls may take many minutes, and are safe to repeat.</summary>
[Alias("OilSlick.ILongCallGrain")]
internal interface ILongCallGrain : IGrain
{
    [Alias("is-at-work"), AlwaysInterleave]
    Task<bool> IsAtWork();
}

/// <param name="isOneOff">Leaves memory when its call has ended.</param>
internal abstract class LongCallGrain(bool isOneOff) : Grain, ILongCallGrain, IIncomingGrainCallFilter
{
    private int calls;

    // The question is a call too.
    public Task<bool> IsAtWork() => Task.FromResult(calls > 1);

    async Task IIncomingGrainCallFilter.Invoke(IIncomingGrainCallContext context)
    {
        calls++;
        try
        {
            await context.Invoke();
        }
        finally
        {
            if (--calls == 0 && isOneOff)
            {
                DeactivateOnIdle();
            }
        }
    }
}

/// <summary>Orleans may drop a message while silos join or leave, and a caller would then wait for the whole of a long timeout.</summary>
internal static class LongCalls
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    /// <exception cref="OrleansException">The request or its answer was lost.</exception>
    public static async Task<TAnswer> CallAsync<TGrain, TAnswer>(
        this TGrain grain, Func<TGrain, Task<TAnswer>> ask, TimeSpan? patience = null)
        where TGrain : ILongCallGrain
    {
        var call = ask(grain);
        for (var wasIdle = false; ;)
        {
            await ((Task)call.WaitAsync(patience ?? Patience))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
            if (call.IsCompleted)
            {
                return await call;
            }

            if (wasIdle)
            {
                call.Ignore();
                Instruments.TriesLost.Count("cause", "message");
                throw new OrleansException("A call between silos was lost.");
            }

            wasIdle = await IsIdleAsync(grain);
        }
    }

    // If its silo is dead, the call itself fails.
    private static async Task<bool> IsIdleAsync(ILongCallGrain grain)
    {
        try
        {
            return !await grain.IsAtWork();
        }
        catch (Exception failure) when (failure.IsLoss())
        {
            return false;
        }
    }
}
