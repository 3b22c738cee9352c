using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>
/// Brings tables up to date. Version N is every script whose name starts with N, and a released script never changes.
/// One named NAME.DIALECT.sql is for that kind of database alone.
/// </summary>
internal static class Migrations
{
    public const int CurrentVersion = 2;

    public static void Apply(Database database, string archiveName)
    {
        // Looking first lets a reader open an archive that another process is writing to.
        if (database.Read(session => VersionOf(database, session, archiveName)) == CurrentVersion)
        {
            return;
        }

        database.Write(session =>
        {
            session.Execute($"CREATE TABLE IF NOT EXISTS schema_versions (version INTEGER PRIMARY KEY)");
            for (var version = VersionOf(database, session, archiveName) + 1; version <= CurrentVersion; version++)
            {
                foreach (var script in Scripts(version, database.Dialect))
                {
                    session.Execute(Statement.Fixed(database.Adapt(script)));
                }

                session.Execute($"INSERT INTO schema_versions (version) VALUES ({version})");
            }
        });
    }

    private static long VersionOf(Database database, Session session, string archiveName)
    {
        var version = database.HasTable(session, "schema_versions")
            ? session.Count($"SELECT COALESCE(MAX(version), 0) FROM schema_versions")
            : 0;
        return version <= CurrentVersion
            ? version
            : throw new InputException(
                archiveName, $"a newer OilSlick wrote this archive (format {version}). Upgrade OilSlick to open it.");
    }

    private static IEnumerable<string> Scripts(long version, string dialect)
    {
        var assembly = typeof(Migrations).Assembly;
        var names = assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith($"{version:000}-", StringComparison.Ordinal))
            .Where(name => name.Split('.') is not [_, var only, _] || only == dialect);
        foreach (var name in names.Order(StringComparer.Ordinal))
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            yield return reader.ReadToEnd();
        }
    }
}
