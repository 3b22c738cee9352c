using OilSlick.Detection.Glint;
using OilSlick.Detection.Training;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Detection.Tests;

public sealed class GlintTests
{
    private const int Side = 128;
    private const float Water = 0.05f, Grain = 0.001f;

    [Theory]
    [InlineData("Bright", 1.4, true)]
    [InlineData("Bright", 0.6, false)]
    [InlineData("Dark", 0.6, true)]
    [InlineData("Dark", 1.4, false)]
    [InlineData("Either", 0.6, true)]
    [InlineData("Either", 1.4, true)]
    public void Slick_is_kept_only_with_the_sign_that_the_glint_angle_gives_it(string expected, double ratio, bool isKept)
    {
        var slicks = Slicks(Image(Enum.Parse<Contrasts>(expected), (x, y) => IsBar(x, y) ? ratio : 1));

        Assert.Equal(isKept ? 1 : 0, slicks.Count);
        Assert.All(slicks, slick =>
        {
            Assert.Equal(100 * 4, slick.Region.Area);
            Assert.Equal(-10 * Math.Log10(ratio), slick.Verdict.Profile.ContrastDb, tolerance: 0.05);
            Assert.StartsWith(ratio > 1 ? "Brighter" : "Darker", slick.Verdict.Reasons[0]);
        });
    }

    [Fact]
    public void Clean_sea_a_speck_a_puff_a_broad_patch_and_a_front_give_no_slick()
    {
        Func<int, int, bool>[] shapes =
        [
            (_, _) => false,
            (x, y) => x is > 60 and < 64 && y is > 60 and < 64,
            (x, y) => double.Hypot(x - 64, y - 64) < 4,
            (x, y) => double.Hypot(x - 64, y - 64) < 20,
            (x, _) => x < 9,
        ];
        Assert.All(shapes, isDark => Assert.Empty(Slicks(Image(Contrasts.Dark, (x, y) => isDark(x, y) ? 0.6 : 1))));
    }

    [Fact]
    public void Slick_that_crosses_a_lull_is_parted_from_it()
    {
        var image = Image(
            Contrasts.Dark, (x, y) => (IsBar(x, y) ? 0.8 : 1) - 0.1 * Math.Exp(-Math.Pow(double.Hypot(x - 64, y - 62) / 36, 2)));
        Assert.InRange(Assert.Single(Slicks(image)).Region.Area, 380, 420);
    }

    [Fact]
    public void Streak_among_others_scores_less_than_one_alone()
    {
        var alone = Assert.Single(Slicks(Image(Contrasts.Dark, (x, y) => IsBar(x, y) ? 0.6 : 1))).Verdict;
        var field = Slicks(Image(Contrasts.Dark, (x, y) => IsBar(x, 50 + y % 20) ? 0.6 : 1));
        Assert.Equal(0, alone.Features["crowding"]);
        Assert.InRange(field.Max(slick => slick.Verdict.Probability), 0, alone.Probability - 0.1);
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 0)]
    public void Streak_that_is_bright_in_the_near_infrared_alone_is_weed(bool isBrightInRed, int slicks)
    {
        var image = Image(Contrasts.Bright, (x, y) => IsBar(x, y) ? 1.4 : 1);
        var flat = image.Flat!;
        Assert.Equal(slicks, Slicks(image with { Flat = flat with { Red = isBrightInRed ? flat.Band : flat.Background } }).Count);
    }

    [Fact]
    public void Shape_parameters_are_those_of_the_thesis()
    {
        var shape = new RegionShape(AreaKm2: 16, PerimeterKm: 32);
        Assert.Equal((2, 2, 1.5), (shape.S1, shape.S3, Math.Round(shape.S4!.Value, 9)));
        Assert.Equal(4 / Math.Sqrt(Math.PI), shape.S2, tolerance: 1e-9);
        Assert.False(shape.IsTooRound(1));
        Assert.True(new RegionShape(100, 40).IsTooRound(1));
    }

    [Fact]
    public void Histogram_parameters_tell_a_dark_region_from_its_water()
    {
        Assert.Equal(new(-6, 1, -1, -0.75), HistogramParameters.Of([0, 2], [6, 8], leastDeviation: 0.1));
        Assert.Equal(new(0, 0, 0, 0), HistogramParameters.Of([6, 8], [6, 8], leastDeviation: 0.1));
    }

    [Fact]
    public void Trained_scores_follow_the_labels_even_where_they_call_the_fainter_streaks_oil()
    {
        LabelledImage Streak(bool isOil, int seed)
        {
            var image = Image(Contrasts.Dark, (x, y) => !IsBar(x, y) ? 1 : isOil ? 0.85 : 0.4, seed);
            return image with { Labels = [.. image.Bounds.Tiles(1, 1).Select(at => (byte)(isOil && IsBar(at.Left, at.Top) ? 1 : 0))] };
        }

        var trainer = new GlintTrainer();
        Enumerable.Range(0, 16).ToList().ForEach(seed => trainer.Add(0, Streak(seed % 2 == 0, seed)));
        var method = new GlintMethod(trainer.Fit([1], [], (_, _) => { })([]), DetectionMode.Relaxed);

        Assert.InRange(Assert.Single(Slicks(Streak(true, 0), method)).Verdict.Probability, 0.7, 1);
        Assert.Empty(Slicks(Streak(false, 99), method));
    }

    private static bool IsBar(int x, int y) => x is >= 14 and < 114 && y is >= 60 and < 64;

    private static List<(RunMask Region, Verdict Verdict)> Slicks(LabelledImage image, GlintMethod? method = null)
    {
        method ??= GlintMethod.Create(new());
        using var view = new ImageView(image);
        return [.. from region in view.Candidates(method) let verdict = method.Classify(view, region) where verdict is not null
                   select (region, verdict)];
    }

    /// <summary>A sea of 250 m pixels whose flattening is known.</summary>
    private static LabelledImage Image(Contrasts expected, Func<int, int, double> ratio, int seed = 1)
    {
        const int CellSide = 4, Cells = Side / CellSide, Blocks = Cells / FlatSea.BlockCells;
        var random = new Random(seed);
        float Clean(int x, int y) => (float)(Water * ratio(x, y));
        ushort[] levels = [.. Enumerable.Range(0, Side * Side).Select(
            i => Reflectance.ToLevel(Clean(i % Side, i / Side) + 2.45f * Grain * (random.NextSingle() - random.NextSingle())))];
        var means = new Raster<float>(new(0, 0, Cells, Cells));
        means.Bounds.Tiles(1, 1).Select(cell => Clean(CellSide * cell.Left, CellSide * cell.Top)).ToArray().CopyTo(means.Pixels);
        var blocks = new Raster<SeaBlock>(new(0, 0, Blocks, Blocks), new(20, expected, Grain, Grain));
        return new(Side, levels, new byte[levels.Length], new(250, 250))
        {
            Flat = new(CellSide, new(means.Bounds, Water), means, new(means.Bounds, float.NaN), blocks),
        };
    }
}
