using OilSlick.Pipeline;

namespace OilSlick.Grains;

/// <summary>One try at a run: all that a grain on any silo needs to take part in it.</summary>
/// <param name="Id">New for each try, so that two activations of a scene never share staged data.</param>
/// <param name="Request">A <see cref="SceneRequest"/>'s JSON.</param>
/// <param name="Trace">The W3C trace parent of the stage that is asking.</param>
[GenerateSerializer, Immutable, Alias("OilSlick.Attempt")]
internal sealed record Attempt([property: Id(0)] string Id, [property: Id(1)] string Request, [property: Id(2)] string? Trace = null)
{
    /// <summary>Work waits its turn for a compute thread, which on a busy silo can outlast Orleans' usual 30 seconds.</summary>
    public const string StepTimeout = "00:10:00";

    public Task<T> RunAsync<T>(Workshop workshop, Func<OpenRun, T> step) =>
        Failures.PortablyAsync(() => workshop.RunAsync(Id, Request, step));
}
