using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>Each scene's current run, with its look and bright targets.</summary>
internal sealed class RunTable(Database database, bool keepsSeeps)
{
    /// <summary>
    /// Replaces the scene's current run in one transaction. Returns false, and changes nothing, if this run has been
    /// committed already or another has been asked for since: that fences off a grain that is active twice.
    /// </summary>
    public bool Commit(SceneRun run) => database.Write(session =>
    {
        var sceneId = run.Scene.Id;
        var isWanted = session.Execute($"""
            UPDATE scenes SET status = {SceneStatus.Done}, error = NULL, attempt_id = NULL
            WHERE id = {sceneId} AND wanted_run_id = {run.Id} AND status <> {SceneStatus.Done}
            """) == 1;
        if (!isWanted)
        {
            return false;
        }

        ArrivalTable.Settle(session, sceneId, error: null);
        session.Execute($"DELETE FROM runs WHERE scene_id = {sceneId}");
        session.Execute($"""
            INSERT INTO runs (scene_id, id, method, request, slick_count, notes, sea, usable, sensor, dark_areas)
            SELECT id, {run.Id}, {run.Method}, wanted_request, {run.Slicks.Count}, {string.Join('\n', run.Notes)},
                {run.Look?.Sea}, {run.Look?.Usable}, {run.Look?.Sensor}, {DarkAreaJson.Write(run.DarkAreas)?.ToJsonString()}
            FROM scenes WHERE id = {sceneId}
            """);
        foreach (var (position, contrastDb) in run.BrightTargets)
        {
            session.Execute($"INSERT INTO bright_targets VALUES ({sceneId}, {position.Longitude}, {position.Latitude}, {contrastDb})");
        }

        foreach (var slick in run.Slicks)
        {
            SlickTable.Insert(session, slick);
        }

        if (keepsSeeps)
        {
            SceneEvidence.Publish(session, sceneId, run.Scene.Time, run.Look, run.Slicks, run.BrightTargets);
        }

        return true;
    });

    public Look? LookOf(string sceneId) => database.Read(session => LookOf(session, sceneId));

    public IReadOnlyList<BrightTarget> BrightTargetsOf(string sceneId) => database.Read(session => BrightTargetsOf(session, sceneId));

    public static Look? LookOf(Session session, string sceneId) => session
        .Query(
            $"SELECT sea, usable, sensor FROM runs WHERE scene_id = {sceneId} AND sea IS NOT NULL",
            row => new Look(row.Geometry(), row.Geometry(), row.Name<Sensor>()))
        .SingleOrDefault();

    public static List<BrightTarget> BrightTargetsOf(Session session, string sceneId) => session
        .Query(
            $"SELECT longitude, latitude, contrast_db FROM bright_targets WHERE scene_id = {sceneId} ORDER BY latitude, longitude",
            row => new BrightTarget(row.Point(), row.Real()))
        .ToList();
}
