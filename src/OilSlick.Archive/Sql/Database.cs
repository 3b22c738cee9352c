using System.Data.Common;
using System.Diagnostics;

namespace OilSlick.Archive;

/// <summary>
/// Sessions on an archive's tables. Writes take turns, across all processes, so none needs to lock rows and events are numbered
/// in the order of commit. Calls block, so grains make them off the Orleans scheduler.
/// </summary>
internal abstract class Database : IDisposable
{
    // Waiting here is fair and prompt, and holds no connection.
    private readonly Lock writer = new();
    private Session? writing;

    /// <summary>What the schema's scripts for this kind of database alone are named after.</summary>
    public abstract string Dialect { get; }

    public T Read<T>(Func<Session, T> work)
    {
        using var session = OpenReading();
        return work(session);
    }

    /// <summary>For work of many statements, whose caller may stop waiting.</summary>
    public T ReadWhileWanted<T>(Func<Session, T> work, CancellationToken cancellation) => Read(session =>
    {
        session.Cancellation = cancellation;
        return work(session);
    });

    /// <summary>Rows as they are read, for results too large to hold.</summary>
    public IEnumerable<T> Stream<T>(Func<Session, IEnumerable<T>> query)
    {
        using var session = OpenReading();
        foreach (var item in query(session))
        {
            yield return item;
        }
    }

    /// <summary>Commits if the work returns, and rolls back if it throws. A write within another joins its transaction.</summary>
    public T Write<T>(Func<Session, T> work)
    {
        lock (writer)
        {
            if (writing is not null)
            {
                return work(writing);
            }

            using var session = OpenWriting();
            var started = Stopwatch.GetTimestamp();
            try
            {
                var result = work(writing = session);
                session.Commit();
                return result;
            }
            catch (DbException failure) when (Explain(failure) is { } explained)
            {
                throw explained;
            }
            finally
            {
                writing = null;
                ArchiveMeters.WriteSeconds.Record(Stopwatch.GetElapsedTime(started).TotalSeconds);
            }
        }
    }

    public void Write(Action<Session> work) => Write(session =>
    {
        work(session);
        return true;
    });

    public abstract bool HasTable(Session session, string name);

    /// <summary>A script of table definitions, as this database needs it.</summary>
    public virtual string Adapt(string script) => script;

    public abstract void Dispose();

    /// <summary>A failed write in words that tell the user what to mend, if the database's own do not.</summary>
    protected virtual Exception? Explain(DbException failure) => null;

    protected abstract Session OpenReading();

    protected abstract Session OpenWriting();

    /// <summary>Closes the connection if no session comes of it.</summary>
    protected static Session Start<TConnection>(TConnection connection, Func<TConnection, Session> start)
        where TConnection : DbConnection
    {
        try
        {
            connection.Open();
            return start(connection);
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }
}
