using System.Text.Json.Serialization;
using OilSlick.Domain;

namespace OilSlick.Archive;

internal enum ImportKind
{
    Origins,
    Platforms,
    Wrecks,
    Pipelines,
    KnownSeeps,
    Ais,
    Slicks,
}

/// <summary>What came of a table of slicks.</summary>
/// <param name="Scenes">Those that were examined and had no slick too.</param>
/// <param name="ScenesWithoutFootprint">Those that give detections but no look.</param>
/// <param name="Repaired">Outlines that had an invalid ring.</param>
internal sealed record SlickImportCounts(int Scenes, int ScenesWithoutFootprint, int Repaired);

/// <summary>A table that a user added, known by its kind and full path.</summary>
internal sealed record ImportedTable(ImportKind Kind, string Path, long RowCount = 0)
{
    public string Id => $"{Kind}:{Path}";

    /// <summary>Only in the answer to an import of slicks.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SlickImportCounts? Counts { get; init; }
}

/// <summary>Users' own tables. Each goes in whole or not at all, and replaces an earlier import of the same kind and path.</summary>
internal sealed class ImportTable(Database database)
{
    public IReadOnlyList<ImportedTable> List() => database.Read(session => session
        .Query(
            $"SELECT kind, path, row_count FROM imports WHERE {AisImport.IsWhole} ORDER BY id",
            row => new ImportedTable(row.Name<ImportKind>(), row.Text(), row.Integer()))
        .ToList());

    public ImportedTable Add(string path, IReadOnlyList<PickedOrigin> origins) => Replace(new(ImportKind.Origins, path), (session, id) =>
    {
        foreach (var observation in Observation.Of(origins))
        {
            ObservationTable.Publish(session, id, observation);
        }

        return origins.Count;
    });

    public ImportedTable Add(string path, ImportKind kind, IEnumerable<Infrastructure> structures) =>
        Replace(new(kind, path), structures, LandmarkTables.Insert);

    public ImportedTable Add(string path, IEnumerable<KnownSeep> seeps) =>
        Replace(new(ImportKind.KnownSeeps, path), seeps, LandmarkTables.Insert);

    public ImportedTable Add(string path, IEnumerable<AisReport> reports) => new AisImport(database).Add(path, reports);

    /// <summary>A slick that an earlier import of the path had too keeps its review.</summary>
    public ImportedTable Add(string path, IReadOnlyList<SceneRun> scenes) => database.Write(session =>
    {
        var table = new ImportedTable(ImportKind.Slicks, path);
        var reviews = ImportedSceneTable.Reviews(session, table.Id);
        return Replace(table, (_, id) =>
        {
            foreach (var scene in scenes)
            {
                ImportedSceneTable.Insert(session, id, scene, reviews);
            }

            return scenes.Sum(scene => scene.Slicks.Count);
        });
    });

    public void Remove(ImportedTable table)
    {
        if (table.Kind == ImportKind.Ais)
        {
            new AisImport(database).Remove(table.Path);
        }
        else
        {
            database.Write(session => Remove(session, table.Id));
        }
    }

    private static void Remove(Session session, string id)
    {
        ObservationTable.Withdraw(session, id);
        ImportedSceneTable.Remove(session, id);
        LandmarkTables.AlertRegions(session, id);
        session.Execute($"DELETE FROM imports WHERE id = {id}");
    }

    private ImportedTable Replace<T>(ImportedTable table, IEnumerable<T> rows, Action<Session, string, T> insert) =>
        Replace(table, (session, id) =>
        {
            var count = 0L;
            foreach (var row in rows)
            {
                insert(session, id, row);
                count++;
            }

            return count;
        });

    private ImportedTable Replace(ImportedTable table, Func<Session, string, long> insertRows) => database.Write(session =>
    {
        Remove(session, table.Id);
        session.Execute($"INSERT INTO imports VALUES ({table.Id}, {table.Kind}, {table.Path}, 0)");
        var rowCount = insertRows(session, table.Id);
        session.Execute($"UPDATE imports SET row_count = {rowCount} WHERE id = {table.Id}");
        LandmarkTables.AlertRegions(session, table.Id);
        return table with { RowCount = rowCount };
    });
}
