using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>Keeps a scene's observation in step with its current run and the reviews of its slicks.</summary>
internal static class SceneEvidence
{
    public static void Publish(
        Session session, string sceneId, DateTimeOffset? time, Look? look, IEnumerable<Slick> slicks, IEnumerable<BrightTarget> targets)
    {
        ObservationTable.Withdraw(session, sceneId);

        // A picture with no georeferencing has no look either, but its positions are pixels.
        if (time is not null && (look is not null || ImportedSceneTable.Has(session, sceneId)))
        {
            var rejected = session
                .Query($"SELECT slick_id FROM slick_reviews WHERE scene_id = {sceneId} AND review = {Review.Rejected}", row => row.Text())
                .ToHashSet();
            var observation = Observation.Of(time.Value, look, slicks.Where(slick => !rejected.Contains(slick.Id)), targets);
            ObservationTable.Publish(session, sceneId, observation);
        }
    }

    /// <summary>From the stored run, after a review.</summary>
    public static void Republish(Session session, string sceneId)
    {
        var slicks = SlickTable.AsDetected(session, $"scene_id = {sceneId}").ToList();
        var time = SceneTable.Find(session, sceneId)!.Time;
        Publish(session, sceneId, time, RunTable.LookOf(session, sceneId), slicks, RunTable.BrightTargetsOf(session, sceneId));
    }
}
