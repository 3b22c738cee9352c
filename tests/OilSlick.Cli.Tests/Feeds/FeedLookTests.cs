using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Feeds;
using OilSlick.Grains;
using OilSlick.Pipeline;
using OilSlick.Server;

namespace OilSlick.Cli.Tests;

/// <summary>The silo is never started, so what a look announces stays in the queue.</summary>
public sealed class FeedLookTests : IAsyncDisposable
{
    private readonly DateTimeOffset now = DateTimeOffset.UtcNow;
    private readonly TemporaryFolder folder = new();
    private readonly SceneSite site = new();
    private readonly ArchiveStore archive;
    private readonly EmbeddedSilo silo;

    public FeedLookTests()
    {
        archive = ArchiveStore.OpenOrCreate(folder["archive"], isDurable: false);
        silo = new(archive);
        site.Publish(now.AddDays(-30));
        site.Publish(now.AddHours(-2));
    }

    private IReadOnlyList<Arrival> Queue => archive.Arrivals.Due(DateTimeOffset.MaxValue, 10);

    [Fact]
    public async Task News_goes_first_and_each_scene_starts_a_trace_of_its_own()
    {
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == Instruments.Name,
            Sample = (ref _) => ActivitySamplingResult.AllDataAndRecorded,
        };
        ActivitySource.AddActivityListener(listener);
        await LookAsync(Add("one"));
        Assert.Equal([Priority.Live, Priority.Backlog], Queue.Select(arrival => arrival.Priority));
        Assert.Equal(2, Queue.Select(arrival => ActivityContext.Parse(arrival.Trace!, null).TraceId).Distinct().Count());
        Assert.InRange(archive.Feeds.Find("one")!.Due, now.AddHours(1), now.AddHours(2));
    }

    [Fact]
    public async Task Two_feeds_queue_a_scene_once_and_one_that_is_removed_leaves_it_to_the_other()
    {
        await LookAsync(Add("one"));
        await LookAsync(Add("two"));
        Assert.Equal(["one", "one"], Queue.Select(arrival => arrival.Feed));
        Assert.Equal(2, FeedRegister.Remove(archive, "one"));
        await LookAsync(Add("three"));
        Assert.Equal(["three", "three"], Queue.Select(arrival => arrival.Feed));
    }

    [Fact]
    public async Task A_feed_that_is_removed_during_a_look_queues_nothing()
    {
        var answer = site.Web.Answer;
        site.Web.Answer = (heard, reply) =>
        {
            FeedRegister.Remove(archive, "one");
            return answer(heard, reply);
        };
        await LookAsync(Add("one"));
        Assert.Empty(Queue);
    }

    [Fact]
    public async Task A_feed_is_not_due_before_its_server_allows()
    {
        site.Web.Answer = (_, reply) => reply.Status(429, "Retry-After", "7200");
        await LookAsync(Add("one"));
        Assert.Empty(archive.Feeds.Due(now.AddSeconds(7199)));
        Assert.Equal("retrying", (string?)FeedDocument.Of(Assert.Single(archive.Feeds.Due(now.AddHours(3))), archive)["status"]);
    }

    [Fact]
    public void Waits_double_up_to_an_hour()
    {
        var feed = new Feed("one", "", "", TimeSpan.FromMinutes(10));
        Assert.Equal(
            [5, 10, 20, 40, 80, 160, 320, 640, 1280, 2560, 3600, 3600],
            Enumerable.Range(0, 12).Select(_ => ((feed = FeedBackOff.After(feed, new TryLaterException(""), now)).Due - now).TotalSeconds));
    }

    [Fact]
    public void A_name_cannot_be_taken_over_by_another_area()
    {
        Add("one");
        Assert.Throws<InputException>(() => Add("one", north: 40));
    }

    public async ValueTask DisposeAsync()
    {
        await silo.DisposeAsync();
        archive.Dispose();
        await site.DisposeAsync();
        folder.Dispose();
    }

    private string Add(string name, double north = 31)
    {
        var source = FeedSource.Of(site.Catalogue, new(-40, 29, -38, north), null, now.AddDays(-60), null);
        var request = new SceneRequest("", new(), new());
        FeedRegister.Add(
            archive, new(name, source.ToJson(), request.ToJson(), TimeSpan.FromHours(1)) { Added = now, Saved = now, Due = now });
        return name;
    }

    private Task LookAsync(string name) =>
        silo.Services.GetRequiredService<FeedLook>().RunAsync(name, TestContext.Current.CancellationToken);
}
