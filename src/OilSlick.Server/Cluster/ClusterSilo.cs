using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Npgsql;
using OilSlick.Archive;
using OilSlick.Domain;
using Orleans.Configuration;

namespace OilSlick.Server;

/// <summary>A member of a cluster, whose membership, grain state and reminders are in the archive's PostgreSQL database.</summary>
internal sealed class ClusterSilo : SiloHost
{
    private const string Invariant = "Npgsql";
    private const int OrleansConnections = 4;

    public ClusterSilo(ArchiveStore archive, ClusterSettings settings, Action<IServiceCollection>? configure = null)
        : base(archive)
    {
        var endpoint = new IPEndPoint(settings.Address, settings.Port);
        RequireFree(endpoint);
        using (var script = new StreamReader(typeof(ClusterSilo).Assembly.GetManifestResourceStream("OrleansTables.sql")!))
        {
            archive.Database.Write(session => session.Execute(Statement.Fixed(script.ReadToEnd())));
        }

        var connection = new NpgsqlConnectionStringBuilder(((PostgresDatabase)archive.Database).ConnectionString)
        {
            MinPoolSize = 0,
            MaxPoolSize = OrleansConnections,
        }.ConnectionString;
        Host = Build(configure, silo =>
        {
            silo.Configure<ClusterOptions>(cluster => (cluster.ClusterId, cluster.ServiceId) = (ServiceId, ServiceId))
                .Configure<EndpointOptions>(ends =>
                    (ends.AdvertisedIPAddress, ends.SiloPort, ends.GatewayPort, ends.SiloListeningEndpoint) =
                    (settings.Address, settings.Port, 0, endpoint))
                .Configure<ClusterMembershipOptions>(membership => Pace(membership, settings.ProbeTime))
                .UseAdoNetClustering(store => (store.Invariant, store.ConnectionString) = (Invariant, connection))
                .UseAdoNetReminderService(store => (store.Invariant, store.ConnectionString) = (Invariant, connection))
                .AddAdoNetGrainStorageAsDefault(store => (store.Invariant, store.ConnectionString) = (Invariant, connection));
            silo.Services.AddHostedService<SweepScheduling>().AddSingleton<IFatalErrorHandler, SiloExit>();
            settings.Tls?.Apply(silo);
        });
    }

    protected override IHost Host { get; }

    // A silo that joins waits for those that are listed as alive, so after all were killed this decides when work goes on.
    private static void Pace(ClusterMembershipOptions membership, TimeSpan probeTime)
    {
        membership.ProbeTimeout = probeTime;
        membership.IAmAliveTablePublishTimeout = membership.TableRefreshTimeout = 2 * probeTime;
        membership.DefunctSiloExpiration = TimeSpan.FromDays(1);
    }

    // Orleans would find out only after it had listed this silo, and had the one on that port declared dead.
    private static void RequireFree(IPEndPoint endpoint)
    {
        try
        {
            using var socket = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(endpoint);
        }
        catch (SocketException failure)
        {
            throw new InputException(
                $"{endpoint}", $"the silo cannot listen there ({failure.Message}). Check --silo-address and --silo-port.", failure);
        }
    }
}
