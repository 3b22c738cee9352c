using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>The origins that a region's sums will hold once an update has committed, by place.</summary>
/// <param name="session">Of the update.</param>
/// <param name="region">Whose update it is.</param>
/// <param name="heard">The entries that the update takes in.</param>
internal sealed class HeldOrigins(Session session, Region region, IEnumerable<InboxEntry> heard)
{
    private readonly Dictionary<long, bool> isWantedById = heard.ToDictionary(entry => entry.ObservationId, entry => entry.IsWanted);
    private readonly Dictionary<DateTimeOffset, SceneViews> viewsByTime = [];

    /// <summary>Those in and just round a catchment. An imported one has the time and sensor of the scene that showed it.</summary>
    public IEnumerable<Origin> In(Catchment catchment) => OriginTable.Near(session, catchment)
        .Where(cell => WillHold(cell.ObservationId, cell.IsHeld))
        .SelectMany(cell => cell.Origins)
        .Where(origin => catchment.Contains(origin.Position))
        .ToList()
        .Select(origin => origin.Sensor is null ? ViewsAt(origin.Time).Joined(origin) : origin);

    private bool WillHold(long observationId, bool isHeld) => isWantedById.GetValueOrDefault(observationId, isHeld);

    private SceneViews ViewsAt(DateTimeOffset time)
    {
        if (!viewsByTime.TryGetValue(time, out var views))
        {
            var scenes = session.Query(
                $"""
                SELECT id, is_held FROM region_observations JOIN observations ON id = observation_id
                WHERE region = {region.Id} AND region_observations.time BETWEEN {Passes.JoinsFrom(time)} AND {Passes.JoinsUntil(time)}
                    AND sensor IS NOT NULL
                """,
                row => (Id: row.Integer(), IsHeld: row.Integer() == 1)).ToList();
            var held = scenes.Where(scene => WillHold(scene.Id, scene.IsHeld)).Select(scene => ObservationTable.Find(session, scene.Id));
            viewsByTime[time] = views = new(held.OfType<Observation>());
        }

        return views;
    }
}
