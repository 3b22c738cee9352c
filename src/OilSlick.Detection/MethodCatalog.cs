using OilSlick.Detection.Fuzzy;
using OilSlick.Detection.Glint;
using OilSlick.Detection.Learned;
using OilSlick.Detection.Morphology;
using OilSlick.Detection.Statistical;
using OilSlick.Detection.Texture;
using OilSlick.Detection.Training;
using OilSlick.Domain;

namespace OilSlick.Detection;

/// <summary>The methods by name. A new one is one folder and one line here.</summary>
internal static class MethodCatalog
{
    private const string BestForRadar = LearnedMethod.MethodName;

    private static readonly Dictionary<string, Func<DetectionOptions, IDetectionMethod>> Factories = new()
    {
        [LearnedMethod.MethodName] = LearnedMethod.Create,
        [MorphologyMethod.MethodName] = options => new MorphologyMethod(options),
        [StatisticalMethod.MethodName] = StatisticalMethod.Create,
        [FuzzyMethod.MethodName] = FuzzyMethod.Create,
        [TextureMethod.MethodName] = TextureMethod.Create,
        [GlintMethod.MethodName] = GlintMethod.Create,
    };

    public static IReadOnlyList<string> Names => [DetectionOptions.AutomaticMethod, .. Factories.Keys];

    /// <summary>Those that are fitted without Python.</summary>
    public static IReadOnlyList<TrainableMethod> Trainable =>
        [StatisticalMethod.Training, FuzzyMethod.Training, TextureMethod.Training, GlintMethod.Training];

    /// <summary>Loads the method's model, if it has one, so keep the result. `auto` is for radar, unless its model is optical.</summary>
    public static IDetectionMethod Create(DetectionOptions options) =>
        Factories.TryGetValue(options.Method == DetectionOptions.AutomaticMethod ? Automatic(options) : options.Method, out var create)
            ? create(options)
            : throw new InputException(options.Method, $"there is no such method. Choose one of {string.Join(", ", Names)}.");

    private static string Automatic(DetectionOptions options) =>
        File.Exists(options.ModelFile) && ModelFile.IsOf(ModelFile.ReadBytes(options.ModelFile), GlintMethod.MethodName)
            ? GlintMethod.MethodName
            : BestForRadar;
}
