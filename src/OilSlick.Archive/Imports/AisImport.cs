using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>
/// Adds and removes tables of AIS reports, which have millions of rows, a batch at a time, so that other writes go on meanwhile.
/// A table is hidden while it is written or deleted, and takes the place of an earlier one in a single step.
/// </summary>
internal sealed class AisImport(Database database)
{
    /// <summary>Holds for the rows of <c>imports</c> that users and queries see.</summary>
    public static readonly Statement IsWhole = $"row_count >= 0";

    // The row counts of a table that is being written, and of one that is being deleted.
    private const int Hidden = -1;
    private const int Doomed = -2;

    private const int BatchRows = 2_000;

    public ImportedTable Add(string path, IEnumerable<AisReport> reports)
    {
        // An import of this path may have been cut short.
        DeleteHidden(path);
        var (id, rowCount) = ($"{ImportKind.Ais}:{path}:{Guid.NewGuid():N}", 0L);
        database.Write(session => session.Execute($"INSERT INTO imports VALUES ({id}, {ImportKind.Ais}, {path}, {Hidden})"));
        try
        {
            foreach (var batch in reports.Chunk(BatchRows))
            {
                WriteTo(id, path, session => Array.ForEach(batch, report => AisTable.Insert(session, id, report)));
                rowCount += batch.Length;
            }

            WriteTo(id, path, session =>
            {
                Hide(session, path);
                session.Execute($"UPDATE imports SET row_count = {rowCount} WHERE id = {id}");
            });
        }
        catch (InputException)
        {
            Delete(id);
            throw;
        }

        DeleteHidden(path);
        return new(ImportKind.Ais, path, rowCount);
    }

    public void Remove(string path)
    {
        database.Write(session => Hide(session, path));
        DeleteHidden(path);
    }

    private static void Hide(Session session, string path) =>
        session.Execute($"UPDATE imports SET row_count = {Hidden} WHERE kind = {ImportKind.Ais} AND path = {path} AND {IsWhole}");

    private void WriteTo(string id, string path, Action<Session> write) => database.Write(session =>
    {
        if (!session.Exists($"SELECT 1 FROM imports WHERE id = {id} AND row_count = {Hidden}"))
        {
            throw new InputException(path, "another import or a removal of this table began meanwhile, so this one was given up.");
        }

        write(session);
    });

    /// <summary>The first step tells a table that is still being written to give up, and it can then never be shown.</summary>
    private void DeleteHidden(string path)
    {
        var ids = database.Write(session => session.Query(
            $"UPDATE imports SET row_count = {Doomed} WHERE kind = {ImportKind.Ais} AND path = {path} AND row_count < 0 RETURNING id",
            row => row.Text()).ToList());
        ids.ForEach(Delete);
    }

    private void Delete(string id)
    {
        var deleted = 1;
        while (deleted > 0)
        {
            deleted = database.Write(session => session.Execute($"""
                DELETE FROM ais_reports WHERE import_id = {id} AND time <= (
                    SELECT MAX(time) FROM (SELECT time FROM ais_reports WHERE import_id = {id} ORDER BY time LIMIT {BatchRows}) AS oldest)
                """));
        }

        database.Write(session => session.Execute($"DELETE FROM imports WHERE id = {id}"));
    }
}
