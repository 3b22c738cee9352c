using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>A run that was accepted and has not ended. The request is text that only the pipeline reads.</summary>
internal sealed record PendingRun(string SceneId, string RunId, string Request)
{
    public Priority Priority { get; init; }

    /// <summary>The W3C trace parent of whoever asked for it.</summary>
    public string? Trace { get; init; }

    /// <summary>Tries that were started and have not ended, as when their silo died.</summary>
    public int BrokenTries { get; init; }

    /// <summary>The latest try, if one has started.</summary>
    public string? AttemptId { get; init; }
}

/// <summary>Scenes and where their processing stands. Every change may be repeated safely.</summary>
internal sealed class SceneTable(Database database)
{
    private static readonly Statement Select = $"""
        SELECT scenes.id, source, time, mission, footprint, status, error, method, slick_count, notes, dark_areas
        FROM scenes LEFT JOIN runs ON runs.scene_id = scenes.id
        """;

    private static readonly Statement IsPending = $"status IN ({SceneStatus.Queued}, {SceneStatus.Running})";

    /// <summary>Queues a run, and returns true, unless it is already the scene's current one. Broken tries are forgiven.</summary>
    public bool Accept(Scene scene, PendingRun run) => database.Write(session =>
    {
        session.Execute($"DELETE FROM scenes WHERE source = {scene.Source} AND wanted_run_id IS NULL");
        if (session.Exists($"SELECT 1 FROM runs WHERE scene_id = {scene.Id} AND id = {run.RunId}"))
        {
            session.Execute($"""
                UPDATE scenes SET status = {SceneStatus.Done}, error = NULL, attempt_id = NULL, wanted_run_id = {run.RunId},
                    wanted_request = (SELECT request FROM runs WHERE scene_id = scenes.id)
                WHERE id = {scene.Id}
                """);
            ArrivalTable.Settle(session, scene.Id, error: null);
            return false;
        }

        if (session.Execute($"""
            UPDATE scenes SET broken_tries = 0,
                priority = CASE WHEN priority < {(int)run.Priority} THEN priority ELSE {(int)run.Priority} END
            WHERE id = {scene.Id} AND wanted_run_id = {run.RunId} AND wanted_request = {run.Request} AND {IsPending}
            """) == 1)
        {
            return true;
        }

        GeoBox? box = scene.Footprint is { } footprint ? GeoBox.Around(footprint) : null;
        session.Execute($"""
            INSERT INTO scenes (id, source, time, mission, footprint, west, south, east, north,
                status, wanted_run_id, wanted_request, priority, trace)
            VALUES ({scene.Id}, {scene.Source}, {scene.Time}, {scene.Mission}, {scene.Footprint},
                {box?.West}, {box?.South}, {box?.East}, {box?.North},
                {SceneStatus.Queued}, {run.RunId}, {run.Request}, {(int)run.Priority}, {run.Trace})
            ON CONFLICT (id) DO UPDATE SET source = excluded.source, status = excluded.status, error = NULL,
                wanted_run_id = excluded.wanted_run_id, wanted_request = excluded.wanted_request,
                priority = excluded.priority, trace = excluded.trace, attempt_id = NULL, broken_tries = 0
            """);
        return true;
    });

    /// <summary>Lists a source that could not even be identified as failed, until it is accepted after all.</summary>
    /// <param name="id">Stands in for its acquisition.</param>
    /// <param name="source">What users see.</param>
    /// <param name="error">Why.</param>
    /// <param name="request">What would try it again.</param>
    public void Refuse(string id, string source, string error, string? request = null) => database.Write(session => session.Execute($"""
        INSERT INTO scenes (id, source, status, error, wanted_request) VALUES ({id}, {source}, {SceneStatus.Failed}, {error}, {request})
        ON CONFLICT (id) DO UPDATE SET error = excluded.error, wanted_request = excluded.wanted_request
        """));

    /// <summary>Starts a try, which counts as broken until it ends. Null if the run was overtaken or tried since it was read.</summary>
    public PendingRun? MarkRunning(PendingRun run, string attemptId) => database.Write(
        session => Change(session, run, $"status = {SceneStatus.Running}, attempt_id = {attemptId}, broken_tries = broken_tries + 1"))
        ? run with { AttemptId = attemptId }
        : null;

    /// <summary>Ends a try that failed through no fault of the scene, which is queued again.</summary>
    public void Release(PendingRun run) => database.Write(session => Change(
        session,
        run,
        $"status = {SceneStatus.Queued}, attempt_id = NULL, broken_tries = CASE WHEN broken_tries > 0 THEN broken_tries - 1 ELSE 0 END"));

