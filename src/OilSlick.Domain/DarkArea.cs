using NetTopologySuite.Geometries;

namespace OilSlick.Domain;

/// <summary>A broad, dark part of a radar scene that was not taken for oil. Oil there would not have shown, or was missed.</summary>
/// <param name="Outline">A (multi)polygon in degrees, or in pixels for a picture.</param>
/// <param name="AreaKm2">On the ground.</param>
/// <param name="ContrastDb">How much darker it is than the sea round it.</param>
/// <param name="Reason">What speaks against oil, in words.</param>
internal sealed record DarkArea(Geometry Outline, double AreaKm2, double ContrastDb, string Reason);
