using NetTopologySuite.Geometries;
using OilSlick.Domain;

namespace OilSlick.Archive.Tests;

public sealed class QueueTests : IDisposable
{
    private static readonly DateTimeOffset Now = new(2024, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly ScratchArchive scratch = new();
    private readonly ArchiveStore archive;

    public QueueTests() => archive = scratch.Open();

    [Fact]
    public void Live_arrivals_go_first_and_one_that_is_put_off_waits()
    {
        Announce("old", Priority.Backlog, Now.AddDays(-1));
        Announce("late", Priority.Live, Now);
        Announce("early", Priority.Live, Now.AddHours(-1));
        Assert.Equal(["early", "late", "old"], Due(Now));

        archive.Arrivals.PutOff("early", Now.AddMinutes(1), "busy", counts: true);
        Assert.Equal(["late", "old"], Due(Now));
        Assert.Equal(["early", "late", "old"], Due(Now.AddMinutes(1)));
    }

    [Fact]
    public void A_feed_cannot_announce_a_source_twice_but_a_user_can_ask_for_a_failed_one_again()
    {
        Assert.True(Announce("a", feed: "gulf"));
        Assert.False(Announce("a", feed: "gulf"));
        archive.Arrivals.Fail("a", "damaged");
        Assert.False(Announce("a", feed: "gulf"));
        Assert.True(Announce("a"));
        Assert.Equal((ArrivalStatus.Waiting, null), (archive.Arrivals.Find("a")!.Status, archive.Arrivals.Find("a")!.Error));
    }

    [Fact]
    public void An_arrival_is_admitted_once_and_ends_as_its_scene_does()
    {
        Announce("a");
        var (scene, run) = (SceneOf(1), new PendingRun(SceneOf(1).Id, "run", ""));
        Assert.True(archive.Arrivals.Admit("a", scene.Id, () => archive.Scenes.Accept(scene, run)));
        Assert.False(archive.Arrivals.Admit("a", scene.Id, () => throw new InvalidOperationException()));
        archive.Scenes.MarkFailed(run, "cut off");
        Assert.Equal((ArrivalStatus.Failed, "cut off"), (archive.Arrivals.Find("a")!.Status, archive.Arrivals.Find("a")!.Error));
    }

    [Fact]
    public void Only_the_latest_try_can_fail_a_scene_and_an_outage_is_not_held_against_it()
    {
        var queued = new PendingRun(SceneOf(1).Id, "run", "");
        archive.Scenes.Accept(SceneOf(1), queued);
        var first = archive.Scenes.MarkRunning(queued, "first")!;
        Assert.Null(archive.Scenes.MarkRunning(queued, "rival"));
        var second = archive.Scenes.MarkRunning(first, "second")!;
        Assert.False(archive.Scenes.MarkFailed(first, "its staged data was swept away"));

        archive.Scenes.Release(second);
        archive.Scenes.Release(second);
        Assert.Equal(queued with { BrokenTries = 1 }, archive.Scenes.FindPending(queued.SceneId));
    }

    [Fact]
    public void A_job_goes_through_exactly_its_scenes_and_never_lists_more_than_two_pages()
    {
        AddScenes(3 * JobTable.PageSize);
        var job = archive.Jobs.Add("job", new(new(new(0, 0, 5, 5), SceneOf(50).Time), OnlyFailed: false, "changes"), Now);
        var wanted = Enumerable.Range(50, 550).Where(day => day % 10 != 0).Select(day => $"changes of {day}").ToList();
        Assert.Equal((JobStatus.Running, wanted.Count), (job.Status, job.Total));

        List<string> requests = [];
        while (archive.Jobs.Find("job")!.Status == JobStatus.Running)
        {
            archive.Jobs.TopUp((changes, request) => $"{changes} of {request}");
            Assert.InRange(archive.Arrivals.CountWaiting()[Priority.Backlog], 1, 2 * JobTable.PageSize);
            archive.Database.Write(_ => archive.Arrivals.Due(Now, 150).ToList().ForEach(arrival => requests.Add(Finish(arrival))));
        }

        Assert.Equal(wanted, requests);
        Assert.Equal((JobStatus.Done, wanted.Count), (archive.Jobs.Find("job")!.Status, archive.Jobs.Find("job")!.Done));
    }

    [Fact]
    public void A_job_reports_failures_retries_them_and_can_be_cancelled()
    {
        AddScenes(4);
        archive.Jobs.Add("job", new(new(), OnlyFailed: false, ""), Now);
        archive.Jobs.TopUp((_, request) => request);
        var arrivals = archive.Arrivals.Due(Now, 10);
        Finish(arrivals[0]);
        archive.Arrivals.Fail(arrivals[1].Key, "gone");
        var job = archive.Jobs.Find("job")!;
        Assert.Equal((1, 1, TimeSpan.FromMinutes(10)), (job.Done, job.Failed, job.TimeLeft(job.Started!.Value.AddMinutes(10))));

        archive.Jobs.Retry("job");
        Assert.Equal(3, Due(Now).Count);
        archive.Jobs.Cancel("job");
        Assert.Equal((JobStatus.Cancelled, 0), (archive.Jobs.Find("job")!.Status, Due(Now).Count));
    }

    public void Dispose()
    {
        archive.Dispose();
        scratch.Dispose();
    }

    // Every tenth lies far away.
    private static Scene SceneOf(int day) => new(
        $"scene-{day:0000}", $"{day}.tif", Now.AddDays(day), null,
        GeometryFactory.Default.ToGeometry(new(1, 2, day % 10 == 0 ? 50 : 1, 51)));

    private void AddScenes(int count) => archive.Database.Write(_ =>
    {
        foreach (var scene in Enumerable.Range(0, count).Select(SceneOf))
        {
            archive.Scenes.Accept(scene, new(scene.Id, $"{scene.Id}-first", Path.GetFileNameWithoutExtension(scene.Source)));
            archive.Runs.Commit(new($"{scene.Id}-first", scene, "morphology", [], null, [], []));
        }
    });

    private string Finish(Arrival arrival)
    {
        var scene = SceneOf(int.Parse(Path.GetFileNameWithoutExtension(arrival.Source)));
        archive.Arrivals.Admit(arrival.Key, scene.Id, () => archive.Scenes.Accept(scene, new(scene.Id, arrival.Key, arrival.Request)));
        archive.Runs.Commit(new(arrival.Key, scene, "learned", [], null, [], []));
        return arrival.Request;
    }

    private bool Announce(string key, Priority priority = Priority.Live, DateTimeOffset? when = null, string? feed = null) =>
        archive.Arrivals.Add(new(key, key, "", priority) { Feed = feed }, when ?? Now);

    private List<string> Due(DateTimeOffset now) => [.. archive.Arrivals.Due(now, 10).Select(arrival => arrival.Key)];
}
