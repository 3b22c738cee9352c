using Npgsql;
using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>Copies an embedded archive into a cluster's empty one: whole, or not at all. The embedded one stays as it is.</summary>
internal static class ArchiveMove
{
    private static readonly string[] MustBeEmpty = ["scenes", "imports", "arrivals", "jobs"];

    /// <param name="from">Nothing may write to it meanwhile.</param>
    /// <param name="to">Its silos may be running.</param>
    /// <param name="blobFolders">The blobs to take along.</param>
    /// <param name="report">Told what is being copied.</param>
    public static void Copy(ArchiveStore from, ArchiveStore to, IEnumerable<string> blobFolders, Action<string> report)
    {
        to.Database.Read(session => RequireEmpty(session, to));
        foreach (var (name, _) in blobFolders.SelectMany(from.Blobs.List))
        {
            report(name);
            to.Blobs.Upload(name, ((BlobFolder)from.Blobs).PathOf(name));
        }

        from.Database.Read(source => to.Database.Write(target =>
        {
            RequireEmpty(target, to);

            // SQLite lists tables in the order of their making, which puts each after those that it refers to.
            var tables = source.Query(
                $"""
                SELECT name FROM sqlite_schema
                WHERE type = 'table' AND name NOT LIKE 'sqlite%' AND name <> 'schema_versions' ORDER BY rowid
                """,
                row => row.Text()).ToList();
            foreach (var table in tables.Where(table => to.Database.HasTable(target, table)))
            {
                report(table);
                CopyTable(source, (PostgresSession)target, table);
            }

            return true;
        }));
    }

    private static bool RequireEmpty(Session session, ArchiveStore archive) =>
        MustBeEmpty.FirstOrDefault(table => session.Exists(Statement.Fixed($"SELECT 1 FROM {table}"))) is { } used
            ? throw new InputException(archive.Name, $"this database already holds {used}. An archive can move only into an empty one.")
            : true;

    // The events come along as they are, so the triggers must not write them again.
    private static void CopyTable(Session source, PostgresSession target, string table)
    {
        var columns = target.Query(
            $"""
            SELECT attname::text, format_type(atttypid, NULL) FROM pg_attribute
            WHERE attrelid = to_regclass({table}) AND attnum > 0 AND NOT attisdropped ORDER BY attnum
            """,
            row => (Name: row.Text(), Type: row.Text())).ToList();
        var names = string.Join(", ", columns.Select(column => $"\"{column.Name}\""));
        target.Execute(Statement.Fixed($"ALTER TABLE {table} DISABLE TRIGGER USER; DELETE FROM {table}"));
        using (var rows = target.Connection.BeginBinaryImport($"COPY {table} ({names}) FROM STDIN (FORMAT BINARY)"))
        {
            rows.Timeout = TimeSpan.FromHours(1);
            foreach (var values in source.Scan(Statement.Fixed($"SELECT {names} FROM {table}"), row => row.Values()))
            {
                rows.StartRow();
                foreach (var (value, (_, type)) in values.Zip(columns))
                {
                    Write(rows, value, type);
                }
            }

            rows.Complete();
        }

        target.Execute(Statement.Fixed($"ALTER TABLE {table} ENABLE TRIGGER USER; ANALYZE {table}"));
    }

    private static void Write(NpgsqlBinaryImporter rows, object value, string type)
    {
        if (value is DBNull)
        {
            rows.WriteNull();
        }
        else
        {
            rows.Write(value, type);
        }
    }
}
