namespace OilSlick.Seeps.Tests;

public sealed class KnownSeepMatchTests
{
    private static readonly Sketch Sketch = new(new(41, 42));

    [Fact]
    public void Known_seeps_are_found_missed_or_unobserved_and_other_claims_are_new()
    {
        KnownSeep[] catalogue =
        [
            new("vent", Sketch.At(0.2, 0)),
            new("second vent", Sketch.At(0, 0.6)),
            new("neighbour", Sketch.At(2.4, 0)),
            new("deep", Sketch.At(-18.2, 0)),
            new("weak", Sketch.At(0, 20)),
            new("far", Sketch.At(200, 0)),
        ];
        var candidate = Sketch.Seep("c", 0, 20) with { Confidence = Confidence.Medium };
        Seep[] seeps = [Sketch.Seep("a"), Sketch.Seep("b", -20), candidate, Sketch.Seep("d", 0, -2.4)];

        var matches = KnownSeepMatch.Compare(catalogue, seeps, place => Wgs84.DistanceM(place, Sketch.Centre) < 50_000);

        Assert.Equal(
            ["Found vent a", "Found second vent a", "Missed neighbour ", "Found deep b", "Missed weak c", "Unobserved far ", "New  d"],
            matches.Select(match => $"{match.Status} {match.Known?.Name} {match.Seep?.Id}"));
    }

    [Fact]
    public void Infrastructure_explains_a_known_seep_before_a_weak_candidate_does_but_not_before_a_claim()
    {
        KnownSeep[] catalogue = [new("vent", Sketch.Centre)];
        var platform = Sketch.Seep("platform", 0.5) with { Source = OilSource.Infrastructure, Confidence = Confidence.Low };
        MatchStatus StatusWith(Seep other) => KnownSeepMatch.Compare(catalogue, [platform, other], _ => true).Single().Status;

        Assert.Equal(MatchStatus.Infrastructure, StatusWith(Sketch.Seep("weak") with { Confidence = Confidence.Low }));
        Assert.Equal(MatchStatus.Found, StatusWith(Sketch.Seep("claim", -1.5)));
    }
}
