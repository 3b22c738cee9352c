using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Seeps;

namespace OilSlick.Cli;

/// <summary>Seeps as text for a terminal.</summary>
internal static class SeepTables
{
    public static void PrintSeeps(IReadOnlyList<Seep> seeps)
    {
        if (seeps.Count == 0)
        {
            Terminal.Print("No seeps or candidates.");
            return;
        }

        TextTable.Print(
            seeps,
            new("Seep", seep => seep.Id),
            new("Confidence", seep => SeepLayer.Word(seep.Confidence)),
            new("Longitude", seep => $"{seep.Position.Longitude:0.0000}", IsNumber: true),
            new("Latitude", seep => $"{seep.Position.Latitude:0.0000}", IsNumber: true),
            new("± m", seep => $"{seep.UncertaintyM:0}", IsNumber: true),
            new("Detections", seep => $"{seep.Detections}", IsNumber: true),
            new("Looks", seep => $"{seep.Looks}", IsNumber: true),
            new("Rate", seep => $"{seep.DetectionRate:0%}", IsNumber: true),
            new("q", seep => $"{seep.QValue:0.0e+0}", IsNumber: true),
            new("Last seen", seep => $"{seep.LastSeen:yyyy-MM-dd}"),
            new("Remarks", Remarks));
        Terminal.Print($"\n{Summary(seeps)}");
    }

    public static string Summary(IReadOnlyList<Seep> seeps)
    {
        int Count(Confidence confidence) => seeps.Count(seep => seep.Confidence == confidence);
        return $"{Terminal.Count(Count(Confidence.High), "seep")} of high confidence; "
            + $"{Count(Confidence.Medium)} medium and {Count(Confidence.Low)} low candidates.";
    }

    public static void PrintHistory(Seep seep, IReadOnlyList<Activity> history)
    {
        var (rate, discharge) = (seep.RateInterval(), seep.DischargeM3PerDay());
        (string Label, string? Text)[] facts =
        [
            ("Seep", $"{seep.Id}  {Remarks(seep)}".TrimEnd()),
            ("Confidence", seep.PValue is null
                ? SeepLayer.Word(seep.Confidence)
                : $"{SeepLayer.Word(seep.Confidence)}, q = {seep.QValue:0.0e+0}, p = {seep.PValue:0.0e+0}"),
            ("Position", $"{seep.Position.Longitude:0.00000}, {seep.Position.Latitude:0.00000} ± {seep.UncertaintyM:0} m at the surface"),
            ("Detections", rate is var (low, high)
                ? $"{seep.DetectionsInLooks} in {seep.Looks} looks: {seep.DetectionRate:0%} (95% interval {low:0%} to {high:0%})"
                : $"{seep.Detections}"),
            ("By sensor", seep is { OpticalDetections: > 0 } or { OpticalLooks: > 0 }
                ? $"radar {InLooks(seep.RadarDetections, seep.RadarLooks)}, optical {InLooks(seep.OpticalDetections, seep.OpticalLooks)}"
                : null),
            ("Mean slick", seep.MeanAreaKm2 is { } areaKm2 ? $"{areaKm2:0.00} km²" : null),
            ("Discharge", discharge is var (least, most)
                ? $"{least:G2} to {most:G2} m³ a day while active, if slicks are {SeepEstimates.SlickThicknessM * 1e6:0.0} µm "
                    + $"thick and last {SeepEstimates.ShortestLifeHours} to {SeepEstimates.LongestLifeHours} hours (MacDonald et al. 2015)"
                : null),
            ("Note", seep.Note),
        ];
        foreach (var (label, text) in facts.Where(fact => fact.Text is not null))
        {
            Terminal.Print($"{label,-11} {text}");
        }

        Terminal.Print("");
        TextTable.Print(
            history,
            new("Time", pass => TimeText.Of(pass.Time)),
            new("Sensor", pass => SeepLayer.Word(pass.Sensor)),
            new("Detected", pass => pass.IsDetection ? "yes" : "no"),
            new("Area km²", pass => $"{pass.AreaKm2:0.00}", IsNumber: true),
            new("Slicks", pass => string.Join(' ', pass.Origins.Select(origin => origin.SlickId ?? "imported").Distinct())));
        Terminal.Print("");
    }

    public static void PrintMatches(IReadOnlyList<KnownSeepMatch> matches)
    {
        TextTable.Print(
            matches.OrderBy(match => match.Status),
            new("Status", match => Describe(match.Status)),
            new("Known seep", match => match.Known?.Name),
            new("Seep", match => match.Seep?.Id),
            new("Confidence", match => SeepLayer.Word(match.Seep?.Confidence)),
            new("Distance m", match => $"{match.DistanceM:0}", IsNumber: true));
        Terminal.Print($"\n{Summary(matches)}");
    }

    public static string Summary(IReadOnlyList<KnownSeepMatch> matches)
    {
        int Count(MatchStatus status) => matches.Count(match => match.Status == status);
        var explained = Count(MatchStatus.Infrastructure) is > 0 and var count ? $"{count} {Describe(MatchStatus.Infrastructure)}, " : "";
        return $"Known seeps: {Count(MatchStatus.Found)} found, {explained}{Count(MatchStatus.Missed)} missed, "
            + $"{Count(MatchStatus.Unobserved)} never looked at. New seeps: {Count(MatchStatus.New)}.";
    }

    private static string? Describe(MatchStatus status) =>
        status == MatchStatus.Infrastructure ? "explained by infrastructure" : SeepLayer.Word(status);

    private static string InLooks(int detections, int? looks) => looks is null ? $"{detections}" : $"{detections} in {looks}";

    private static string Remarks(Seep seep)
    {
        string?[] remarks = [seep.Name, seep.Source == OilSource.Seep ? null : SeepLayer.Word(seep.Source), SeepLayer.Word(seep.Review)];
        return string.Join(", ", remarks.OfType<string>());
    }
}
