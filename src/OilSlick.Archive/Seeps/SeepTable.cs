using OilSlick.Domain;

namespace OilSlick.Archive;

internal enum Clustering
{
    Significance,
    Paper,
}

/// <summary>Seeps, the best attested first, and the evidence for each.</summary>
/// <param name="database">The archive's.</param>
/// <param name="cancellation">Stops the queries that read a region's whole history.</param>
internal sealed class SeepTable(Database database, CancellationToken cancellation)
{
    /// <summary>The same table, for a caller who may stop waiting.</summary>
    public SeepTable Until(CancellationToken stop) => new(database, stop);

    /// <summary>
    /// The regions keep the seeps of all time by the default method. For a period, another clustering or another radius
    /// they are worked out from the evidence, and nothing is stored.
    /// </summary>
    public IReadOnlyList<Seep> List(ArchiveFilter filter, Clustering clustering = Clustering.Significance, double? radiusM = null) =>
        Read(session =>
        {
            var box = filter.Box ?? GeoBox.World;
            var seeps = (clustering, radiusM, filter) switch
            {
                (Clustering.Paper, _, _) => Reclustering.AsPaper(session, filter, radiusM ?? PaperClustering.DefaultRadiusM),
                (_, { } catchmentM, _) => Reclustering.BySignificance(session, filter, [Scale.WithCatchment(catchmentM)]),
                (_, _, { From: null, To: null }) => SeepRows.Near(session, box),
                _ => Reclustering.BySignificance(session, filter, Scale.Standard),
            };
            return seeps
                .Where(seep => box.Contains(seep.Position))
                .OrderByDescending(seep => (seep.Confidence, seep.Detections, seep.Position.Latitude, seep.Position.Longitude))
                .ToList();
        });

    /// <summary>An id that was merged into another leads to that one.</summary>
    public Seep? Find(string id) =>
        database.Read(session => SeepRows.Where(session, $"id = {id}").SingleOrDefault() ?? SeepIdentities.Successor(session, id));

    /// <summary>The passes of a period that looked at a seep, oldest first, with the slicks that each saw start there.</summary>
    public IReadOnlyList<Activity> History(Seep seep, ArchiveFilter period) => Histories([seep], period)[0];

    /// <summary>The same for many seeps, reading each region's evidence once.</summary>
    public IReadOnlyList<IReadOnlyList<Activity>> Histories(IReadOnlyList<Seep> seeps, ArchiveFilter period) => Read(session =>
    {
        var histories = seeps.Select(_ => new List<Activity>()).ToList();
        foreach (var region in seeps.Index().GroupBy(each => Region.At(each.Item.Catchment.Centre)))
        {
            var observations = ObservationTable.Reaching(session, region.Key, period);
            foreach (var pass in observations.InPasses())
            {
                var coverage = LookCoverage.Of(pass, region.Key);
                foreach (var (index, seep) in region)
                {
                    if (Activity.Of(pass, coverage, seep.Catchment) is { } activity)
                    {
                        histories[index].Add(activity);
                    }
                }
            }
        }

        return histories;
    });

    /// <summary>Which of the imported known seeps in a box were found among these, which were missed, and which of these are new.</summary>
    public IReadOnlyList<KnownSeepMatch> CompareWithKnown(IReadOnlyList<Seep> seeps, ArchiveFilter filter) => Read(session =>
    {
        var box = filter.Box ?? GeoBox.World;
        var catalogue = LandmarkTables.KnownSeeps(session, box).FindAll(known => box.Contains(known.Position));
        var lookedAt = new HashSet<GeoPoint>();
        foreach (var region in catalogue.GroupBy(known => Region.At(known.Position), known => known.Position))
        {
            var unseen = region.ToHashSet();
            var observations = ObservationTable.Reaching(session, region.Key, filter);
            foreach (var observation in observations.TakeWhile(_ => unseen.Count > 0))
            {
                // Picked origins do not say where their images looked, so they are given the benefit of the doubt.
                unseen.RemoveWhere(observation.Look is null ? _ => true : LookCoverage.Of([observation], region.Key).Includes);
            }

            lookedAt.UnionWith(region.Except(unseen));
        }

        return KnownSeepMatch.Compare(catalogue, seeps, lookedAt.Contains);
    });

    private T Read<T>(Func<Session, T> work) => database.ReadWhileWanted(work, cancellation);
}
