using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using OilSlick.Archive;
using OilSlick.Pipeline;

namespace OilSlick.Server;

/// <summary>A cluster of one, on an archive in a folder.</summary>
internal sealed class EmbeddedSilo : SiloHost
{
    private readonly ArchiveLock archiveLock;

    public EmbeddedSilo(ArchiveStore archive, bool isVerbose = false, Action<IServiceCollection>? configure = null)
        : base(archive)
    {
        archiveLock = new(archive.Folder);

        // Whatever is staged was left by a process that died.
        archive.Blobs.DeleteAll(StagedRun.Folder);
        Host = Build(
            services =>
            {
                if (isVerbose)
                {
                    services.AddLogging(new LogSettings(IsVerbose: true).Apply);
                }

                configure?.Invoke(services);
            },
            silo => silo
                .UseLocalhostClustering(FreeLoopbackPort(), gatewayPort: 0, serviceId: ServiceId, clusterId: "embedded")
                .AddSqliteGrainStorage(Path.Combine(archive.Folder, "grains.db")));
    }

    protected override IHost Host { get; }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        using (archiveLock)
        {
            new SlickPictureStore(Archive).Sweep();
        }
    }

    private static int FreeLoopbackPort()
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)socket.LocalEndPoint!).Port;
    }
}
