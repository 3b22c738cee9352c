using System.Data;
using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace OilSlick.Archive;

/// <summary>An embedded archive's tables.</summary>
internal sealed class SqliteDatabase : Database
{
    private const int ReadOnlyCode = 8;
    private const int FullCode = 13;

    private readonly string path;
    private readonly string connectionString;
    private readonly string pragmas;
    private readonly bool isReadOnly;

    /// <param name="path">The file, which is created if need be.</param>
    /// <param name="isDurable">False skips every flush to disk, for an archive that ends with the process.</param>
    public SqliteDatabase(string path, bool isDurable = true)
    {
        (this.path, isReadOnly) = (path, File.Exists(path) && !CanWrite(path));
        var settings = new SqliteConnectionStringBuilder { DataSource = path, ForeignKeys = true, DefaultTimeout = 60 };
        if (isReadOnly)
        {
            settings.Mode = SqliteOpenMode.ReadOnly;

            // SQLite cannot make its log here. With no log, nobody has the file open and all that was written is in it.
            if (!File.Exists($"{path}-wal"))
            {
                settings.DataSource = $"file:{Uri.EscapeDataString(path)}?immutable=1";
            }
        }

        connectionString = settings.ToString();
        pragmas = $"PRAGMA synchronous = {(isDurable ? "NORMAL" : "OFF")}";
        if (!isReadOnly)
        {
            Read(session => session.Execute($"PRAGMA journal_mode = WAL"));
        }
    }

    public override string Dialect => "sqlite";

    public override bool HasTable(Session session, string name) => session.Exists($"SELECT 1 FROM sqlite_schema WHERE name = {name}");

    public override void Dispose()
    {
        using var pooled = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(pooled);
    }

    protected override Exception? Explain(DbException failure) => failure switch
    {
        SqliteException { SqliteErrorCode: FullCode } =>
            new IOException($"{path}: the disk is full. Free some space, and run the command again.", failure),
        SqliteException { SqliteErrorCode: ReadOnlyCode } => ReadOnlyFailure(),
        _ => null,
    };

    protected override Session OpenReading() => Start(new SqliteConnection(connectionString), connection => new(connection, null));

    protected override Session OpenWriting()
    {
        if (isReadOnly)
        {
            throw ReadOnlyFailure();
        }

        return Start(new SqliteConnection(connectionString), connection =>
        {
            using var command = connection.CreateCommand();
            command.CommandText = pragmas;
            command.ExecuteNonQuery();
            return new(connection, connection.BeginTransaction(IsolationLevel.Serializable));
        });
    }

    /// <summary>SQLite keeps its log beside the file, so the folder is what counts.</summary>
    private static bool CanWrite(string path)
    {
        const int ReadOnlyFileSystem = 30;
        try
        {
            File.Create($"{path}.{Path.GetRandomFileName()}", 1, FileOptions.DeleteOnClose).Dispose();
            return true;
        }
        catch (UnauthorizedAccessException)
        {
            return false;
        }
        catch (IOException failure)
        {
            return failure.HResult != ReadOnlyFileSystem;
        }
    }

    private IOException ReadOnlyFailure() =>
        new($"{path}: it is read-only, and must be changed or upgraded. Copy the archive to a folder that you can write to.");
}
