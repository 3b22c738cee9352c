using OilSlick.Imaging;
using OilSlick.Pipeline;

namespace OilSlick.Grains;

/// <summary>One window of one pass. It reads its own pixels, and returns only sums or runs.</summary>
[Alias("OilSlick.ITileGrain")]
internal interface ITileGrain : IGrainWithStringKey, ILongCallGrain
{
    [Alias("stage"), ResponseTimeout(Attempt.StepTimeout)]
    Task<long[]> Stage(Attempt attempt, Pass pass, Window window);

    /// <summary>Returns a packed <see cref="RunMask"/>.</summary>
    [Alias("segment"), ResponseTimeout(Attempt.StepTimeout)]
    Task<int[]> Segment(Attempt attempt, Window window);
}

[GenerateSerializer, Immutable, Alias("OilSlick.Window")]
internal sealed record Window(
    [property: Id(0)] int Left, [property: Id(1)] int Top, [property: Id(2)] int Width, [property: Id(3)] int Height)
{
    public static Window Of(PixelRect rect) => new(rect.Left, rect.Top, rect.Width, rect.Height);

    public PixelRect ToRect() => new(Left, Top, Width, Height);
}
