using OilSlick.Domain;
using OilSlick.Seeps;

namespace OilSlick.Testing;

internal static class FromScratch
{
    public static Observation Observed(this SceneRun run) =>
        Observation.Of(run.Scene.Time!.Value, run.Look!, run.Slicks, run.BrightTargets);

    /// <summary>One computation over the whole globe, which knows no regions.</summary>
    public static List<Seep> Seeps(this IEnumerable<Observation> observations, Landmarks? landmarks = null)
    {
        var candidates = SignificanceClustering.Candidates(
            observations.OrderBy(observation => observation.Time), GeoBox.World, Scale.Standard, landmarks ?? Landmarks.None);
        return FalseDiscoveries.Grade(candidates, candidates);
    }

    public static List<Seep> Seeps(this IEnumerable<SceneRun> runs, Landmarks? landmarks = null) => runs.Select(Observed).Seeps(landmarks);

    /// <summary>Both ends of every slick as a user's table would hold them, with no headings and no looks.</summary>
    public static List<Seep> SeepsOfPicks(this IEnumerable<SceneRun> runs)
    {
        var picks = runs
            .SelectMany(run => run.Observed().Origins)
            .Where(origin => origin.Kind == OriginKind.End)
            .Select(origin => new PickedOrigin(origin.Position, origin.Time));
        return Observation.Of(picks).Seeps();
    }

    public static List<Seep> Claims(this IEnumerable<SceneRun> runs) => runs.Seeps().FindAll(seep => seep.Confidence == Confidence.High);
}
