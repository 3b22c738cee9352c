using OilSlick.Imaging;

namespace OilSlick.Grains;

/// <summary>One dark object.</summary>
[Alias("OilSlick.IObjectGrain")]
internal interface IObjectGrain : IGrainWithStringKey, ILongCallGrain
{
    /// <summary>Takes a packed <see cref="RunMask"/>, and returns null for a look-alike.</summary>
    [Alias("classify"), ResponseTimeout(Attempt.StepTimeout)]
    Task<VerdictMessage?> Classify(Attempt attempt, [Immutable] int[] runs);
}
