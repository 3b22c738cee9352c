using System.Text;
using OilSlick.Detection.Fuzzy;
using OilSlick.Detection.Training;
using OilSlick.Domain;

namespace OilSlick.Detection.Tests;

public sealed class RuleTests
{
    private const string Hierarchy = """
        version = 1
        scale = 30 # coarser
        class dark_spot = linear_smaller(brightness, -100, 100)
        class clear_sea = not dark_spot
        class oil_slick in dark_spot = above(contrast, 9) or linear_larger(contrast, 0, 10) and (below(area_pixels, 5))
        class look_alike in dark_spot = not oil_slick
        """;

    [Theory]
    [InlineData("larger_than(contrast, 0, 8)", 0, 0.156_25, 0.5, 1)]
    [InlineData("smaller_than(contrast, 0, 8)", 1, 0.843_75, 0.5, 0)]
    [InlineData("above(contrast, 2)", 0, 0, 1, 1)]
    [InlineData("below(contrast, 2)", 1, 0, 0, 0)]
    [InlineData("range(contrast, 2, 4)", 0, 1, 1, 0)]
    [InlineData("about_range(contrast, 1, 9)", 0, 0.5, 1, 0)]
    [InlineData("linear_larger(contrast, 0, 8)", 0, 0.25, 0.5, 1)]
    [InlineData("linear_smaller(contrast, 0, 8)", 1, 0.75, 0.5, 0)]
    [InlineData("singleton(contrast, 4)", 0, 0, 1, 0)]
    [InlineData("valley(contrast, 0, 8)", 1, 0.5, 0, 1)]
    [InlineData("peak(contrast, 0, 8)", 0, 0.5, 1, 0)]
    [InlineData("gaussian(contrast, 1, 9)", 0, 0.156_25, 0.843_75, 0)]
    public void Membership_functions_have_their_shapes(string function, double atMinusOne, double atTwo, double atFour, double atNine)
    {
        var rules = Parse($"version = 1 class oil_slick = {function}");
        Assert.Equal([atMinusOne, atTwo, atFour, atNine], new[] { -1, 2, 4, 9 }.Select(x => rules.Classify(Segment(0, x)).Membership));
    }

    [Fact]
    public void Subclasses_inherit_and_stability_is_the_lead_over_the_second_best()
    {
        var rules = Parse(Hierarchy);
        Assert.Equal(new(2, 0.75, 0.5), rules.Classify(Segment(brightness: -50, contrast: 10)));
        Assert.Equal(new(3, 0.875, 0.75), rules.Classify(Segment(brightness: -100, contrast: 1.25)));
        Assert.Equal(new(1, 1, 1), rules.Classify(Segment(brightness: 100, contrast: 10)));
    }

    // Values from the middles of the columns of Tables 4.2, 4.4 and 4.6.
    [Theory]
    [InlineData("case-1", "oil_slick", new[] { 32, 195, 17, -23, -118, 4, 1.9, 2.2, 0.043, 1070, 23 })]
    [InlineData("case-1", "look_alike", new[] { 65, 245, 42, -35, -52, 3.3, 2.1, 1.9, 0.04, 1290, 27 })]
    [InlineData("case-1", "clear_sea", new[] { 102, 286, 66, 9, -4, 1.4, 1.7, 1.6, 0.045, 1200, 25 })]
    [InlineData("case-2", "oil_slick", new[] { 70, 317, 17, -41, -83, 4.2, 3.5, 3.9, 0.04, 1050, 24 })]
    [InlineData("case-2", "look_alike", new[] { 78, 328, 14, -9, -72, 1.2, 2, 2.1, 0.043, 985, 23 })]
    [InlineData("case-2", "clear_sea", new[] { 142, 397, 51, -4, 57, 1.6, 2.5, 2.4, 0.045, 840, 22 })]
    [InlineData("case-3", "oil_slick", new[] { 72, 220, 41, -41, -156, 2.4, 2.2, 2.3, 0.032, 1730, 30 })]
    [InlineData("case-3", "look_alike", new[] { 82, 270, 52, -5, -72, 1.9, 2, 2, 0.041, 1460, 25 })]
    [InlineData("case-3", "clear_sea", new[] { 152, 342, 110, 2, 8, 1.6, 2.1, 2.3, 0.031, 1490, 29 })]
    public void Case_of_the_thesis_puts_each_column_of_its_table_in_its_class(string name, string expected, double[] column)
    {
        string[] rows =
        [
            "mean_morphology", "brightness", "min_morphology", "difference_to_neighbours", "difference_to_scene",
            "length_to_width", "compactness", "shape_index", "homogeneity", "contrast", "dissimilarity",
        ];
        var rules = RuleParser.Parse(ModelSource.For(new() { ModelFile = name }, "fuzzy"));
        var assignment = rules.Classify([.. SegmentFeatures.Names.Select(feature => column.ElementAtOrDefault(rows.IndexOf(feature)))]);
        Assert.Equal((expected, 1), (rules.Classes[assignment.Class].Name, assignment.Stability));
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("keep = above(elongation, 30)", 1)]
    [InlineData("keep = above(elongation, 30) and above(contrast_db, 7)", 0)]
    public void Keep_judges_the_whole_slick(string keep, int slicks)
    {
        var text = $"version = 1 {keep} class oil_slick = below(mean_speckle, 400) class sea = not oil_slick";
        using var scene = Pictures.WithLongSlick();
        Assert.Equal(slicks, scene.Detect(new FuzzyMethod(new("mine.rules", Encoding.UTF8.GetBytes(text)), default)).Count);
    }

