using Microsoft.Extensions.DependencyInjection;
using OilSlick.Feeds;
using OilSlick.Grains;

namespace OilSlick.Server;

internal static class FeedHosting
{
    public static IServiceCollection AddFeedRoutes(this IServiceCollection services, SiloHost silo) => services
        .AddSingleton(silo.Services.GetRequiredService<RemoteSources>())
        .AddSingleton(silo.Services.GetRequiredService<UrlIntake>())
        .AddSingleton<PostedUrls>()
        .AddHostedService<FeedClock>()
        .AddSingleton<IEndpoints, FeedEndpoints>();
}
