using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>
/// Ties a cluster's database to its store. Silos with different stores could not read each other's tiles,
/// and two clusters on one store would sweep each other's away.
/// </summary>
internal static class StoreMark
{
    public const string Folder = "archive";

    /// <summary>Returns the name of the blob that is the mark.</summary>
    public static string Check(Database database, BlobStore blobs) => database.Write(session =>
    {
        var id = session.Query($"SELECT id FROM store_mark", row => row.Text()).SingleOrDefault();
        var marks = blobs.Folders(Folder);
        if (id is null && marks is [])
        {
            id = Guid.NewGuid().ToString("N");
            session.Execute($"INSERT INTO store_mark VALUES ({id})");
            blobs.Write(NameOf(id), _ => { });
        }
        else if (!marks.Contains(id))
        {
            throw new InputException("--store", marks is []
                ? "it is not the store that this database was first used with. Give every silo the same one, or copy that one here."
                : $"it belongs to another database. Choose another store, or delete its folder `{Folder}` if that database is gone.");
        }

        return NameOf(id!);
    });

    private static string NameOf(string id) => $"{Folder}/{id}/mark";
}
