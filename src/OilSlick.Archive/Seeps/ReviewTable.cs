using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>Users' verdicts. Each change tells the regions in the same transaction. A null review takes an earlier one back.</summary>
internal sealed class ReviewTable(Database database)
{
    /// <summary>Returns whether there is such a slick.</summary>
    public bool SetOnSlick(string slickId, Review? review) => database.Write(session =>
    {
        if (session.Query($"SELECT scene_id FROM slicks WHERE id = {slickId}", row => row.Text()).SingleOrDefault() is not { } sceneId)
        {
            return false;
        }

        var wasRejected = session.Exists($"SELECT 1 FROM slick_reviews WHERE slick_id = {slickId} AND review = {Review.Rejected}");
        session.Execute($"DELETE FROM slick_reviews WHERE slick_id = {slickId}");
        if (review is not null)
        {
            session.Execute($"INSERT INTO slick_reviews VALUES ({slickId}, {sceneId}, {review})");
        }

        if (wasRejected != (review == Review.Rejected))
        {
            SceneEvidence.Republish(session, sceneId);
        }

        return true;
    });

    public void SetOnSeep(Seep seep, Review? review, DateTimeOffset now) => database.Write(session =>
    {
        var surroundings = seep.Catchment.Centre.Surroundings(SeepRows.WidestCatchmentM);
        var earlier = LandmarkTables.Reviews(session, surroundings).Where(old => old.HoldsFor(seep.Catchment));
        foreach (var position in earlier.Select(old => old.Position))
        {
            session.Execute($"""
                DELETE FROM seep_reviews
                WHERE region = {Region.At(position).Id} AND longitude = {position.Longitude} AND latitude = {position.Latitude}
                """);
        }

        if (review is not null)
        {
            var (region, (longitude, latitude)) = (Region.At(seep.Position), seep.Position);
            session.Execute($"INSERT INTO seep_reviews VALUES ({region.Id}, {longitude}, {latitude}, {review}, {now}, 0)");
        }

        RegionTable.MarkStale(session, Region.Touching(surroundings.Grown(SeepRows.WidestCatchmentM)));
    });
}
