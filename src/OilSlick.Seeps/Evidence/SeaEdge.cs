using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace OilSlick.Seeps;

/// <summary>Where a scene's view of the sea stops: at a coast, or at the edge of its swath or slice. With no look, nowhere.</summary>
internal sealed class SeaEdge(Look? look)
{
    private const double CutWithinM = 400;
    private const int Probes = 8;

    private readonly IndexedPointInAreaLocator? sea = look is null || look.Sea.IsEmpty ? null : new(look.Sea);

    /// <summary>Probing round the tip, unlike measuring to the outline, does not take the seam at the antimeridian for an edge.</summary>
    public bool Cuts(GeoPoint tip) => look is not null && Enumerable.Range(0, Probes)
        .Select(probe => Math.SinCos(probe * Math.Tau / Probes))
        .Select(heading => Wgs84.Move(tip, CutWithinM * heading.Sin, CutWithinM * heading.Cos))
        .Any(probe => sea is null || sea.Locate(probe.ToCoordinate()) == Location.Exterior);
}
