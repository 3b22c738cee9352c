using System.Data;
using System.Text.RegularExpressions;
using Npgsql;

namespace OilSlick.Archive;

/// <summary>A cluster's tables.</summary>
internal sealed partial class PostgresDatabase : Database
{
    private const long WriteLock = 0x4F696C536C69636B;
    private const int DefaultPoolSize = 16;

    private readonly NpgsqlDataSource source;

    /// <exception cref="FormatException">It is no connection string.</exception>
    public PostgresDatabase(string connection)
    {
        var settings = PostgresAddress.Parse(connection);

        // Npgsql's own limit is all that a PostgreSQL server allows by default, to all silos together.
        settings.MaxPoolSize = settings.ShouldSerialize("Maximum Pool Size") ? settings.MaxPoolSize : DefaultPoolSize;
        settings.GssEncryptionMode =
            settings.ShouldSerialize("GSS Encryption Mode") ? settings.GssEncryptionMode : GssEncryptionMode.Disable;
        settings.ApplicationName ??= "oilslick";
        ConnectionString = settings.ConnectionString;
        (Name, Address) = (settings.Database ?? settings.Username ?? "postgres", $"{settings.Host}:{settings.Port}/{settings.Database}");

        settings.MaxAutoPrepare = settings.ShouldSerialize("Max Auto Prepare") ? settings.MaxAutoPrepare : 200;
        source = NpgsqlDataSource.Create(settings);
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

    public override void Dispose() => source.Dispose();

    protected override Session OpenReading() => Start(
        source.CreateConnection(),
        connection => new PostgresSession(connection, connection.BeginTransaction(IsolationLevel.RepeatableRead)));

    protected override Session OpenWriting() => Start(source.CreateConnection(), connection =>
    {
        var transaction = connection.BeginTransaction(IsolationLevel.ReadCommitted);

        // A silo that is cut off in the middle of a write must not hold up the others for good.
        using var turn = new NpgsqlCommand(
            $"SET LOCAL idle_in_transaction_session_timeout = '2min'; SELECT pg_advisory_xact_lock({WriteLock})", connection, transaction);
        turn.CommandTimeout = 600;
        turn.ExecuteNonQuery();
        return new PostgresSession(connection, transaction);
    });

    [GeneratedRegex(@"\bTEXT\b")]
    private static partial Regex TextColumn();
}
