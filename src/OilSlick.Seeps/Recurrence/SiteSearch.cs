namespace OilSlick.Seeps;

/// <summary>Finds where origins recur beyond chance: peaks at each scale, a test of each, and one scale for each place.</summary>
internal static class SiteSearch
{
    /// <summary>Chances are corrected for every node of every scale in this area. It is fixed, so that they stay local.</summary>
    public const double TestedAreaKm2 = 10_000;

    // A lane across that area has a node every 320 m.
    private const double PlacesAlongLane = 300;

    // Uncorrected limits for being listed at all.
    private const double ListedChanceOfCount = 0.001;
    private const double ListedChanceOfShape = 0.15;

    // A claim widens only if that takes in many more passes, and not just a weak neighbour's.
    private const double WideningGain = 1.4;

    /// <summary>The sites in the field's area, in the order of their keys.</summary>
    public static List<Site> In(RecurrenceField field)
    {
        var widestM = field.Scales[^1].CatchmentM;
        var surroundings = field.Area.Grown(2 * widestM);
        var candidates = Enumerable.Range(0, field.Scales.Count).SelectMany(scale => Candidates(field, scale, surroundings)).ToList();
        var index = new PointIndex<Site>(candidates, site => site.Catchment.Centre, widestM);
        var finer = candidates.ToDictionary(
            site => site,
            site => index.Within(site.Catchment.Centre, site.Catchment.RadiusM).FindAll(other => other.Scale < site.Scale));
        var prevailing = candidates.FindAll(site => Prevails(site, finer[site]));
        var absorbed = prevailing.SelectMany(site => finer[site]).ToHashSet();
        var standing = prevailing.Where(site => !absorbed.Contains(site) && field.Area.Contains(site.Catchment.Centre));
        return [.. standing.OrderBy(site => site.Key)];
    }

    private static IEnumerable<Site> Candidates(RecurrenceField field, int scaleIndex, GeoBox area)
    {
        var (scale, origins) = (field.Scales[scaleIndex], field.OriginsAt(scaleIndex));
        var places = field.Scales.Sum(each => TestedAreaKm2 * 1e6 / (each.SpacingM * each.SpacingM));
        var peaks = Peaks.Of(origins, scale);
        var index = new PointIndex<Peak>(peaks, peak => peak.Position, 3 * scale.StepM);
        foreach (var peak in peaks.Where(peak => area.Contains(peak.Position)))
        {
            if (index.Within(peak.Position, scale.StepM).Exists(rival => Peaks.Outranks(rival.Node, rival.Sum, peak.Node, peak.Sum)))
            {
                continue;
            }

            var background = new Background(peak, scale, origins, field.Looks, index);
            var (count, shape) = (background.ChanceOfCount, background.ChanceOfShape);
            if (count <= ListedChanceOfCount && shape <= ListedChanceOfShape)
            {
                var (catchment, passes) = (new Catchment(peak.Position, scale.CatchmentM), peak.Sum.Passes);
                var (looks, opticalLooks) = field.Looks.At(peak.Position);
                var stronger = background.Neighbours.Where(other => other.Sum.Passes > passes);
                var (anywhere, onLane) = (Math.Min(1, count * places), Math.Min(1, background.ChanceOnLine * PlacesAlongLane));
                yield return new(scaleIndex, peak.Node, catchment, passes, looks, anywhere, shape, onLane, background.Strength)
                {
                    OpticalLooks = opticalLooks,
                    StrongerNeighbours = [.. stronger.Select(other => catchment with { Centre = other.Position })],
                };
            }
        }
    }

    /// <summary>Whether a site explains its catchment better than the finer sites in it do.</summary>
    private static bool Prevails(Site site, List<Site> finer)
    {
        var areSeveralSources = finer.Exists(claim => claim.Confidence == Confidence.High
            && finer.Exists(other => other != claim && other.Scale == claim.Scale && other.Confidence >= Confidence.Medium));
        return !areSeveralSources && finer.TrueForAll(other => site.Confidence > other.Confidence
            || (site.Confidence == other.Confidence && site.Strength > other.Strength
                && (other.Confidence < Confidence.High || site.Passes >= WideningGain * other.Passes)));
    }
}
