using OilSlick.Archive;
using OilSlick.Grains;

namespace OilSlick.Cli.Tests;

public sealed class DispatchTests
{
    /// <summary>A scene is its letter and its broken tries.</summary>
    [Theory]
    [InlineData("a0 b0 c0 d0", "", "abc")]
    [InlineData("a1 b0 c0 d0", "a0", "bc")]
    [InlineData("a2 b0", "", "a")]
    [InlineData("a2 b0", "z0", "")]
    [InlineData("a3 b0", "a2", "")]
    [InlineData("a1 b2 c0", "", "a")]
    public void Scenes_fill_the_capacity_but_a_suspect_runs_alone(string pending, string underWay, string started)
    {
        var runs = pending.Split(' ').Select(scene => new PendingRun(scene[..1], "", "") { BrokenTries = scene[1] - '0' });
        var working = underWay.Split(' ', StringSplitOptions.RemoveEmptyEntries).ToDictionary(scene => scene[..1], scene => scene[1] - '0');
        Assert.Equal(started, string.Concat(Dispatch.Scenes(runs, working, capacity: 3).Select(run => run.SceneId)));
    }

    [Fact]
    public void A_full_backlog_admits_no_more_of_its_own_and_holds_up_no_live_scene()
    {
        Arrival[] due = [.. Enumerable.Range(0, 20).Select(i => new Arrival($"{i}", "", "", i < 2 ? Priority.Live : Priority.Backlog))];
        var admitting = new Dictionary<string, Priority> { ["2"] = Priority.Backlog };
        List<string> Admitted(long backlog) =>
            Dispatch.Arrivals(due, admitting, new Dictionary<Priority, long> { [Priority.Backlog] = backlog }, 3)
                .ConvertAll(each => each.Key);

        Assert.Equal(["0", "1"], Admitted(backlog: 5));
        Assert.Equal(["0", "1", "3", "4"], Admitted(backlog: 1));
    }
}
