using Microsoft.Extensions.DependencyInjection;
using OilSlick.Archive;
using OilSlick.Pipeline;

namespace OilSlick.Grains;

internal static class PipelineServices
{
    /// <summary>What the grains need of their silo.</summary>
    public static IServiceCollection AddPipeline(this IServiceCollection services, ArchiveStore archive) => services
        .AddSingleton(archive)
        .AddSingleton(archive.Blobs)
        .AddSingleton<SiloScratch>()
        .AddSingleton<SiloDrain>()
        .AddSingleton<ProductStore>()
        .AddSingleton<ComputePool>()
        .AddSingleton<Workshop>()
        .AddSingleton<SceneIntake>()
        .AddSingleton(_ => new RegionCache())
        .AddFeeds(archive);
}
