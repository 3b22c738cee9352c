using OilSlick.Domain;

namespace OilSlick.Testing;

internal static class SketchedSeep
{
    /// <summary>A claim with 10 detections in 40 looks.</summary>
    public static Seep Seep(this Sketch sketch, string id = "seep", double eastKm = 0, double northKm = 0) => new()
    {
        Id = id,
        Position = sketch.At(eastKm, northKm),
        Catchment = new(sketch.At(eastKm, northKm), 1_120),
        Confidence = Confidence.High,
        Detections = 10,
        RadarDetections = 10,
        Looks = 40,
        PValue = 1e-4,
        UncertaintyM = 200,
        FirstSeen = Sketch.Day(0),
        LastSeen = Sketch.Day(9),
        MeanAreaKm2 = 2,
    };
}
