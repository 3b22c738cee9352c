using System.Collections.Concurrent;
using OilSlick.Domain;
using OilSlick.Pipeline;
using OilSlick.Server;

namespace OilSlick.Cli;

/// <summary>Has one scene processed, and tells the share that is done as it goes.</summary>
internal delegate Task<SceneOutcome> SceneWork(SceneRequest request, Action<double> report, CancellationToken cancellation);

/// <summary>Works through scenes a few at a time, and reports progress, notes and failures as they come.</summary>
internal sealed class BatchReport(int scenesInFlight)
{
    private readonly ConcurrentDictionary<string, bool> notesShown = new();

    /// <summary>The outcomes are in the order of the requests.</summary>
    public async Task<SceneOutcome[]> RunAsync(
        IReadOnlyList<SceneRequest> requests, string label, SceneWork work, Action<SceneOutcome>? whenDone, CancellationToken cancellation)
    {
        var outcomes = new SceneOutcome[requests.Count];
        var underWay = new ConcurrentDictionary<int, double>();
        var ended = 0;
        using var bar = new ProgressBar(label, requests.Count);
        var bounded = new ParallelOptions { MaxDegreeOfParallelism = scenesInFlight, CancellationToken = cancellation };
        await Parallel.ForAsync(0, requests.Count, bounded, async (i, stop) =>
        {
            outcomes[i] = await work(requests[i], share => Advance(i, share), stop);
            Report(outcomes[i].Scene, outcomes[i].WasProcessed, requests[i].Shown);
            if (!outcomes[i].HasFailed)
            {
                whenDone?.Invoke(outcomes[i]);
            }

            underWay.TryRemove(i, out _);
            bar.Show(Interlocked.Increment(ref ended) + underWay.Values.Sum());
        });
        return outcomes;

        void Advance(int index, double share)
        {
            underWay[index] = share;
            bar.Show(ended + underWay.Values.Sum());
        }
    }

    /// <summary>Scenes of one kind share their notes but for the figures, so each is shown once. `scenes --json` has them all.</summary>
    /// <param name="scene">As it ended.</param>
    /// <param name="wasProcessed">False if the archive had it already.</param>
    /// <param name="source">What the user calls it, which for an upload is not what the archive does.</param>
    public void Report(Scene scene, bool wasProcessed, string source)
    {
        if (scene.Status == SceneStatus.Failed)
        {
            Terminal.Error(Uploads.IsUpload(scene.Source) ? scene.Error!.Replace(scene.Source, source) : scene.Error!);
            return;
        }

        foreach (var note in scene.Notes.Where(note => wasProcessed && notesShown.TryAdd(string.Concat(note.Where(char.IsLetter)), true)))
        {
            Terminal.Note($"note: {Path.GetFileName(scene.Source)}: {note}");
        }
    }
}
