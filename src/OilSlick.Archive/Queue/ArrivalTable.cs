namespace OilSlick.Archive;

/// <summary>The durable queue in front of the scenes. Every change may be repeated safely.</summary>
internal sealed class ArrivalTable(Database database)
{
    // Spelt as in the partial indexes that serve them.
    private static readonly Statement IsWaiting = $"status = 'waiting'";
    private static readonly Statement IsAdmitted = $"status = 'admitted'";

    private static readonly Statement Select = $"""
        SELECT id, source, request, priority, feed, job_id, trace, status, scene_id, error, tries, broken_tries FROM arrivals
        """;

    /// <summary>
    /// Returns false if its key is known. One that was cancelled may come again; so may one that failed, but not from its feed.
    /// </summary>
    public bool Add(Arrival arrival, DateTimeOffset now) => database.Write(session => Insert(session, arrival, now));

    public Arrival? Find(string key) => Where($"id = {key}").SingleOrDefault();

    public IReadOnlyList<Arrival> Due(DateTimeOffset now, int most) =>
        Where($"{IsWaiting} AND not_before <= {now} ORDER BY priority, turn, id LIMIT {most}");

    public IReadOnlyList<Arrival> FailuresOfJob(string jobId, int most) =>
        Where($"job_id = {jobId} AND status = {ArrivalStatus.Failed} ORDER BY id LIMIT {most}");

    public IReadOnlyDictionary<ArrivalStatus, long> CountsOfFeed(string feed) =>
        database.Read(session => Counts(session, $"feed = {feed}"));

    public IReadOnlyDictionary<Priority, long> CountWaiting() => database.Read(session => session
        .Query($"SELECT priority, COUNT(*) FROM arrivals WHERE {IsWaiting} GROUP BY priority",
            row => ((Priority)row.Integer(), row.Integer()))
        .ToDictionary());

    /// <summary>Returns how many were waiting.</summary>
    public int CancelFeed(string feed) =>
        database.Write(session => session.Execute(
            $"UPDATE arrivals SET status = {ArrivalStatus.Cancelled} WHERE feed = {feed} AND {IsWaiting}"));

    /// <summary>Lets those that failed, or were put off, be tried at once.</summary>
    public void RetryFeed(string feed) => database.Write(session => session.Execute($"""
        UPDATE arrivals SET status = {ArrivalStatus.Waiting}, error = NULL, tries = 0, broken_tries = 0, not_before = 0
        WHERE feed = {feed} AND status IN ({ArrivalStatus.Failed}, {ArrivalStatus.Waiting}) AND error IS NOT NULL
        """));

    /// <summary>Of those that failed or are put off, the last to have been announced first.</summary>
    public IReadOnlyList<string> ErrorsOfFeed(string feed, int most) => database.Read(session => session.Query(
        $"""
        SELECT error FROM arrivals WHERE feed = {feed} AND status IN ({ArrivalStatus.Failed}, {ArrivalStatus.Waiting}) AND error IS NOT NULL
        ORDER BY turn DESC, id LIMIT {most}
        """,
        row => row.Text()).ToList());

    /// <summary>Counts a try that will stay counted only if it never ends.</summary>
    public void BeginOpening(string key) => Update(key, $"broken_tries = broken_tries + 1");

    public void PutOff(string key, DateTimeOffset until, string reason, bool counts) =>
        Update(key, $"not_before = {until}, error = {reason}, tries = tries + {(counts ? 1 : 0)}, broken_tries = 0");

    public void Fail(string key, string error) => Update(key, $"status = {ArrivalStatus.Failed}, error = {error}");

    /// <summary>Queues its scene in the same transaction. Returns false, and queues nothing, if it no longer waits.</summary>
    /// <param name="key">The arrival's.</param>
    /// <param name="sceneId">What it turned out to be.</param>
    /// <param name="accept">Queues the scene, and returns false if the archive has that run already.</param>
    public bool Admit(string key, string sceneId, Func<bool> accept) => database.Write(session =>
    {
        if (!Update(key, $"status = {ArrivalStatus.Admitted}, scene_id = {sceneId}, error = NULL"))
        {
            return false;
        }

        session.Execute($"""
            UPDATE jobs SET started = {DateTimeOffset.UtcNow} WHERE started IS NULL AND id = (SELECT job_id FROM arrivals WHERE id = {key})
            """);
        return accept();
    });

    public static bool Insert(Session session, Arrival arrival, DateTimeOffset turn) => session.Execute($"""
        INSERT INTO arrivals (id, source, request, priority, turn, feed, job_id, trace, status)
        VALUES ({arrival.Key}, {arrival.Source}, {arrival.Request}, {(int)arrival.Priority}, {turn},
            {arrival.Feed}, {arrival.JobId}, {arrival.Trace}, {ArrivalStatus.Waiting})
        ON CONFLICT (id) DO UPDATE SET request = excluded.request, priority = excluded.priority, turn = excluded.turn, feed = excluded.feed,
            trace = excluded.trace, status = excluded.status, error = NULL, tries = 0, broken_tries = 0, not_before = 0
        WHERE arrivals.status = {ArrivalStatus.Cancelled} OR (arrivals.status = {ArrivalStatus.Failed}
            AND (excluded.feed IS NULL OR excluded.feed <> COALESCE(arrivals.feed, '')))
        """) == 1;

    /// <summary>Ends the arrivals of a scene that has ended. A job keeps only a count of those that are done.</summary>
    public static void Settle(Session session, string sceneId, string? error)
    {
        var admitted = session.Query(
            $"SELECT id, job_id FROM arrivals WHERE scene_id = {sceneId} AND {IsAdmitted}", row => (row.Text(), row.TextOrNull()));
        foreach (var (key, jobId) in admitted.ToList())
        {
            var status = error is null ? ArrivalStatus.Done : ArrivalStatus.Failed;
            session.Execute(jobId is not null && error is null
                ? Statement.Of($"DELETE FROM arrivals WHERE id = {key}")
                : Statement.Of($"UPDATE arrivals SET status = {status}, error = {error} WHERE id = {key}"));
            if (jobId is not null)
            {
                session.Execute(
                    $"UPDATE jobs SET done = done + {(error is null ? 1 : 0)}, advanced = {DateTimeOffset.UtcNow} WHERE id = {jobId}");
            }
        }
    }

    /// <summary>With an entry for every status.</summary>
    public static Dictionary<ArrivalStatus, long> Counts(Session session, Statement condition)
    {
        var counts = session.Query(
            $"SELECT status, COUNT(*) FROM arrivals WHERE {condition} GROUP BY status", row => (row.Name<ArrivalStatus>(), row.Integer()))
            .ToDictionary();
        return Enum.GetValues<ArrivalStatus>().ToDictionary(status => status, counts.GetValueOrDefault);
    }

    private bool Update(string key, Statement change) =>
        database.Write(session => session.Execute($"UPDATE arrivals SET {change} WHERE id = {key} AND {IsWaiting}") == 1);

    private List<Arrival> Where(Statement condition) =>
        database.Read(session => session.Query($"{Select} WHERE {condition}", Read).ToList());

    private static Arrival Read(Row row) => new(row.Text(), row.Text(), row.Text(), (Priority)row.Integer())
    {
        Feed = row.TextOrNull(),
        JobId = row.TextOrNull(),
        Trace = row.TextOrNull(),
        Status = row.Name<ArrivalStatus>(),
        SceneId = row.TextOrNull(),
        Error = row.TextOrNull(),
        Tries = (int)row.Integer(),
        BrokenTries = (int)row.Integer(),
    };
}
