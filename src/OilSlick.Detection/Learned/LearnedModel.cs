using System.IO.Hashing;
using System.Text.Json.Nodes;
using OilSlick.Detection.Training;
using OilSlick.Domain;

namespace OilSlick.Detection.Learned;

/// <summary>The two trained parts of the learned method.</summary>
/// <param name="Name">What to call it in a message.</param>
/// <param name="Onnx">The segmentation network.</param>
/// <param name="Classifier">Of objects, on <see cref="ObjectTraits"/>.</param>
internal sealed record LearnedModel(string Name, byte[] Onnx, LogisticModel Classifier)
{
    private const string NetworkPart = "network.onnx";
    private const string ShippedResource = "learned.model";
    private const string MultiscaleSetting = "multiscale";

    /// <summary>
    /// Whether the network was trained at many pixel sizes. One that was not takes calms for oil at any size but the default,
    /// so it is given no other view.
    /// </summary>
    public bool IsMultiscale { get; init; } = true;

    /// <summary>A multiscale network is charged more for a false pixel than for a missed one, so it outlines too little.</summary>
    public float LogitBias => IsMultiscale ? 1.25f : 0;

    /// <summary>The least that the default mode keeps. A multiscale model is calibrated for rarer oil, so its figures run lower.</summary>
    public double RelaxedProbability => IsMultiscale ? 0.25 : 0.4;

    public string Fingerprint()
    {
        var hash = new XxHash3();
        hash.Append(Onnx);
        hash.Append(IsMultiscale ? [1] : []);
        foreach (var number in Classifier.Terms.SelectMany(term => new[] { term.Mean, term.Weight }).Append(Classifier.Intercept))
        {
            hash.Append(BitConverter.GetBytes(number));
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    public static LearnedModel Shipped()
    {
        using var stream = typeof(LearnedModel).Assembly.GetManifestResourceStream(ShippedResource)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return Parse("the shipped model", bytes);
    }

    /// <exception cref="InputException">It is damaged, or was made for another method or version.</exception>
    public static LearnedModel Parse(string name, byte[] bytes)
    {
        var file = ModelFile.Parse(name, bytes, LearnedMethod.MethodName);
        try
        {
            var model = new LearnedModel(name, file.Parts[NetworkPart], LogisticModel.FromJson(file.Settings["classifier"]))
            {
                IsMultiscale = (bool?)file.Settings[MultiscaleSetting] ?? false,
            };
            var measured = Trait.All.Select(trait => trait.Name).Where(trait => model.IsMultiscale || trait != Trait.WiderLogit);
            var unknown = model.Classifier.Terms.Select(term => term.Feature).Except(measured);
            return unknown.FirstOrDefault() is { } feature
                ? throw new InputException(name, $"it needs the feature {feature}, which this OilSlick does not measure. Train it again.")
                : model;
        }
        catch (Exception error) when (ModelFile.IsDamage(error))
        {
            throw ModelFile.Damaged(name, error);
        }
    }

    /// <param name="provenance">How it was trained; for people to read.</param>
    public byte[] ToBytes(JsonObject provenance) => new ModelFile(
        LearnedMethod.MethodName,
        new() { ["training"] = provenance.DeepClone(), ["classifier"] = Classifier.ToJson(), [MultiscaleSetting] = IsMultiscale },
        new Dictionary<string, byte[]> { [NetworkPart] = Onnx }).ToBytes();
}
