using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>The scenes of imported slicks. Each is done from the start, and has no request by which it could be processed again.</summary>
internal static class ImportedSceneTable
{
    public static bool Has(Session session, string sceneId) => session.Exists($"SELECT 1 FROM imported_scenes WHERE scene_id = {sceneId}");

    /// <summary>By the slick's id.</summary>
    public static Dictionary<string, Review> Reviews(Session session, string importId) => session.Query(
        $"SELECT slick_id, review FROM slick_reviews WHERE scene_id IN ({IdsOf(importId)})",
        row => (row.Text(), row.Name<Review>())).ToDictionary();

    public static void Insert(Session session, string importId, SceneRun run, IReadOnlyDictionary<string, Review> reviews)
    {
        var (scene, look, box) = (run.Scene, run.Look, GeoBox.Around(run.Scene.Footprint!));
        session.Execute($"""
            INSERT INTO scenes (id, source, time, mission, footprint, west, south, east, north, status, wanted_run_id)
            VALUES ({scene.Id}, {scene.Source}, {scene.Time}, {scene.Mission}, {scene.Footprint},
                {box.West}, {box.South}, {box.East}, {box.North}, {SceneStatus.Done}, {run.Id})
            """);
        session.Execute($"INSERT INTO imported_scenes (scene_id, import_id) VALUES ({scene.Id}, {importId})");
        session.Execute($"""
            INSERT INTO runs (scene_id, id, method, request, slick_count, notes, sea, usable, sensor)
            VALUES ({scene.Id}, {run.Id}, {run.Method}, '', {run.Slicks.Count}, {string.Join('\n', run.Notes)},
                {look?.Sea}, {look?.Usable}, {look?.Sensor})
            """);
        foreach (var slick in run.Slicks)
        {
            SlickTable.Insert(session, slick);
            if (reviews.TryGetValue(slick.Id, out var review))
            {
                session.Execute($"INSERT INTO slick_reviews (slick_id, scene_id, review) VALUES ({slick.Id}, {scene.Id}, {review})");
            }
        }

        SceneEvidence.Publish(session, scene.Id, scene.Time, look, run.Slicks, run.BrightTargets);
    }

    public static void Remove(Session session, string importId)
    {
        foreach (var sceneId in session.Query(IdsOf(importId), row => row.Text()).ToList())
        {
            ObservationTable.Withdraw(session, sceneId);
            session.Execute($"DELETE FROM scenes WHERE id = {sceneId}");
        }
    }

    private static Statement IdsOf(string importId) => $"SELECT scene_id FROM imported_scenes WHERE import_id = {importId}";
}
