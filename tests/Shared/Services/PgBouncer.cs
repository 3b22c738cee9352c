using System.Diagnostics;

namespace OilSlick.Testing;

/// <summary>A PgBouncer in transaction mode before a PostgreSQL server, with so few servers that its clients must swap them.</summary>
internal sealed class PgBouncer : Service
{
    private static readonly string? Program = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(':').Append("/usr/sbin")
        .Select(folder => Path.Combine(folder, "pgbouncer"))
        .FirstOrDefault(File.Exists);

    public PgBouncer(Postgres server)
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(Folder, (UnixFileMode)0b111_101_101);
        }

        File.WriteAllText(Path.Combine(Folder, "users.txt"), $"\"oilslick\" \"{Postgres.Password}\"\n");
        File.WriteAllText(Path.Combine(Folder, "pgbouncer.ini"), $"""
            [databases]
            * = host=127.0.0.1 port={server.Port}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {Port}
            unix_socket_dir =
            auth_type = scram-sha-256
            auth_file = users.txt
            pool_mode = transaction
            server_round_robin = 1
            default_pool_size = 8
            """);
    }

    public static bool IsInstalled => Program is not null;

    // PgBouncer refuses to run as root.
    protected override ProcessStartInfo Command() =>
        new(Program!, ["pgbouncer.ini"]) { UserName = Environment.IsPrivilegedProcess ? "nobody" : "" };
}
