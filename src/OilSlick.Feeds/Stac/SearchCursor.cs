using System.Text.Json;

namespace OilSlick.Feeds;

/// <summary>A pass back through time.</summary>
/// <param name="Began">When, by the clock.</param>
/// <param name="Depth">An index into the cursor's depths.</param>
/// <param name="From">Where it will end.</param>
/// <param name="Reached">All that was taken after this has been seen.</param>
internal sealed record Sweep(DateTimeOffset Began, int Depth, DateTimeOffset From, DateTimeOffset Reached);

/// <summary>
/// How far a catalogue has been searched. Items are published late and out of order, and catalogues do not agree on a way to ask
/// for what is new. So the recent past is searched again at every look, and the more distant past less often.
/// </summary>
/// <param name="Swept">For each depth, when the last whole sweep that was at least so deep began.</param>
/// <param name="Current">The sweep that is under way.</param>
internal sealed record SearchCursor(DateTimeOffset[] Swept, Sweep? Current)
{
    /// <summary>An acquisition younger than this is news.</summary>
    public static readonly TimeSpan Recent = TimeSpan.FromDays(3);

    private static readonly (TimeSpan Every, TimeSpan Back)[] Depths =
    [
        (TimeSpan.Zero, Recent),
        (TimeSpan.FromDays(1), TimeSpan.FromDays(60)),
        (TimeSpan.FromDays(30), TimeSpan.MaxValue),
    ];

    public static SearchCursor Parse(string? json) =>
        json is null ? new(new DateTimeOffset[Depths.Length], null) : JsonSerializer.Deserialize(json, FeedJson.Default.SearchCursor)!;

    public string ToJson() => JsonSerializer.Serialize(this, FeedJson.Default.SearchCursor);

    /// <summary>Begins the deepest sweep that is due. Its depth counts from the last one, so an outage leaves no gap.</summary>
    public SearchCursor Begin(DateTimeOffset now, DateTimeOffset from, DateTimeOffset? to)
    {
        var depth = Enumerable.Range(0, Depths.Length).LastOrDefault(each => now - Swept[each] >= Depths[each].Every);
        var start = Swept[depth] - from > Depths[depth].Back ? Swept[depth] - Depths[depth].Back : from;
        return this with { Current = new(now, depth, start, to < now ? to.Value : now) };
    }

    /// <summary>Ends the sweep if that is as far as it goes.</summary>
    public SearchCursor Reach(DateTimeOffset time) => time > Current!.From
        ? this with { Current = Current with { Reached = time } }
        : new([.. Swept.Select((last, depth) => depth <= Current.Depth ? Current.Began : last)], null);
}
