using Microsoft.Extensions.DependencyInjection;
using OilSlick.Archive;
using OilSlick.Feeds;
using OilSlick.Pipeline;

namespace OilSlick.Grains;

internal static class FeedServices
{
    /// <summary>A silo may reach anything, unless it is given a <see cref="SourcePolicy"/>.</summary>
    public static IServiceCollection AddFeeds(this IServiceCollection services, ArchiveStore archive) => services
        .AddSingleton(provider => new RemoteSources(
            provider.GetService<SourcePolicy>() ?? SourcePolicy.Anything,
            name => archive.Feeds.Find(name) is { } feed ? FeedSource.Parse(feed.Source) : null))
        .AddSingleton<IProductFetcher>(provider => provider.GetRequiredService<RemoteSources>().Fetcher)
        .AddSingleton<UrlIntake>()
        .AddSingleton<FeedLook>();
}
