using OilSlick.Archive;
using OilSlick.Grains;
using OilSlick.Pipeline;

namespace OilSlick.Server;

/// <summary>Posted scenes, which wait in the archive's table until the dispatcher starts them.</summary>
internal sealed class SceneQueue(ArchiveStore archive, SceneIntake intake, IGrainFactory grains)
{
    public const int MostPending = 10_000;

    public bool IsFull => archive.Scenes.CountPending().Values.Sum() >= MostPending;

    public async Task<Submission> SubmitAsync(SceneRequest request, CancellationToken cancellation)
    {
        var submission = await intake.SubmitAsync(request, cancellation);

        // The scene is safe by now, and the next round would find it anyway.
        grains.GetGrain<IDispatcherGrain>(0).Round().Ignore();
        return submission;
    }
}
