using Npgsql;

namespace OilSlick.Archive;

/// <summary>A connection can have one result open at a time, and callers look things up while they read. So rows are held.</summary>
internal sealed class PostgresSession(NpgsqlConnection connection, NpgsqlTransaction transaction) : Session(connection, transaction)
{
    private const int RowsAtOnce = 500;

    // A prepared FETCH remembers its columns, so no name is used for two cursors.
    private static long cursors;

    public NpgsqlConnection Connection => connection;

    public override IEnumerable<T> Query<T>(Statement statement, Func<Row, T> read) => [.. base.Query(statement, read)];

    public override IEnumerable<T> Scan<T>(Statement statement, Func<Row, T> read)
    {
        var cursor = Statement.Fixed($"scan_{Interlocked.Increment(ref cursors)}");
        Execute($"DECLARE {cursor} NO SCROLL CURSOR FOR {statement}");
        var fetch = Statement.Fixed($"FETCH {RowsAtOnce} FROM {cursor}");
        for (var count = RowsAtOnce; count == RowsAtOnce;)
        {
            count = 0;
            foreach (var item in Query(fetch, read))
            {
                count++;
                yield return item;
            }
        }
    }
}
