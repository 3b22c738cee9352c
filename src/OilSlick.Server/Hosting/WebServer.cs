using System.Net.Sockets;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Pipeline;

namespace OilSlick.Server;

/// <summary>A group of routes.</summary>
internal interface IEndpoints
{
    void Map(IEndpointRouteBuilder routes);
}

/// <summary>The API and the map, beside a running silo. It is a host of its own, so that commands that only detect never load it.</summary>
internal sealed class WebServer(WebApplication app) : IAsyncDisposable
{
    // Database calls and region updates block their threads, and the pool adds threads too slowly for requests to wait on it.
    private const int SpareThreads = 16;

    /// <summary>With the ports that were given to it.</summary>
    public IReadOnlyList<Uri> Urls => [.. app.Urls.Select(url => new Uri(url))];

    public IEnumerable<RouteEndpoint> Routes =>
        ((IEndpointRouteBuilder)app).DataSources.SelectMany(source => source.Endpoints).OfType<RouteEndpoint>();

    public static async Task<WebServer> StartAsync(SiloHost silo, ServerOptions options)
    {
        ThreadPool.GetMinThreads(out var workers, out var completions);
        ThreadPool.SetMinThreads(Math.Max(workers, Environment.ProcessorCount + SpareThreads), completions);

        var app = Build(silo, options);
        try
        {
            await app.StartAsync();
            return new(app);
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            await app.DisposeAsync();
            var problem = $"cannot listen there ({failure.GetBaseException().Message}). Choose another port with --urls.";
            throw new InputException(string.Join(';', options.Urls), problem, failure);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    private static WebApplication Build(SiloHost silo, ServerOptions options)
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new() { ContentRootPath = AppContext.BaseDirectory, ApplicationName = "OilSlick.Server" });
        builder.WebHost
            .UseKestrelCore()
            .ConfigureKestrel(kestrel => (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, JsonBody.MostBytes))
            .UseUrls([.. options.Urls.Select(url => url.GetLeftPart(UriPartial.Authority))]);
        builder.Configuration.AddOtlpVariables();
        options.Logs.Apply(builder.Logging);
        builder.AddAccess(options);
        builder.Services
            .AddSingleton<IHostLifetime, CommandLifetime>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(2))
            .AddRouting()
            .AddRateLimiter(limits => RateLimits.Configure(limits, options.RequestsPerSecond))
            .AddSingleton(options)
            .AddSingleton(TimeProvider.System);
        AddArchive(builder.Services, silo)
            .AddCollections()
            .AddLiveEvents()
            .AddTelemetry()
            .AddCommands()
            .AddFeedRoutes(silo)
            .AddSingleton<Uploads>()
            .AddSingleton<SceneQueue>()
            .AddHostedService<Housekeeping>()
            .AddHostedService<CatchingUp>()
            .AddSingleton<IEndpoints, SceneEndpoints>()
            .AddSingleton<IEndpoints, JobEndpoints>()
            .AddSingleton<IEndpoints, DescriptionEndpoints>()
            .AddSingleton<IEndpoints, MapEndpoints>();

        var app = builder.Build();
        app.Use(LocalAccess.BrowserPolicy(options)).Use(Problems.HandleAsync).UseSenderChecks(options.Access).UseRateLimiter();
        MapEndpoints.UsePageFiles(app);
        DescriptionEndpoints.UseReference(app);
        app.UseRouting().UseGate(options.Access);
        foreach (var endpoints in app.Services.GetServices<IEndpoints>())
        {
            endpoints.Map(app);
        }

        return app;
    }

    private static IServiceCollection AddArchive(IServiceCollection services, SiloHost silo) => services
        .AddSingleton(silo.Archive)
        .AddSingleton(silo.Archive.Database)
        .AddSingleton(silo.Archive.Scenes)
        .AddSingleton(silo.Grains)
        .AddSingleton(silo.Intake)
        .AddSingleton(silo.Workshop)
        .AddSingleton(silo.Workshop.Products)
        .AddSingleton(silo.Drain)
        .AddSingleton(silo.Services.GetRequiredService<SiloScratch>())
        .AddSingleton(silo.Services.GetRequiredService<ISiloStatusOracle>())
        .AddSingleton<SceneQueries>()
        .AddSingleton<SlickQueries>()
        .AddSingleton<SlickPictureStore>();
}
