using MathNet.Numerics.Statistics;
using OilSlick.Domain;
using OilSlick.Testing;

namespace OilSlick.Benchmarks;

/// <summary>How often <c>high</c> appears where nothing seeps, and how well seeps are found, on drawn slick ends.</summary>
internal static class SeepCalibration
{
    private const double MatchM = 1_500;
    private const double CrowdedMatchM = 600;

    // The settings were chosen on lower seeds.
    private const int FirstSeed = 3_000;

    private static readonly SyntheticSea Empty = new(new(20, 35));

    public static void Run(TextWriter output)
    {
        output.WriteLine("No seeps, 60 x 60 km: archives with any claim, from slicks and (in brackets) from a table of their ends");
        foreach (var (name, sea) in SeasWithoutSeeps())
        {
            (int Scenes, int Archives)[] sizes = [(20, 200), (200, 100), (2_000, 10)];
            var cells = sizes.Select(size =>
            {
                var (fromSlicks, fromPicks) = (0, 0);
                foreach (var runs in Enumerable.Range(FirstSeed, size.Archives).Select(seed => sea.Runs(size.Scenes, seed).ToList()))
                {
                    fromSlicks += runs.Claims().Count > 0 ? 1 : 0;
                    fromPicks += runs.SeepsOfPicks().Exists(seep => seep.Confidence == Confidence.High) ? 1 : 0;
                }

                return $"{size.Scenes} scenes: {fromSlicks} ({fromPicks}) of {size.Archives}";
            });
            output.WriteLine($"  {name,-34} {string.Join("   ", cells)}");
        }

        output.WriteLine("Seeps among scattered look-alikes and a lane, a third of their slicks broken");
        foreach (var (name, sea, scenes) in SeasWithSeeps())
        {
            var archives = Enumerable.Range(FirstSeed, scenes > 500 ? 5 : 30)
                .Select(seed => (sea.Vents.Select(vent => sea.Sketch.At(vent.EastKm, vent.NorthKm)), sea.Runs(scenes, seed).Claims()));
            output.WriteLine($"  {name,-34} {scenes,4} scenes: {Score(archives, MatchM)}");
        }

        ReportCrowdedFields(output);
    }

    private static void ReportCrowdedFields(TextWriter output)
    {
        output.WriteLine("Crowded fields of 50 seeps");
        var fields = Enumerable.Range(FirstSeed, 20).Select(seed => new CrowdedField(Empty.Centre, seed)).ToList();
        foreach (var (stretch, scenes) in new[] { (1, 6), (1, 12), (1, 40), (2.4, 12) })
        {
            var archives = fields.Select(field => field with { Stretch = stretch }).Select(
                field => (field.Vents().Select(vent => field.Sketch.At(vent.EastKm, vent.NorthKm)), field.Runs(scenes).Claims()));
            output.WriteLine($"  {$"{stretch} times the usual size",-34} {scenes,4} scenes: {Score(archives, stretch * CrowdedMatchM)}");
        }

        var claims = fields.Sum(field => (field with { IsScrambled = true }).Runs(12).Claims().Count);
        output.WriteLine($"  {"passes moved apart, so no seep",-34} {12,4} scenes: {claims} claims in {fields.Count} fields");
    }

    private static (string Name, SyntheticSea Sea)[] SeasWithoutSeeps() =>
    [
        ("scattered, 1 a scene", Empty with { Scattered = 1 }),
        ("scattered, 10 a scene", Empty with { Scattered = 10 }),
        ("families of look-alikes", Empty with { Scattered = 1, Families = 0.5 }),
        ("a lasting patch", Empty with { Scattered = 1, InPatch = 1 }),
        ("a lane 4 km wide", Empty with { Scattered = 1, InLane = 1 }),
        ("a lane 1 km wide", Empty with { Scattered = 1, InLane = 1, LaneScatterKm = 0.25 }),
        ("a coast, a swath edge and a lane", Empty with { Scattered = 6, InLane = 1, EastEdgeKm = 12, HalfSeenShare = 0.7 }),
    ];

    private static IEnumerable<(string Name, SyntheticSea Sea, int Scenes)> SeasWithSeeps()
    {
        var busy = Empty with { Scattered = 4, InLane = 0.5, BrokenShare = 0.33 };
        Vent[] Apart(double scatterKm) => [new(-15, -15, 0.3, scatterKm), new(15, -15, 0.3, scatterKm), new(0, 12, 0.3, scatterKm)];
        Vent[] chain = [.. Enumerable.Range(-2, 5).Select(link => new Vent(2.4 * link, 0, link % 2 == 0 ? 0.2 : 0.45))];
        (string, SyntheticSea)[] seas =
        [
            ("scatter 0.4 km", busy with { Vents = Apart(0.4) }),
            ("scatter 0.8 km", busy with { Vents = Apart(0.8) }),
            ("scatter 1.4 km", busy with { Vents = Apart(1.4) }),
            ("scatter 0.4 km, steady current", busy with { Vents = Apart(0.4), HeadingSpreadRad = 0.3 }),
            ("two 1 km apart, scatter 0.2 km", busy with { Vents = [new(0, 0, 0.45, 0.2), new(1, 0, 0.45, 0.2)] }),
            ("five in a row, 2.4 km apart", busy with { Vents = chain }),
        ];
        int[] sizes = [40, 100, 1_000];
        return seas.SelectMany(_ => sizes, (sea, scenes) => (sea.Item1, sea.Item2, scenes));
    }

    private static string Score(IEnumerable<(IEnumerable<GeoPoint> Vents, List<Seep> Claims)> archives, double matchM)
    {
        var (errorsM, vents, claimCount, covered) = (new List<double>(), 0, 0, 0);
        foreach (var (truths, claims) in archives)
        {
            claimCount += claims.Count;

            // The nearest pairs go first, so that a missed vent does not take its neighbour's claim.
            foreach (var truth in truths.OrderBy(vent => claims.Min(seep => (double?)Wgs84.DistanceM(seep.Position, vent))).ToList())
            {
                vents++;
                if (claims.MinBy(seep => Wgs84.DistanceM(seep.Position, truth)) is { } claim
                    && Wgs84.DistanceM(claim.Position, truth) is var errorM && errorM <= matchM)
                {
                    claims.Remove(claim);
                    errorsM.Add(errorM);
                    covered += errorM <= claim.UncertaintyM ? 1 : 0;
                }
            }
        }

        return $"found {errorsM.Count}/{vents}, false {claimCount - errorsM.Count}, median error {errorsM.Median():F0} m, "
            + $"within uncertainty_m {covered}/{errorsM.Count}";
    }
}
