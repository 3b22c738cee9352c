using OilSlick.Detection.Learned;
using OilSlick.Detection.Training;
using OilSlick.Domain;

namespace OilSlick.Detection.Tests;

public sealed class LearnedModelTests : IDisposable
{
    private static readonly LearnedModel Shipped = LearnedModel.Shipped();

    private readonly TemporaryFolder folder = new();

    [Fact]
    public void Copy_of_a_model_is_the_same_revision()
    {
        File.WriteAllBytes(folder["copy.model"], Shipped.ToBytes([]));

        using var method = LearnedMethod.Create(new() { ModelFile = folder["copy.model"] });

        Assert.Equal(SpeckledSea.Relaxed.Revision, method.Revision);
    }

    [Fact]
    public void Model_of_the_first_release_still_finds_a_slick_and_keeps_to_its_own_pixel_size()
    {
        var path = Path.Combine(Checkout.Root, "tests", "OilSlick.Detection.Tests", "Learned", "release-0.1.model");
        var image = SpeckledSea.Draw(300, 210, (x, y) => SpeckledSea.IsSlick(x, y, 50, 250) ? 5 : 0);
        using var method = LearnedMethod.Create(new() { ModelFile = path });

        var (mask, verdict) = Assert.Single(SpeckledSea.Detect(image, method));

        Assert.InRange(SpeckledSea.Iou(mask, image.Bounds, (x, y) => SpeckledSea.IsSlick(x, y, 50, 250)), 0.6, 1);
        Assert.DoesNotContain("although it is long and narrow", verdict.Reasons);
        Assert.Equal((false, true), (method.KeepsFinePixels, SpeckledSea.Relaxed.KeepsFinePixels));
    }

    [Fact]
    public void Shipped_classifier_counts_no_feature_against_its_sense() =>
        Assert.All(Shipped.Classifier.Terms, term => Assert.True(Trait.Named(term.Feature).Allows(term.Weight), term.Feature));

    [Theory]
    [InlineData("missing", "no such model")]
    [InlineData("empty", "damaged")]
    [InlineData("cut off", "damaged")]
    [InlineData("one bit flipped", "damaged")]
    [InlineData("bare network", "damaged")]
    [InlineData("no classifier", "damaged")]
    [InlineData("another method", "method texture")]
    [InlineData("another feature", "feature colour")]
    [InlineData("another network", "its network")]
    public void Bad_model_is_refused_by_name(string fault, string cause)
    {
        var good = Shipped.ToBytes([]);
        var parts = new Dictionary<string, byte[]> { ["network.onnx"] = Shipped.Onnx };
        var bytes = fault switch
        {
            "empty" => [],
            "cut off" => good[..(good.Length / 2)],
            "one bit flipped" => [.. good[..100_000], (byte)(good[100_000] ^ 1), .. good[100_001..]],
            "bare network" => Shipped.Onnx,
            "no classifier" => new ModelFile("learned", [], parts).ToBytes(),
            "another method" => new ModelFile("texture", [], parts).ToBytes(),
            "another feature" => (Shipped with { Classifier = new(0, [new("colour", 0, 1)]) }).ToBytes([]),
            "another network" => (Shipped with { Onnx = [1, 2, 3] }).ToBytes([]),
            _ => null,
        };
        if (bytes is not null)
        {
            File.WriteAllBytes(folder["bad.model"], bytes);
        }

        var error = Assert.Throws<InputException>(() => MethodCatalog.Create(new() { ModelFile = folder["bad.model"] }));

        Assert.Equal(folder["bad.model"], error.Input);
        Assert.Contains(cause, error.Problem);
    }

    public void Dispose() => folder.Dispose();
}
