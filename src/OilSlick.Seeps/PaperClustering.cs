using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace OilSlick.Seeps;

/// <summary>
/// The seep location estimator of Suresh 2015 (V.E): both ends of every slick are clustered within a radius, a cluster's
/// mean centre is a seep, and seeps are ranked by the share of the images of their place in which they show.
/// </summary>
internal static class PaperClustering
{
    public const double DefaultRadiusM = 2_500;

    // Suresh 2015, VI.B.
    private const double HighAboveShare = 0.15;
    private const double MediumFromShare = 0.10;

    private const int LeastDetections = 2;
    private const int MostRecentrings = 20;

    public static List<Seep> Seeps(IReadOnlyList<Observation> observations, double radiusM, Landmarks landmarks)
    {
        var passes = observations.OrderBy(observation => observation.Time).InPasses().ToList();

        // The paper knows no branches, and takes an end that is cut off like any other.
        var ends = passes
            .SelectMany(pass => pass)
            .SelectMany(observation => observation.Origins)
            .Where(origin => origin.Kind != OriginKind.Branch)
            .Select(origin => origin.Kind == OriginKind.CutEnd ? origin with { Kind = OriginKind.End } : origin)
            .OrderBy(origin => (origin.Position.Latitude, origin.Position.Longitude, origin.Time))
            .ToList();
        var images = observations
            .Where(observation => observation.Look is { Sea.IsEmpty: false })
            .ByPass(observation => observation.Time)
            .Select(pass => pass.ConvertAll(each => (each.Look!.Sensor, Sea: new IndexedPointInAreaLocator(each.Look.Sea))))
            .ToList();
        var pickedDates = passes.Count(pass => pass.Exists(observation => observation.Look is null));
        int ImagesOf(GeoPoint place, Sensor? sensor = null) => images.Count(pass => pass.Exists(image =>
            (sensor ?? image.Sensor) == image.Sensor && image.Sea.Locate(place.ToCoordinate()) != Location.Exterior));
        return
        [
            .. from cluster in Clusters(ends, radiusM)
               let tally = Tally.Of(cluster.Catchment, cluster.Ends)
               where tally.Detections >= LeastDetections
               let looks = ImagesOf(cluster.Catchment.Centre)
               let seep = TalliedSeep.From(cluster.Catchment, tally, looks, looks - ImagesOf(cluster.Catchment.Centre, Sensor.Radar))
               select landmarks.Annotate(Ranked(seep, pickedDates), tally.Sample),
        ];
    }

    /// <summary>Where looks are unknown, the dates in the users' tables stand in for the images.</summary>
    private static Seep Ranked(Seep seep, int pickedDates)
    {
        var hasUnseenDetections = seep.Detections > seep.DetectionsInLooks;
        var images = (seep.Looks ?? 0) + (hasUnseenDetections ? pickedDates : 0);
        var confidence = ((double)seep.Detections / images) switch
        {
            > HighAboveShare => Confidence.High,
            >= MediumFromShare => Confidence.Medium,
            _ => Confidence.Low,
        };
        return seep with { Confidence = confidence };
    }

    /// <summary>The paper does not say where a cluster starts. Here the end with the most free neighbours goes first.</summary>
    private static IEnumerable<(Catchment Catchment, List<Origin> Ends)> Clusters(List<Origin> ends, double radiusM)
    {
        var index = new PointIndex<int>(Enumerable.Range(0, ends.Count), end => ends[end].Position, radiusM);
        var isTaken = new bool[ends.Count];
        List<int> FreeNear(GeoPoint centre) => index.Within(centre, radiusM).FindAll(end => !isTaken[end]);

        var queue = new PriorityQueue<int, (int Fewness, int End)>(ends.Select((end, i) => (i, (-FreeNear(end.Position).Count, i))));
        while (queue.TryDequeue(out var seed, out var rank))
        {
            if (isTaken[seed])
            {
                continue;
            }

            var (centre, members) = (ends[seed].Position, FreeNear(ends[seed].Position));
            if (members.Count < -rank.Fewness)
            {
                queue.Enqueue(seed, (-members.Count, seed));
                continue;
            }

            for (var step = 0; step < MostRecentrings && MeanCentre(members.Select(end => ends[end])) is var mean && mean != centre; step++)
            {
                (centre, members) = (mean, FreeNear(mean));
            }

            members.ForEach(end => isTaken[end] = true);
            yield return (new(centre, radiusM), members.ConvertAll(end => ends[end]));
        }
    }

    private static GeoPoint MeanCentre(IEnumerable<Origin> ends) =>
        Wgs84.ToSurface(ends.Select(end => Wgs84.ToEarth(end.Position)).Aggregate((a, b) => a + b));
}
