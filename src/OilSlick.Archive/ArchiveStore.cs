using System.Data.Common;
using System.Net.Sockets;
using Microsoft.Data.Sqlite;
using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>An archive's tables and blobs: a folder that one process writes, or a database and a store that a cluster shares.</summary>
internal sealed class ArchiveStore : IDisposable
{
    private const string DatabaseName = "archive.db";

    private readonly string? folder;

    private ArchiveStore(string name, string? folder, Database database, BlobStore blobs, bool keepsSeeps)
    {
        (Name, this.folder, Database, Blobs) = (name, folder, database, blobs);
        Scenes = new(database);
        Runs = new(database, keepsSeeps);
        Slicks = new(database);
        Regions = new(database);
        Seeps = new(database, CancellationToken.None);
        Reviews = new(database);
        Imports = new(database);
        Feeds = new(database);
        Arrivals = new(database);
        Jobs = new(database);
    }

    /// <summary>Its folder's, or its database's.</summary>
    public string Name { get; }

    public bool IsEmbedded => folder is not null;

    public string Folder => folder ?? throw new InvalidOperationException("A cluster's archive has no folder.");

    public Database Database { get; }

    public SceneTable Scenes { get; }

    public RunTable Runs { get; }

    public SlickTable Slicks { get; }

    public RegionTable Regions { get; }

    public SeepTable Seeps { get; }

    public ReviewTable Reviews { get; }

    public ImportTable Imports { get; }

    public FeedTable Feeds { get; }

    public ArrivalTable Arrivals { get; }

    public JobTable Jobs { get; }

    public BlobStore Blobs { get; }

    public static bool Exists(string folder) => File.Exists(Path.Combine(folder, DatabaseName));

    public static ArchiveStore Open(string folder) => Exists(folder)
        ? OpenOrCreate(folder)
        : throw new InputException(folder, "there is no archive here. Make one with `oilslick ingest`, or name another with --archive.");

    public static ArchiveStore OpenOrCreate(string folder, bool isDurable = true, bool keepsSeeps = true)
    {
        try
        {
            var root = Path.TrimEndingDirectorySeparator(Directory.CreateDirectory(folder).FullName);
            var database = new SqliteDatabase(Path.Combine(root, DatabaseName), isDurable);
            var wasMigrated = Migrations.Apply(database, folder);
            var archive = new ArchiveStore(Path.GetFileName(root), root, database, new BlobFolder(Path.Combine(root, "blobs")), keepsSeeps);
            if (wasMigrated)
            {
                // A command that only reads starts no silo, and would otherwise show the seeps of the earlier release.
                archive.Regions.CatchUp();
            }

            return archive;
        }
        catch (Exception failure) when (failure is SqliteException or IOException or UnauthorizedAccessException)
        {
            throw new InputException(folder, $"the archive cannot be opened: {failure.Message}", failure);
        }
    }

    /// <summary>Opens a cluster's archive, and creates or migrates its tables. Any number of silos may do so at once.</summary>
    /// <param name="connection">To PostgreSQL.</param>
    /// <param name="store">A folder, or a container of Azure Blob Storage.</param>
    public static ArchiveStore Connect(string connection, string store)
    {
        var database = new PostgresDatabase(connection);
        try
        {
            Migrations.Apply(database, database.Address);
            var blobs = OpenStore(store);
            var mark = StoreMark.Check(database, blobs);
            var guarded = blobs is BlobFolder volume ? new SharedFolder(volume.PathOf(""), mark) : blobs;
            return new(database.Name, null, database, guarded, keepsSeeps: true);
        }
        catch (Exception failure)
        {
            database.Dispose();
            if (failure is DbException or SocketException)
            {
                throw new InputException(database.Address, $"the database cannot be used: {failure.Message}. Check --database.", failure);
            }

            throw;
        }
    }

    public void Dispose() => Database.Dispose();

    private static BlobStore OpenStore(string store)
    {
        try
        {
            var azure = AzureBlobs.Named(store);
            azure?.Prepare();
            return azure ?? (BlobStore)new BlobFolder(Directory.CreateDirectory(store).FullName);
        }
        catch (Exception failure) when (failure is TryLaterException or IOException or UnauthorizedAccessException)
        {
            throw new InputException("--store", failure.Message, failure);
        }
    }
}
