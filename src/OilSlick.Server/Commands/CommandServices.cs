using Microsoft.Extensions.DependencyInjection;

namespace OilSlick.Server;

internal static class CommandServices
{
    /// <summary>What commands with <c>--server</c> call, and what takes in posted scenes.</summary>
    public static IServiceCollection AddCommands(this IServiceCollection services) => services
        .AddSingleton<LocalArchive>()
        .AddSingleton<FileReceiver>()
        .AddSingleton<PostedSettings>()
        .AddSingleton<PostedScenes>()
        .AddSingleton<IEndpoints, ArchiveEndpoints>()
        .AddSingleton<IEndpoints, IngestEndpoints>();
}
