[assembly: AssemblyFixture(typeof(OilSlick.Archive.Tests.DatabaseServer))]

namespace OilSlick.Archive.Tests;

/// <summary>An empty archive: on SQLite, or on PostgreSQL when `tests/run` runs these tests a second time.</summary>
internal sealed class ScratchArchive : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly string? connection = DatabaseServer.NewDatabase();

    public ArchiveStore Open() =>
        connection is null ? ArchiveStore.OpenOrCreate(folder.Root, isDurable: false) : ArchiveStore.Connect(connection, folder.Root);

    public void Dispose() => folder.Dispose();
}

public sealed class DatabaseServer : IDisposable
{
    private static readonly Lazy<Postgres> Server = new(() =>
    {
        var server = new Postgres();
        server.Start();
        return server;
    });

    internal static string? NewDatabase()
    {
        if (Environment.GetEnvironmentVariable("OILSLICK_TEST_POSTGRES") is null)
        {
            return null;
        }

        Prerequisite.Require(Postgres.IsInstalled, "PostgreSQL is not installed.");
        return Server.Value.NewDatabase();
    }

    public void Dispose() => (Server.IsValueCreated ? Server.Value : null)?.Dispose();
}
