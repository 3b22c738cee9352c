using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace OilSlick.Seeps;

/// <summary>Finds the scene in which an imported origin was seen, so that the two are one pass and not two.</summary>
internal sealed class SceneViews(IEnumerable<Observation> observations)
{
    private readonly List<(Observation Scene, IndexedPointInAreaLocator Sea)> views =
    [
        .. observations
            .Where(each => each.Look is { Sea.IsEmpty: false })
            .OrderBy(each => (each.Time, each.Look!.Sensor))
            .Select(each => (each, new IndexedPointInAreaLocator(each.Look!.Sea))),
    ];

    /// <summary>The first that shows its place at its time, or on its date if it has no time of day. Null if there is none.</summary>
    public Observation? SceneOf(Origin origin) => views.Find(view =>
        view.Scene.Time >= Passes.JoinsFrom(origin.Time) && view.Scene.Time <= Passes.JoinsUntil(origin.Time)
        && view.Sea.Locate(origin.Position.ToCoordinate()) != Location.Exterior).Scene;

    public Origin Joined(Origin origin) => SceneOf(origin)?.Adopt(origin) ?? origin;
}
