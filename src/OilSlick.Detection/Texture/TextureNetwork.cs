using System.Text.Json.Serialization;
using OilSlick.Detection.Training;

namespace OilSlick.Detection.Texture;

/// <summary>A neuron with the log-sigmoid transfer function.</summary>
internal sealed record Neuron(float[] Weights, float Bias)
{
    public float Fire(ReadOnlySpan<float> inputs) => 1 / (1 + MathF.Exp(-Bias - LevenbergMarquardt.Dot(Weights, inputs)));
}

/// <summary>The output that oil must reach: a straight function of the cosine of incidence.</summary>
/// <param name="AtReference">At <see cref="WindInputs.AssumedIncidenceDeg"/>.</param>
/// <param name="PerCosine">Its slope.</param>
internal sealed record CosineThreshold(double AtReference, double PerCosine)
{
    private const double Lowest = 0.05;
    private const double Highest = 0.99;

    public static double CosineOffset(double incidenceDeg) =>
        Math.Cos(double.DegreesToRadians(incidenceDeg)) - Math.Cos(double.DegreesToRadians(WindInputs.AssumedIncidenceDeg));

    public double At(double incidenceDeg) => AtOffset(CosineOffset(incidenceDeg));

    public double AtOffset(double cosineOffset) => Math.Clamp(AtReference + PerCosine * cosineOffset, Lowest, Highest);
}

/// <summary>The paper's feed-forward network: 46 inputs, five hidden neurons and one output.</summary>
/// <param name="RetrievesWind">Whether its wind inputs are CMOD5's, and not a weather model's.</param>
/// <param name="Hidden">On the inputs as they are; any scaling is in the weights.</param>
/// <param name="Output">On the hidden neurons.</param>
/// <param name="Threshold">On the output.</param>
/// <param name="Check">See <see cref="SlickCheck"/>.</param>
internal sealed record TextureNetwork(bool RetrievesWind, Neuron[] Hidden, Neuron Output, CosineThreshold Threshold, LogisticModel Check)
{
    public const int HiddenNeurons = 5;

    public bool IsSound() =>
        Hidden?.Length == HiddenNeurons && Hidden.All(neuron => IsSound(neuron, InputLayer.Inputs))
        && IsSound(Output, HiddenNeurons) && Threshold is not null && SlickCheck.IsSound(Check);

    public float Respond(float[] inputs) => Output.Fire(Array.ConvertAll(Hidden, neuron => neuron.Fire(inputs)));

    private static bool IsSound(Neuron? neuron, int inputs) =>
        neuron?.Weights?.Length == inputs && neuron.Weights.Append(neuron.Bias).All(float.IsFinite);
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(TextureNetwork))]
internal sealed partial class TextureNetworkJson : JsonSerializerContext;
