namespace OilSlick.Seeps.Tests;

public sealed class FalseDiscoveriesTests
{
    private static readonly Sketch Sketch = new(new(180, 10));
    private static readonly Seep Weak = Sketch.Seep("weak") with { ExpectedByChance = 0.2 };

    [Fact]
    public void A_lone_place_pays_the_whole_surcharge() => Assert.Equal(0.0101, FalseDiscoveries.QValue(1e-4, []), 12);

    [Fact]
    public void A_place_takes_the_q_value_of_a_weaker_one_if_that_is_less() =>
        Assert.Equal(0.11 / 10 * 2, FalseDiscoveries.QValue(0.1, [.. Enumerable.Repeat(0.11, 9)]), 12);

    [Theory]
    [InlineData(20, "High")]
    [InlineData(26, "Low")]
    public void A_weak_place_is_claimed_only_within_reach_of_a_field(double eastKm, string confidence) =>
        Assert.Equal(confidence, $"{FalseDiscoveries.Grade([Weak], [Weak, .. Field(eastKm)]).Single().Confidence}");

    [Fact]
    public void Platforms_and_rejected_places_vouch_for_nothing()
    {
        var others = Field(eastKm: 10).Select(seep => seep with { MaxConfidence = Confidence.Low });

        Assert.Equal(1, FalseDiscoveries.Grade([Weak], [Weak, .. others]).Single().QValue);
    }

    [Fact]
    public void A_confirmed_place_is_a_claim_whatever_its_q_value()
    {
        var confirmed = Weak with { Review = Review.Confirmed };

        var graded = FalseDiscoveries.Grade([confirmed], [confirmed]).Single();

        Assert.Equal((Confidence.High, 1), (graded.Confidence, graded.QValue));
    }

    private static IEnumerable<Seep> Field(double eastKm) =>
        Enumerable.Range(0, 12).Select(northKm => Sketch.Seep($"strong-{northKm}", eastKm, northKm) with { ExpectedByChance = 1e-9 });
}
