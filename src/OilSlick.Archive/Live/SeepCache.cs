using System.Collections.Concurrent;
using OilSlick.Domain;

namespace OilSlick.Archive;

/// <summary>
/// The stored seeps, each with something that is costly to make of it. Every read checks the regions' revisions in the database,
/// so it is never stale, whichever process wrote.
/// </summary>
internal sealed class SeepCache<T>(Database database, Func<Seep, T> prepare)
{
    private const int MostSeeps = 100_000;

    private readonly ConcurrentDictionary<long, Held> regions = new();
    private int loadedSinceCleared;

    public List<T> Within(GeoBox box) => database.Read(session =>
    {
        var revisions = session.Query(
            $"""
            SELECT region, revision FROM (SELECT id AS region, revision + regradings AS revision FROM regions) AS revisions
            WHERE {RegionConditions.Touching(box.Grown(SeepRows.WidestCatchmentM))}
            """,
            row => (Region: row.Integer(), Revision: row.Integer()));
        var found = new List<T>();
        foreach (var (region, revision) in revisions)
        {
            var held = regions.GetValueOrDefault(region) is { } known && known.Revision == revision
                ? known
                : Load(session, region, revision);
            foreach (var (seep, prepared) in held.Seeps)
            {
                if (box.Contains(seep.Position))
                {
                    found.Add(prepared);
                }
            }
        }

        return found;
    });

    private Held Load(Session session, long region, long revision)
    {
        var held = new Held(revision, [.. SeepRows.Where(session, $"region = {region}").Select(seep => (seep, prepare(seep)))]);
        if (Interlocked.Add(ref loadedSinceCleared, held.Seeps.Length - (regions.GetValueOrDefault(region)?.Seeps.Length ?? 0)) > MostSeeps)
        {
            regions.Clear();
            loadedSinceCleared = 0;
        }

        return regions[region] = held;
    }

    private sealed record Held(long Revision, (Seep Seep, T Prepared)[] Seeps);
}
