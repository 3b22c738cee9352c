using OilSlick.Domain;

namespace OilSlick.Simulation.Tests;

public sealed class OpticalRendererTests
{
    private const int Side = 160;

    [Theory]
    [InlineData(4, 1.2, 2)]
    [InlineData(30, 0.4, 0.9)]
    public void Slick_is_bright_in_the_glint_and_dark_beside_it(double glintDeg, double least, double most)
    {
        var plan = Plan(glintDeg);
        var slick = SlickTrack.FromShip(new(1), new(0, 0), 0, lengthM: 4000, widthM: 300, dampingDb: 8);
        var pass = OpticalRenderer.Render(plan with { Sea = plan.Sea with { Slicks = [slick] } });
        double Mean(int oil) => pass.NearInfrared.Where((_, i) => pass.Oil[i] == oil).Average();

        Assert.InRange(Mean(1) / Mean(0), least, most);
    }

    [Fact]
    public void Clouds_are_bright_and_cast_shadows()
    {
        var plan = Plan(25) with { CloudSizeM = 900 };
        var ratios = Ratios(plan with { CloudCover = 0.25 }, plan);
        Assert.InRange(ratios.Count(ratio => ratio > 2) / (double)ratios.Length, 0.1, 0.4);
        Assert.InRange(ratios.Count(ratio => ratio < 0.7) / (double)ratios.Length, 0.03, 0.3);
    }

    [Fact]
    public void Stripes_repeat_with_each_turn_of_the_mirror()
    {
        var plan = Plan(25) with { Noise = 0 };
        var gains = Ratios(plan with { Detectors = 10, Stripes = 0.04 }, plan).Chunk(Side).Select(row => row.Average()).ToList();
        Assert.Equal(gains.Skip(20), gains.SkipLast(20), (a, b) => Math.Abs(a - b) < 1e-5);
        Assert.Equal(0.02, gains[..10].Average() - gains[10..20].Average(), tolerance: 0.001);
    }

    private static float[] Ratios(OpticalPlan changed, OpticalPlan plain) =>
        [.. OpticalRenderer.Render(changed).NearInfrared.Zip(OpticalRenderer.Render(plain).NearInfrared, (a, b) => a / b)];

    private static OpticalPlan Plan(double glintDeg) =>
        new(new(new(Side, Side, 40), 1) { Wind = new(6, 0) }, OpticalPlan.LightAt(SunView.Direction(30, 140), glintDeg));
}
