using OilSlick.Detection.Learned;
using OilSlick.Detection.Training;
using OilSlick.Domain;
using OilSlick.Imaging;
using static OilSlick.Detection.Tests.SpeckledSea;

namespace OilSlick.Detection.Tests;

public sealed class LearnedMethodTests
{
    private static readonly LabelledImage OneSlick = Draw(300, 210, (x, y) => IsSlick(x, y, 50, 250) ? 5 : 0);

    [Fact]
    public void Auto_is_the_learned_method() => Assert.Equal("learned", MethodCatalog.Create(new()).Name);

    [Theory]
    [InlineData(6)]
    [InlineData(2.2)]
    public void Thin_slick_is_outlined_with_its_ends_and_reasons(double dampingDb)
    {
        var image = Draw(300, 210, (x, y) => IsSlick(x, y, 50, 250) ? dampingDb : 0);

        var (mask, verdict) = Assert.Single(Detect(image));

        Assert.InRange(Iou(mask, image.Bounds, (x, y) => IsSlick(x, y, 50, 250)), 0.6, 1);
        var (head, tail) = (verdict.Profile.Centreline[0].X, verdict.Profile.Centreline[^1].X);
        Assert.Equal(50, Math.Min(head, tail), 6.0);
        Assert.Equal(250, Math.Max(head, tail), 6.0);
        Assert.NotEmpty(verdict.Reasons);
        Assert.Equal(Trait.All.Select(trait => trait.Name), verdict.Features.Keys);
    }

    [Theory]
    [InlineData(1000, 0)]
    [InlineData(0.1, 0)]
    [InlineData(900, -60)]
    public void Gain_and_offset_change_nothing(double gain, double offset)
    {
        var levels = Array.ConvertAll(OneSlick.Levels, level => Level.FromPower(Math.Pow(gain * Amplitudes.OfLevel[level] + offset, 2)));
        var expected = Assert.Single(Detect(OneSlick));

        var stretched = Assert.Single(Detect(OneSlick with { Levels = levels }));

        Assert.InRange(RunMask.Union([expected.Mask, stretched.Mask]).Area - Math.Min(expected.Mask.Area, stretched.Mask.Area), 0, 4);
        Assert.Equal(expected.Verdict.Probability, stretched.Verdict.Probability, 0.005);
    }

    [Fact]
    public void Blocks_meet_without_a_seam()
    {
        var seam = Relaxed.Preparation.BlockSize;
        var wide = Draw(seam + 320, 210, (x, y) => IsSlick(x, y, seam - 100, seam + 100) ? 4 : 0);
        using ImageView inBlocks = new(wide), inOnePiece = new(wide.Cut(new(seam - 320, 0, 640, 210)));

        var (across, whole) = (Assert.Single(inBlocks.Candidates(Relaxed)), Assert.Single(inOnePiece.Candidates(Relaxed)));

        using Raster<byte> joined = inBlocks.ReadPrepared(new(seam - 8, 0, 16, 210)), plain = inOnePiece.ReadPrepared(new(312, 0, 16, 210));
        Assert.InRange(
            joined.Pixels.ToArray().Zip(plain.Pixels.ToArray(), (a, b) => Math.Abs(a - b)).Average(), 0, 0.2 * Evidence.PerLogit);
        Assert.Equal(1, across.Area / (double)whole.Area, 0.02);
    }

    [Fact]
    public void Calm_front_and_no_data_edge_are_not_slicks()
    {
        Assert.Empty(Detect(Draw(320, 320, (x, y) => 9 * Math.Exp(-(Math.Pow(x - 160, 2) + Math.Pow(y - 150, 2)) / 3000))));
        Assert.Empty(Detect(Draw(320, 320, (x, y) => 1.5 * Math.Tanh((x + y / 3.0 - 200) / 6))));
        Assert.Empty(Detect(Draw(320, 320, (x, y) => x + y / 4 > 230 ? double.NaN : 0)));
    }

    [Theory]
    [InlineData(1, 1, 20_000)]
    [InlineData(3, 70, 20_000)]
    [InlineData(100, 100, 20_000)]
    [InlineData(100, 100, ushort.MaxValue)]
    [InlineData(100, 100, Level.Lowest)]
    [InlineData(100, 100, Level.NoData)]
    [InlineData(100, 100, Level.Land)]
    public void Tiny_constant_or_empty_image_has_no_slicks(int width, int height, ushort level) =>
        Assert.Empty(Detect(new(width, [.. Enumerable.Repeat(level, width * height)], new byte[width * height], new(40, 40))));

    [Theory]
    [InlineData(45)]
    [InlineData(255)]
    public void End_beside_a_ship_is_the_origin(double shipX)
    {
        var slick = Assert.Single(Detect(OneSlick, ships: [new(shipX, 100 + 14 * Math.Sin(shipX / 40))]));

        Assert.Equal(shipX, slick.Verdict.Profile.Centreline[0].X, 12.0);
    }

    [Theory]
    [InlineData(0.2, 0, 0)]
    [InlineData(0.3, 1, 0)]
    [InlineData(0.65, 1, 0)]
    [InlineData(0.9, 1, 1)]
    public void Strict_mode_asks_for_a_higher_probability(double probability, int relaxedSlicks, int strictSlicks)
    {
        var model = LearnedModel.Shipped() with { Classifier = new(Math.Log(probability / (1 - probability)), []) };
        using LearnedMethod relaxed = new(model, DetectionMode.Relaxed), strict = new(model, DetectionMode.Strict);

        Assert.Equal((relaxedSlicks, strictSlicks), (Detect(OneSlick, relaxed).Count, Detect(OneSlick, strict).Count));
        Assert.NotEqual(Relaxed.Revision, relaxed.Revision);
    }

    [Fact]
    public void Feature_that_a_model_counts_against_its_sense_is_no_reason()
    {
        var model = LearnedModel.Shipped() with { Classifier = new(9, [new("log_elongation", 0, -1), new("peak_logit", 0, 1)]) };
        using var method = new LearnedMethod(model, DetectionMode.Relaxed);

        Assert.Equal(["part of it looks clearly like oil"], Assert.Single(Detect(OneSlick, method)).Verdict.Reasons);
    }

    [Fact]
    public void Light_wind_makes_oil_less_likely()
    {
        var (light, moderate) = (Detect(OneSlick with { Wind = new(3) }).Single(), Detect(OneSlick with { Wind = new(7) }).Single());

        Assert.True(light.Verdict.Probability < moderate.Verdict.Probability);
    }
}