    /// <summary>The scene's earlier run, if it has one, stays. Returns false if another run or try has started since.</summary>
    public bool MarkFailed(PendingRun run, string error) => database.Write(session =>
    {
        var isLatest = Change(session, run, $"status = {SceneStatus.Failed}, error = {error}, attempt_id = NULL");
        if (isLatest)
        {
            ArrivalTable.Settle(session, run.SceneId, error);
        }

        return isLatest;
    });

    /// <summary>Takes a scene out with its slicks and reviews, and tells the regions. Returns whether it was there.</summary>
    public bool Remove(string id) => database.Write(session =>
    {
        ObservationTable.Withdraw(session, id);
        ArrivalTable.Settle(session, id, "the scene was removed.");
        return session.Execute($"DELETE FROM scenes WHERE id = {id}") == 1;
    });

    /// <summary>Whether that run is the scene's latest, and has not failed.</summary>
    public bool HasOrAwaits(string sceneId, string runId) => database.Read(session =>
        session.Exists($"SELECT 1 FROM scenes WHERE id = {sceneId} AND wanted_run_id = {runId} AND status <> {SceneStatus.Failed}"));

    /// <summary>The sources that were refused.</summary>
    public IReadOnlyList<(string Id, string Source)> Unreadable() => database.Read(session => session.Query(
        $"SELECT id, source FROM scenes WHERE status = {SceneStatus.Failed} AND wanted_run_id IS NULL",
        row => (row.Text(), row.Text())).ToList());

    public IReadOnlyList<string> IdsOfSource(string source) =>
        database.Read(session => session.Query($"SELECT id FROM scenes WHERE source = {source}", row => row.Text()).ToList());

    public PendingRun? FindPending(string sceneId) => Pending($"id = {sceneId}", 1).SingleOrDefault();

    /// <summary>In the order in which they are taken up.</summary>
    public IReadOnlyList<PendingRun> AllPending(int most = int.MaxValue) => Pending($"1 = 1", most);

    public IReadOnlyDictionary<Priority, long> CountPending() => database.Read(session => session
        .Query($"SELECT priority, COUNT(*) FROM scenes WHERE {IsPending} GROUP BY priority",
            row => ((Priority)row.Integer(), row.Integer()))
        .ToDictionary());

    /// <summary>The tries that may still need what they staged.</summary>
    public IReadOnlySet<string> LatestAttempts() => database.Read(session =>
        session.Query($"SELECT attempt_id FROM scenes WHERE status = {SceneStatus.Running}", row => row.Text()).ToHashSet());

    public Scene? Find(string id) => database.Read(session => Find(session, id));

    public static Scene? Find(Session session, string id) => session.Query($"{Select} WHERE scenes.id = {id}", Read).SingleOrDefault();

    /// <summary>Oldest first.</summary>
    public IEnumerable<Scene> List(ArchiveFilter filter) => database
        .Stream(session => session.Scan($"{Select} WHERE {Conditions.Matching(filter)} ORDER BY time NULLS FIRST, scenes.id", Read))
        .Where(scene => filter.Box is not { } box || box.Intersects(scene.Footprint!));

    private List<PendingRun> Pending(Statement condition, int most) => database.Read(session => session.Query(
        $"""
        SELECT id, wanted_run_id, wanted_request, priority, trace, broken_tries, attempt_id FROM scenes
        WHERE {condition} AND {IsPending} ORDER BY priority, status DESC, time, id LIMIT {most}
        """,
        row => new PendingRun(row.Text(), row.Text(), row.Text())
        {
            Priority = (Priority)row.Integer(),
            Trace = row.TextOrNull(),
            BrokenTries = (int)row.Integer(),
            AttemptId = row.TextOrNull(),
        }).ToList());

    private static bool Change(Session session, PendingRun run, Statement change) => session.Execute($"""
        UPDATE scenes SET {change}
        WHERE id = {run.SceneId} AND wanted_run_id = {run.RunId} AND COALESCE(attempt_id, '') = {run.AttemptId ?? ""} AND {IsPending}
        """) == 1;

    private static Scene Read(Row row) => new(row.Text(), row.Text(), row.TimeOrNull(), row.TextOrNull(), row.GeometryOrNull())
    {
        Status = row.Name<SceneStatus>(),
        Error = row.TextOrNull(),
        Method = row.TextOrNull(),
        SlickCount = (int)(row.IntegerOrNull() ?? 0),
        Notes = row.TextOrNull()?.Split('\n', StringSplitOptions.RemoveEmptyEntries) ?? [],
        DarkAreas = DarkAreaJson.Read(row.TextOrNull()),
    };
}
