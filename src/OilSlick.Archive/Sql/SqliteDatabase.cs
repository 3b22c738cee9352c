using System.Data;
using Microsoft.Data.Sqlite;

namespace OilSlick.Archive;

/// <summary>An embedded archive's tables.</summary>
internal sealed class SqliteDatabase : Database
{
    private readonly string connectionString;
    private readonly string pragmas;

    /// <param name="path">The file, which is created if need be.</param>
    /// <param name="isDurable">False skips every flush to disk, for an archive that ends with the process.</param>
    public SqliteDatabase(string path, bool isDurable = true)
    {
        connectionString = new SqliteConnectionStringBuilder { DataSource = path, ForeignKeys = true, DefaultTimeout = 60 }.ToString();
        pragmas = $"PRAGMA synchronous = {(isDurable ? "NORMAL" : "OFF")}";
        Read(session => session.Execute($"PRAGMA journal_mode = WAL"));
    }

    public override string Dialect => "sqlite";

    public override bool HasTable(Session session, string name) => session.Exists($"SELECT 1 FROM sqlite_schema WHERE name = {name}");

    public override void Dispose()
    {
        using var pooled = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(pooled);
    }

    protected override Session OpenReading() => Start(new SqliteConnection(connectionString), connection => new(connection, null));

    protected override Session OpenWriting() => Start(new SqliteConnection(connectionString), connection =>
    {
        using var command = connection.CreateCommand();
        command.CommandText = pragmas;
        command.ExecuteNonQuery();
        return new(connection, connection.BeginTransaction(IsolationLevel.Serializable));
    });
}