    [Fact]
    public void Report_gives_each_classes_mean_deviation_and_range()
    {
        var rules = Parse(Hierarchy);
        var counts = ClassReport.NoCounts(rules);
        Array.ForEach<Assignment>([new(2, 1, 1), new(2, 0.8, 0.6), new(-1, 0, 0)], assignment => ClassReport.Count(assignment, counts));
        Assert.Equal(
            ["Class oil_slick: segments 2, stability 0.80 ± 0.20 (0.60 to 1.00), best membership 0.90 ± 0.10 (0.80 to 1.00)."],
            new ClassReport(rules, counts).Lines());
    }

    [Fact]
    public void Rules_read_alike_however_they_were_saved_or_typed()
    {
        var typed = Hierarchy.Replace("-100", "\u2212100").Replace("30", "\"30\"").Replace(' ', '\u00a0').ToUpperInvariant();
        byte[][] files =
        [
            [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(typed.ReplaceLineEndings("\r"))],
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Hierarchy.ReplaceLineEndings("\r\n"))],
        ];
        Assert.All(files.Select(bytes => RuleParser.Parse(new("mine.rules", bytes))), rules =>
            Assert.Equal((30, new Assignment(2, 0.75, 0.5)), (rules.Settings.Scale, rules.Classify(Segment(-50, 10)))));
    }

    [Theory]
    [InlineData("version = 1", "", "it is not a rule file")]
    [InlineData("version = 1", "version = 2", "line 1: it has version 2")]
    [InlineData("scale = 30", "scale = 0", "line 2: scale must be from 1")]
    [InlineData("scale = 30", "scael = 30", "line 2: \"scael\" is out of place")]
    [InlineData("scale = 30", "scale = 30 scale = 3", "line 2: scale is set twice")]
    [InlineData("scale = 30", "black = 2000", "white must be above black")]
    [InlineData("brightness", "brigthness", "line 3: \"brigthness\" is no feature")]
    [InlineData("-100, 100", "100, -100", "line 3: the limits of linear_smaller must rise")]
    [InlineData("-100, 100", "-100, 1,5", "Write decimals with a point")]
    [InlineData("-100, 100", "-100, NaN", "line 3: a number should stand")]
    [InlineData("not dark_spot", "not dark", "line 4: \"dark\" is no class defined above")]
    [InlineData("class look_alike", "class clear_sea", "line 6: \"clear_sea\" cannot name a class")]
    [InlineData("not oil_slick", "not", "line 6: the file ends where a condition should follow")]
    [InlineData("scale = 30", "keep = above(brightness, 1)", "line 2: \"brightness\" is no feature of a whole slick")]
    [InlineData("brightness", "elongation", "line 3: \"elongation\" is no feature of a segment")]
    [InlineData("not oil_slick", "not oil_slick keep = dark_spot", "line 6: \"dark_spot\" is no function, and keep can name no class")]
    [InlineData("oil_slick", "oil", "it needs a class called oil_slick")]
    public void Mistake_is_named_with_its_line(string right, string wrong, string message)
    {
        var error = Assert.Throws<InputException>(() => Parse(Hierarchy.Replace(right, wrong)));
        Assert.Equal("mine.rules", error.Input);
        Assert.Contains(message, error.Problem);
    }

    private static RuleSet Parse(string text) => RuleParser.Parse(new("mine.rules", Encoding.UTF8.GetBytes(text)));

    private static double[] Segment(double brightness, double contrast) =>
        [.. SegmentFeatures.Names.Select(name => name switch { "brightness" => brightness, "contrast" => contrast, _ => 0 })];
}
