using NetTopologySuite.Geometries;
using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>Reprocessing jobs. Each keeps no more than a page or two of its scenes among the arrivals.</summary>
internal sealed class JobTable(Database database)
{
    public const int PageSize = 200;

    /// <summary>The id is the caller's, so that asking twice makes one job.</summary>
    public Job Add(string id, JobOrder order, DateTimeOffset now)
    {
        var total = database.Read(session => session.Scan(Candidates(order, ""), ReadCandidate).LongCount(scene => Matches(order, scene)));
        var (box, from, to) = order.Filter;
        database.Write(session => session.Execute($"""
            INSERT INTO jobs VALUES ({id}, {box?.West}, {box?.South}, {box?.East}, {box?.North}, {from}, {to},
                {(order.OnlyFailed ? 1 : 0)}, {order.Changes}, {now}, {total}, {(total == 0 ? null : "")}, 0, 0, NULL, NULL)
            ON CONFLICT (id) DO NOTHING
            """));
        return Find(id)!;
    }

    public Job? Find(string id) => database.Read(session => Where(session, $"id = {id}").SingleOrDefault()?.Job);

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<Job> List() => database.Read(session => Where(session, $"1 = 1").ConvertAll(stored => stored.Job));

    /// <summary>Scenes that are under way finish. A job that has ended stays as it is.</summary>
    public void Cancel(string id) => database.Write(session =>
    {
        if (Where(session, $"id = {id}") is [{ Job.Status: JobStatus.Running }])
        {
            session.Execute($"UPDATE jobs SET is_cancelled = 1, listed_until = NULL WHERE id = {id}");
            session.Execute($"DELETE FROM arrivals WHERE job_id = {id} AND status = {ArrivalStatus.Waiting}");
        }
    });

    /// <summary>Queues the scenes that failed again.</summary>
    public void Retry(string id) => database.Write(session => session.Execute($"""
        UPDATE arrivals SET status = {ArrivalStatus.Waiting}, error = NULL, tries = 0, broken_tries = 0, not_before = 0
        WHERE job_id = {id} AND status = {ArrivalStatus.Failed}
        """));

    /// <summary>The scenes of running jobs that are not yet among the arrivals.</summary>
    public long CountUnlisted() => database.Read(session => Where(session, $"listed_until IS NOT NULL")
        .Sum(stored => Math.Max(0, stored.Job.Total - stored.Job.Done - stored.Job.Failed - stored.Open)));

    /// <summary>Lists another page for each job that is running low.</summary>
    /// <param name="change">Takes a job's changes and a scene's latest request, and gives the new request.</param>
    public void TopUp(Func<string, string, string> change)
    {
        while (database.Read(session => Where(session, $"listed_until IS NOT NULL").Find(stored => stored.Open < PageSize)) is { } low)
        {
            var (job, after, _) = low;
            var page = database.Read(session => session.Query($"{Candidates(job.Order, after!)} LIMIT {PageSize}", ReadCandidate).ToList());
            database.Write(session =>
            {
                var until = page.Count < PageSize ? null : page[^1].Id;
                if (session.Execute($"UPDATE jobs SET listed_until = {until} WHERE id = {job.Id} AND listed_until = {after}") == 0)
                {
                    return;
                }

                foreach (var scene in page.Where(scene => Matches(job.Order, scene)))
                {
                    var request = change(job.Order.Changes, scene.Request);

                    // Somebody is waiting for a job, so it goes ahead of what feeds found in the past.
                    ArrivalTable.Insert(
                        session,
                        new($"{job.Id}/{scene.Id}", scene.Source, request, Priority.Backlog) { JobId = job.Id },
                        DateTimeOffset.UnixEpoch);
                }

                // Scenes may have come or gone since they were counted.
                session.Execute($"""
                    UPDATE jobs SET total = done + (SELECT COUNT(*) FROM arrivals WHERE job_id = jobs.id)
                    WHERE id = {job.Id} AND listed_until IS NULL
                    """);
            });
        }
    }

    private static Statement Candidates(JobOrder order, string afterId) => $"""
        SELECT id, source, wanted_request, footprint FROM scenes
        WHERE id > {afterId} AND wanted_request IS NOT NULL AND {Conditions.Matching(order.Filter)}
            AND {(order.OnlyFailed ? Statement.Of($"status = {SceneStatus.Failed}") : Statement.Of($"wanted_run_id IS NOT NULL"))}
        ORDER BY id
        """;

    private static Candidate ReadCandidate(Row row) => new(row.Text(), row.Text(), row.Text(), row.GeometryOrNull());

    private static bool Matches(JobOrder order, Candidate scene) => order.Filter.Box?.Intersects(scene.Footprint!) != false;

    private static List<StoredJob> Where(Session session, Statement condition) => session.Query(
        $"""
        SELECT id, COALESCE(west, 0), COALESCE(south, 0), COALESCE(east, 0), COALESCE(north, 0), west, from_time, to_time, only_failed,
            changes, created, total, done, started, advanced, listed_until, is_cancelled,
            (SELECT COUNT(*) FROM arrivals WHERE job_id = jobs.id AND status = {ArrivalStatus.Failed}),
            (SELECT COUNT(*) FROM arrivals WHERE job_id = jobs.id AND status IN ({ArrivalStatus.Waiting}, {ArrivalStatus.Admitted}))
        FROM jobs WHERE {condition} ORDER BY created, id
        """,
        Read).ToList();

    private static StoredJob Read(Row row)
    {
        var (id, box) = (row.Text(), new GeoBox(row.Real(), row.Real(), row.Real(), row.Real()));
        var filter = new ArchiveFilter(row.RealOrNull() is null ? null : box, row.TimeOrNull(), row.TimeOrNull());
        var job = new Job(id, new(filter, row.Integer() == 1, row.Text()), row.Time(), row.Integer())
        {
            Done = row.Integer(),
            Started = row.TimeOrNull(),
            Advanced = row.TimeOrNull(),
        };
        var (listedUntil, isCancelled, failed, open) = (row.TextOrNull(), row.Integer() == 1, row.Integer(), row.Integer());
        var status = isCancelled ? JobStatus.Cancelled
            : listedUntil is not null || open > 0 ? JobStatus.Running
            : failed > 0 ? JobStatus.Failed
            : JobStatus.Done;
        return new(job with { Status = status, Failed = failed }, listedUntil, open);
    }

    private sealed record Candidate(string Id, string Source, string Request, Geometry? Footprint);

    private sealed record StoredJob(Job Job, string? ListedUntil, long Open);
}
