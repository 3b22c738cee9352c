using System.Runtime.CompilerServices;
using OilSlick.Domain;

namespace OilSlick.Feeds;

/// <summary>
/// Searches a catalogue a window of time after another, newest first. The cursor moves by windows and holds no next link,
/// since a link may expire, or be a secret.
/// </summary>
internal sealed class StacReader(
    StacSearch search, ProductFetcher fetcher, DateTimeOffset from, DateTimeOffset? to, string? band, TimeProvider clock) : IFeedReader
{
    private static readonly TimeSpan Window = TimeSpan.FromDays(90);

    public async Task CheckAsync(CancellationToken cancellation)
    {
        var end = to < clock.GetUtcNow() ? to.Value : clock.GetUtcNow();
        await foreach (var page in search.PagesAsync(end - Window, end, cancellation))
        {
            if (page.Select(item => item.Product(band)).FirstOrDefault(product => product is not null) is { } product)
            {
                // One that is missing says nothing about the others.
                await fetcher.CheckAccessAsync(product, mayBeMissing: true, cancellation);
            }
            else if (page.Count == 0)
            {
                await search.RequireCollectionAsync(cancellation);
            }

            break;
        }
    }

    public async IAsyncEnumerable<FeedPage> LookAsync(
        string? cursor, Func<string, bool> isKnown, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var (state, unusable, example) = (SearchCursor.Parse(cursor), 0, "");

        // A sweep that was interrupted knows nothing of the time since.
        for (var sweeps = state.Current is null ? 1 : 2; sweeps > 0; sweeps--)
        {
            state = state.Current is null ? state.Begin(clock.GetUtcNow(), from, to) : state;
            while (state.Current is { } sweep)
            {
                var start = sweep.Reached - sweep.From > Window ? sweep.Reached - Window : sweep.From;
                var pages = start <= sweep.Reached
                    ? search.PagesAsync(start, sweep.Reached, cancellation)
                    : AsyncEnumerable.Empty<IReadOnlyList<StacItem>>();
                await foreach (var page in pages)
                {
                    var items = new List<FeedItem>();
                    foreach (var item in page.Where(item => !isKnown(item.Key)))
                    {
                        if (item.Product(band) is { } product)
                        {
                            items.Add(new(item.Key, product.Address, product, clock.GetUtcNow() - item.Time < SearchCursor.Recent));
                        }
                        else
                        {
                            (unusable, example) = (unusable + 1, item.Id);
                        }
                    }

                    yield return new(items, state.ToJson(), Note());
                }

                state = state.Reach(start);
                yield return new([], state.ToJson(), Note());
            }
        }

        string? Note() =>
            unusable == 0 ? null : $"Items passed over for lack of the files that are read: {unusable:N0}, such as {example}.";
    }
}
