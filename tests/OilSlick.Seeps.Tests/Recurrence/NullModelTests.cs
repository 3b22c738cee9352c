namespace OilSlick.Seeps.Tests;

public sealed class NullModelTests
{
    [Theory]
    [InlineData(13, 0.05, 2.4)]
    [InlineData(13, 0.6, 6)]
    [InlineData(100, 0.04, 5.5)]
    public void The_chance_is_near_that_of_drawn_origins_and_not_much_below_it(int passes, double originsPerDisc, double worth)
    {
        const int trials = 200_000;
        var random = new Random(1);

        // The nearest of origins that fall anywhere has a squared distance that is exponential.
        double Drawn() => Enumerable.Range(0, passes).Sum(_ => Math.Max(0, 1 + Math.Log(1 - random.NextDouble()) / originsPerDisc));
        var share = (double)Enumerable.Range(0, trials).Count(_ => Drawn() >= worth) / trials;

        Assert.InRange(NullModel.Even(passes, originsPerDisc).ChanceOf(worth) / share, 0.85, 1.5);
    }

    [Fact]
    public void What_chance_is_expected_to_give_is_no_evidence() => Assert.Equal(1, new NullModel(20, 4, 0.5).ChanceOf(2));
}
