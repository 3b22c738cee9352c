using Microsoft.Data.Sqlite;
using OilSlick.Archive;

namespace OilSlick.Server;

internal static class SqliteGrainStorage
{
    public static ISiloBuilder AddSqliteGrainStorage(this ISiloBuilder silo, string path)
    {
        using (var database = new SqliteDatabase(path))
        using (var script = new StreamReader(typeof(SqliteGrainStorage).Assembly.GetManifestResourceStream("GrainStorage.sql")!))
        {
            database.Write(session => session.Execute(Statement.Fixed(script.ReadToEnd())));
        }

        return silo.AddAdoNetGrainStorageAsDefault(options =>
        {
            // Orleans knows SQLite by this name, although the package that it loads is Microsoft.Data.Sqlite.
            options.Invariant = "System.Data.SQLite";
            options.ConnectionString = new SqliteConnectionStringBuilder { DataSource = path, DefaultTimeout = 60 }.ToString();
        });
    }
}
