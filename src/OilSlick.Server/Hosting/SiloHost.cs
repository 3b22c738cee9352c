using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OilSlick.Archive;
using OilSlick.Grains;
using OilSlick.Pipeline;
using Orleans.Serialization;
using Orleans.Storage;

namespace OilSlick.Server;

/// <summary>A silo in this process. Its archive stays the caller's, and must outlive it.</summary>
internal abstract class SiloHost(ArchiveStore archive) : IAsyncDisposable
{
    protected const string ServiceId = "oilslick";

    public ArchiveStore Archive => archive;

    public IServiceProvider Services => Host.Services;

    public IGrainFactory Grains => Services.GetRequiredService<IGrainFactory>();

    public SceneIntake Intake => Services.GetRequiredService<SceneIntake>();

    public Workshop Workshop => Services.GetRequiredService<Workshop>();

    public SiloDrain Drain => Services.GetRequiredService<SiloDrain>();

    protected abstract IHost Host { get; }

    public Task StartAsync() => Host.StartAsync();

    public virtual async ValueTask DisposeAsync()
    {
        await Host.StopAsync();
        Host.Dispose();
    }

    /// <summary>Grain state is kept in Orleans' own version-tolerant encoding. That choice is a stored format.</summary>
    protected IHost Build(Action<IServiceCollection>? configure, Action<ISiloBuilder> join)
    {
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(null);
        builder.Configuration.AddOtlpVariables();
        builder.Services
            .AddSingleton<IHostLifetime, CommandLifetime>()
            .AddSingleton<IGrainStorageSerializer>(services => new OrleansGrainStorageSerializer(services.GetRequiredService<Serializer>()))
            .AddPipeline(archive);
        configure?.Invoke(builder.Services);
        builder.UseOrleans(join);
        return builder.Build();
    }
}
