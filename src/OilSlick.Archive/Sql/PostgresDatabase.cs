using System.Data;
using System.Text.RegularExpressions;
using Npgsql;

namespace OilSlick.Archive;

/// <summary>A cluster's tables.</summary>
internal sealed partial class PostgresDatabase : Database
{
    private const long WriteLock = 0x4F696C536C69636B;
    private const int DefaultPoolSize = 16;

    // A server that is paused accepts connections and then says nothing.
    private const int ConnectSeconds = 7;
    private const int PingSeconds = 5;

    // A silo that is frozen or cut off in the middle of a write holds up all others for this long.
    private const int MaxIdleWriteSeconds = 15;
    private const int WriteLockWaitSeconds = 600;

    private readonly NpgsqlDataSource plain;
    private readonly NpgsqlDataSource preparing;
    private volatile NpgsqlDataSource? chosen;

    /// <exception cref="FormatException">It is no connection string.</exception>
    public PostgresDatabase(string connection)
    {
        var settings = PostgresAddress.Parse(connection);

        // Npgsql's own limit is all that a PostgreSQL server allows by default, to all silos together.
        settings.MaxPoolSize = settings.ShouldSerialize("Maximum Pool Size") ? settings.MaxPoolSize : DefaultPoolSize;
        settings.GssEncryptionMode =
            settings.ShouldSerialize("GSS Encryption Mode") ? settings.GssEncryptionMode : GssEncryptionMode.Disable;
        settings.ApplicationName ??= "oilslick";
        settings.Timeout = settings.ShouldSerialize("Timeout") ? settings.Timeout : ConnectSeconds;

        // Nothing is set beyond a transaction, and a pooler cannot pass a reset on to the right server.
        settings.NoResetOnClose = true;
        ConnectionString = settings.ConnectionString;
        (Name, Address) = (settings.Database ?? settings.Username ?? "postgres", $"{settings.Host}:{settings.Port}/{settings.Database}");

        // A server that does not answer a command will not answer its cancellation either.
        settings.CancellationTimeout = settings.ShouldSerialize("Cancellation Timeout") ? settings.CancellationTimeout : -1;
        plain = NpgsqlDataSource.Create(settings.ConnectionString);
        settings.MaxAutoPrepare = settings.ShouldSerialize("Max Auto Prepare") ? settings.MaxAutoPrepare : 200;
        preparing = NpgsqlDataSource.Create(settings.ConnectionString);
    }

    /// <summary>With its password, for Orleans.</summary>
    public string ConnectionString { get; }

    public string Name { get; }

    /// <summary>What messages call it.</summary>
    public string Address { get; }

    public override string Dialect => "postgres";

    public override bool HasTable(Session session, string name) => session.Exists($"SELECT 1 WHERE to_regclass({name}) IS NOT NULL");

    /// <summary>Text sorts by its bytes, as in SQLite, whatever the database's locale.</summary>
    public override string Adapt(string script) => TextColumn().Replace(script, "TEXT COLLATE \"C\"");

    public override void Dispose()
    {
        plain.Dispose();
        preparing.Dispose();
    }

    protected override Session OpenReading() => Start(Source().CreateConnection(), connection =>
    {
        var transaction = connection.BeginTransaction(IsolationLevel.RepeatableRead);
        Run(connection, "SELECT 1", PingSeconds);
        return new PostgresSession(connection, transaction);
    });

    protected override Session OpenWriting() => Start(Source().CreateConnection(), connection =>
    {
        var transaction = connection.BeginTransaction(IsolationLevel.ReadCommitted);
        Run(connection, $"SET LOCAL idle_in_transaction_session_timeout = '{MaxIdleWriteSeconds}s'", PingSeconds);
        Run(connection, $"SELECT pg_advisory_xact_lock({WriteLock})", WriteLockWaitSeconds);
        return new PostgresSession(connection, transaction);
    });

    private static object? Run(NpgsqlConnection connection, string sql, int timeoutSeconds)
    {
        using var command = new NpgsqlCommand(sql, connection) { CommandTimeout = timeoutSeconds };
        return command.ExecuteScalar();
    }

    /// <summary>
    /// Statements are prepared only on a direct connection, since a pooler such as PgBouncer may give each transaction another
    /// server. A pooler shows itself by greeting with a process id that is not the server's.
    /// </summary>
    private NpgsqlDataSource Source()
    {
        if (chosen is null)
        {
            bool isDirect;
            using (var connection = plain.OpenConnection())
            {
                isDirect = Equals(Run(connection, "SELECT pg_backend_pid()", PingSeconds), connection.ProcessID);
            }

            plain.Clear();
            chosen = isDirect ? preparing : plain;
        }

        return chosen;
    }

    [GeneratedRegex(@"\bTEXT\b")]
    private static partial Regex TextColumn();
}
