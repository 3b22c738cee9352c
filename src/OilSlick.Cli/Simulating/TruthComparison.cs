using OilSlick.Domain;

namespace OilSlick.Cli;

/// <summary>Simulated seeps beside the seeps that were found. They pair off one to one, claims and then nearest first.</summary>
internal sealed class TruthComparison
{
    private readonly IReadOnlyDictionary<string, GeoPoint> truth;
    private readonly Dictionary<string, Seep> matches = [];
    private readonly int falseClaims;

    public TruthComparison(IReadOnlyDictionary<string, GeoPoint> truth, IReadOnlyList<Seep> found, double reachM)
    {
        this.truth = truth;
        var pairs =
            from known in truth
            from seep in found
            let distanceM = Wgs84.DistanceM(known.Value, seep.Position)
            where distanceM <= reachM
            orderby seep.Confidence descending, distanceM
            select (Name: known.Key, Seep: seep);
        foreach (var (name, seep) in pairs.Where(pair => !matches.ContainsValue(pair.Seep)))
        {
            matches.TryAdd(name, seep);
        }

        falseClaims = found.Count(seep => IsClaim(seep) && !matches.ContainsValue(seep));
    }

    public string Summary => $"{matches.Values.Count(IsClaim)} of {truth.Count} seeps found with high confidence, "
        + $"and {Terminal.Count(falseClaims, "false claim")}.";

    public void PrintTable() =>
        TextTable.Print(
            truth.Select(known => (Name: known.Key, Position: known.Value, Seep: matches.GetValueOrDefault(known.Key))),
            new("True seep", row => row.Name),
            new("Longitude", row => $"{row.Position.Longitude:0.0000}", IsNumber: true),
            new("Latitude", row => $"{row.Position.Latitude:0.0000}", IsNumber: true),
            new("Found as", row => row.Seep?.Id ?? "missed"),
            new("Confidence", row => row.Seep?.Confidence.ToString().ToLowerInvariant()),
            new("Seen in looks", row => row.Seep is { } seep ? $"{seep.Detections} of {seep.Looks}" : null, IsNumber: true),
            new("Off by", row => row.Seep is { } seep ? $"{Wgs84.DistanceM(row.Position, seep.Position):0} m" : null, IsNumber: true));

    private static bool IsClaim(Seep seep) => seep.Confidence == Confidence.High;
}
