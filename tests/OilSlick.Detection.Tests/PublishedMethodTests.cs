using System.Text.Json.Nodes;
using OilSlick.Detection.Scoring;
using OilSlick.Detection.Training;
using OilSlick.Domain;

namespace OilSlick.Detection.Tests;

/// <summary>What every method that is fitted without Python must do.</summary>
public sealed class PublishedMethodTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public static TheoryData<string> Methods =>
        [.. MethodCatalog.Trainable.Select(method => method.Name).Where(name => name != Glint.GlintMethod.MethodName)];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Shipped_model_finds_a_slick_across_blocks_whatever_the_tiles(string name)
    {
        var method = MethodCatalog.Create(new() { Method = name });
        using var scene = Pictures.WithLongSlick();
        var slick = Assert.Single(scene.Detect(method));
        Assert.Equal(12 * Math.Sqrt(17) / 4, slick.Profile.LengthKm, 1.0);
        Assert.All(slick.Features.Values, value => Assert.True(double.IsFinite(value)));
        Assert.Equal(scene.Segment(method).ToPacked(), scene.Segment(method, tileSize: 37).ToPacked());
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Gentle_lulls_in_a_smooth_sea_are_no_slicks(string name)
    {
        using var scene = new PaintedScene(400, 400, (x, y) => -8 + 0.8 * Math.Sin(x / 13.0) * Math.Sin(y / 17.0), speckleDb: 1);
        Assert.Empty(scene.Detect(MethodCatalog.Create(new() { Method = name })));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Flat_empty_and_tiny_scenes_have_no_slick(string name)
    {
        var method = MethodCatalog.Create(new() { Method = name });
        using PaintedScene flat = new(70, 50, (_, _) => -8, speckleDb: 0), empty = new(70, 50, (_, _) => double.NaN);
        using PaintedScene dot = new(1, 1, (_, _) => -8);
        Assert.All([flat, empty, dot], scene => Assert.Empty(scene.Detect(method)));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Training_repeats_exactly_and_learns_to_tell_oil_from_a_lull(string name)
    {
        var model = Train(name, Pictures.BarAndLull);
        File.WriteAllBytes(folder["mine"], model.Bytes);
        var score = Assessment.Of(MethodCatalog.Create(new() { Method = name, ModelFile = folder["mine"] }), Pictures.BarAndLull(100));

        Assert.Equal(model.Bytes, Train(name, Pictures.BarAndLull).Bytes);
        Assert.InRange(score.Masks.OilIou, 0.6, 1);
        Assert.Equal([1, 1], score.Measures.Take(2).Select(measure => measure.Mean));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Images_with_no_oil_are_refused(string name) => Assert.Contains("oil", Assert.Throws<InvalidDataException>(
        () => Train(name, seed => Pictures.BarAndLull(seed) with { Labels = new byte[128 * 128] })).Message);

    [Theory]
    [MemberData(nameof(Methods))]
    public void Missing_damaged_and_foreign_models_are_named(string name)
    {
        var foreign = new ModelFile("learned", [], new Dictionary<string, byte[]>()).ToBytes();
        Assert.Contains("no such model file", Refusal(null));
        Assert.Contains("a model of the method learned", Refusal(foreign));
        Assert.Contains("damaged", Refusal(foreign[..60]));

        string Refusal(byte[]? bytes)
        {
            if (bytes is not null)
            {
                File.WriteAllBytes(folder["bad"], bytes);
            }

            var error = Assert.Throws<InputException>(() => MethodCatalog.Create(new() { Method = name, ModelFile = folder["bad"] }));
            Assert.Equal(folder["bad"], error.Input);
            return error.Problem;
        }
    }

    [Theory]
    [InlineData("statistical")]
    [InlineData("texture")]
    [InlineData("learned")]
    public void Rule_file_given_to_another_method_is_named_as_one(string name)
    {
        File.WriteAllText(folder["mine.rules"], "# Mine\nversion = 1 class oil_slick = below(brightness, 200)");
        Assert.Equal(
            $"it is a rule file of the method fuzzy, not a model of {name}.",
            Assert.Throws<InputException>(() => MethodCatalog.Create(new() { Method = name, ModelFile = folder["mine.rules"] })).Problem);
    }

    [Theory]
    [InlineData("statistical", """{"features": ["curvature"], "limits": {"moments": [1, 2, 3, 4]}, "subclasses": [null]}""")]
    [InlineData("texture", """{"hidden": [{}, {}, {}, {}, {}]}""")]
    public void Model_with_parts_missing_is_damaged(string name, string parameters)
    {
        var file = new ModelFile(name, new() { ["parameters"] = JsonNode.Parse(parameters) }, new Dictionary<string, byte[]>());
        File.WriteAllBytes(folder["bad"], file.ToBytes());
        Assert.Contains("damaged", Assert.Throws<InputException>(
            () => MethodCatalog.Create(new() { Method = name, ModelFile = folder["bad"] })).Message);
    }

    [Theory]
    [InlineData("statistical", "basic")]
    [InlineData("texture", "model-wind")]
    [InlineData("fuzzy", "case-1")]
    [InlineData("fuzzy", "case-2")]
    [InlineData("fuzzy", "case-3")]
    public void Shipped_variant_is_chosen_by_name(string name, string variant) => Assert.NotEqual(
        MethodCatalog.Create(new() { Method = name }).Revision,
        MethodCatalog.Create(new() { Method = name, ModelFile = folder[variant] }).Revision);

    [Fact]
    public void Unknown_variant_is_answered_with_the_known_ones() => Assert.Contains(
        "case-1, case-2, case-3",
        Assert.Throws<InputException>(() => MethodCatalog.Create(new() { Method = "fuzzy", ModelFile = folder["case-4"] })).Problem);

    public void Dispose() => folder.Dispose();

    private static ModelSource Train(string name, Func<int, LabelledImage> image)
    {
        var trainer = MethodCatalog.Trainable.Single(method => method.Name == name).Start(null, 1);
        for (var seed = 0; seed < 12; seed++)
        {
            trainer.Add(0, image(seed));
        }

        var record = new JsonObject();
        return trainer.Fit([1], record, (_, _) => { })(record);
    }
}
