using System.Data.Common;

namespace OilSlick.Archive;

/// <summary>Runs statements on a connection of its own, in its transaction if it has one. A repeated statement is parsed once.</summary>
internal class Session(DbConnection connection, DbTransaction? transaction) : IDisposable
{
    private readonly Dictionary<string, DbCommand> idle = [];

    /// <summary>Stops the work at its next statement.</summary>
    public CancellationToken Cancellation { get; set; }

    /// <summary>Returns the number of rows changed.</summary>
    public int Execute(Statement statement)
    {
        var command = Take(statement);
        try
        {
            return command.ExecuteNonQuery();
        }
        finally
        {
            Return(command);
        }
    }

    /// <summary>Lazy: enumerate it before the session ends.</summary>
    public virtual IEnumerable<T> Query<T>(Statement statement, Func<Row, T> read)
    {
        var command = Take(statement);
        try
        {
            using var reader = command.ExecuteReader();
            while (reader.Read())
            {
                yield return read(new(reader));
            }
        }
        finally
        {
            Return(command);
        }
    }

    /// <summary>A query whose rows may be too many to hold.</summary>
    public virtual IEnumerable<T> Scan<T>(Statement statement, Func<Row, T> read) => Query(statement, read);

    public long Count(Statement query) => Query(query, row => row.Integer()).Single();

    public bool Exists(Statement query) => Query($"{query} LIMIT 1", _ => true).Any();

    public void Commit() => transaction!.Commit();

    /// <summary>Whatever was not committed is rolled back.</summary>
    public void Dispose()
    {
        foreach (var command in idle.Values)
        {
            command.Dispose();
        }

        connection.Dispose();
    }

    private DbCommand Take(Statement statement)
    {
        Cancellation.ThrowIfCancellationRequested();
        var text = statement.ToString();
        if (!idle.Remove(text, out var command))
        {
            command = connection.CreateCommand();
            (command.CommandText, command.Transaction) = (text, transaction);
        }

        statement.Bind(command);
        return command;
    }

    private void Return(DbCommand command)
    {
        if (!idle.TryAdd(command.CommandText, command))
        {
            command.Dispose();
        }
    }
}
