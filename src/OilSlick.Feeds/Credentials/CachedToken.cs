namespace OilSlick.Feeds;

/// <summary>A token that is fetched once for all who wait for it, and again shortly before it expires.</summary>
internal sealed class CachedToken(Func<Task<(string Token, DateTimeOffset Expiry)>> fetch, TimeProvider clock)
{
    private static readonly TimeSpan Margin = TimeSpan.FromMinutes(1);

    private readonly Lock turn = new();
    private Task<(string Token, DateTimeOffset Expiry)>? latest;

    public async Task<string> GetAsync(CancellationToken cancellation)
    {
        Task<(string Token, DateTimeOffset Expiry)> current;
        lock (turn)
        {
            var isUsable = latest is { IsCompleted: false }
                || (latest is { IsCompletedSuccessfully: true } && latest.Result.Expiry - clock.GetUtcNow() > Margin);
            current = latest = isUsable ? latest! : fetch();
        }

        return (await current.WaitAsync(cancellation)).Token;
    }

    public void Forget()
    {
        lock (turn)
        {
            latest = latest is { IsCompleted: false } ? latest : null;
        }
    }
}
