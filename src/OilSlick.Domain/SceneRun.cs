using NetTopologySuite.Geometries;

namespace OilSlick.Domain;

/// <summary>Where a scene saw the sea. Both are (multi)polygons, split at the antimeridian, and may be empty.</summary>
/// <param name="Sea">Valid sea pixels.</param>
/// <param name="Usable">The part of it where oil would have shown.</param>
/// <param name="Sensor">What saw it.</param>
internal sealed record Look(Geometry Sea, Geometry Usable, Sensor Sensor = Sensor.Radar);

/// <summary>A ship or a platform.</summary>
internal readonly record struct BrightTarget(GeoPoint Position, double ContrastDb);

/// <summary>All that one scene gave under one method, model and settings. It is committed whole or not at all.</summary>
/// <param name="Id">A hash of the scene's identity and the settings, so a repeat is recognised.</param>
/// <param name="Scene">What was processed.</param>
/// <param name="Method">The method's name.</param>
/// <param name="Slicks">In the order of their first pixels.</param>
/// <param name="Look">Null for a picture with no georeferencing.</param>
/// <param name="BrightTargets">Ships and platforms.</param>
/// <param name="Notes">What was assumed or passed over.</param>
internal sealed record SceneRun(
    string Id,
    Scene Scene,
    string Method,
    IReadOnlyList<Slick> Slicks,
    Look? Look,
    IReadOnlyList<BrightTarget> BrightTargets,
    IReadOnlyList<string> Notes)
{
    /// <summary>Largest first. Null for an optical scene.</summary>
    public IReadOnlyList<DarkArea>? DarkAreas { get; init; }
}
