namespace OilSlick.Seeps;

/// <summary>Finds where origins recur beyond chance: peaks at each scale, a test of each, and one scale for each place.</summary>
internal static class SiteSearch
{
    // Two peaks of one scale that are closer than this many radii are the same origins.
    private const double MinSeparationRadii = 1.6;

    // One broad slick often has tips this far apart at its origin.
    private const double MinSeparationM = 550;

    // A lane across 10,000 square kilometres.
    private const double LaneLengthM = 96_000;

    // The limits for being listed at all.
    private const double MaxExpectedInReach = 30;
    private const double MaxChanceInPatch = 0.15;

    private const int LongArchivePasses = 150;

    // The finest scale whose rings reach as far as slicks drift.
    private const double TrailRadiusM = 800;

    /// <summary>The sites in the field's area, in the order of their keys.</summary>
    public static List<Site> In(RecurrenceField field)
    {
        var peaks = field.Scales.Select((scale, index) => new Peaks(field.OriginsAt(index), scale)).ToList();
        List<Site> standing = [];
        for (var scale = 0; scale < field.Scales.Count; scale++)
        {
            standing = ScaleChoice.Merge(standing, [.. Candidates(field, scale, peaks[scale])], field.Scales);
        }

        return
        [
            .. standing
                .Where(site => field.Area.Contains(site.Catchment.Centre))
                .OrderBy(site => site.Key)
                .Select(site => site with { StrongerNeighbours = StrongerNeighbours(site, peaks) }),
        ];
    }

    private static IEnumerable<Site> Candidates(RecurrenceField field, int scaleIndex, Peaks peaks)
    {
        var scale = field.Scales[scaleIndex];
        var area = field.Area.Grown(Scale.MarginM(field.Scales, scaleIndex));
        var separationM = Math.Max(MinSeparationM, MinSeparationRadii * scale.RadiusM);
        foreach (var peak in peaks.All.Where(peak => area.Contains(peak.Position)))
        {
            if (IsPlainlyChance(field, scale, peak) || peaks.Within(peak.Position, separationM).Exists(rival => rival.Outranks(peak)))
            {
                continue;
            }

            var background = new Background(field, scaleIndex, peak, peaks);
            var perKm2 = background.ChanceOfCount * field.Scales.Count * scale.NodesPerKm2;
            if (perKm2 * FalseDiscoveries.ReachKm2 <= MaxExpectedInReach && background.ChanceOfShape is <= MaxChanceInPatch and var inPatch)
            {
                var chances = new Chances(perKm2, inPatch, background.ChanceOnLine * LaneLengthM / scale.SpacingM);
                var (looks, opticalLooks) = field.Looks.At(peak.Position);
                yield return new(scaleIndex, peak.Node, new(peak.Position, scale.CatchmentM), peak.Sum, chances)
                {
                    Passes = background.Passes,
                    Looks = looks,
                    OpticalLooks = opticalLooks,
                    OriginsPerKm2 = background.OriginsPerKm2,
                };
            }
        }
    }

    /// <summary>A long archive has thousands of chance peaks, and there their flanks are enough to spare most of them the tests.</summary>
    private static bool IsPlainlyChance(RecurrenceField field, Scale scale, Peak peak)
    {
        var passes = field.Looks.At(peak.Position).Passes;
        if (passes < LongArchivePasses || peak.FlankPasses == 0 || peak.FlankPasses >= passes)
        {
            return false;
        }

        var chance = new NullModel(passes, peak.FlankPasses, MeanWorth: 0.5).ChanceOf(Kernel.Worth(peak.Sum));
        return chance * field.Scales.Count * scale.NodesPerKm2 * FalseDiscoveries.ReachKm2 > MaxExpectedInReach;
    }

    private static List<Catchment> StrongerNeighbours(Site site, List<Peaks> peaksByScale)
    {
        var peaks = peaksByScale.Skip(site.Scale).FirstOrDefault(each => each.Scale.RadiusM >= TrailRadiusM) ?? peaksByScale[^1];
        return
        [
            .. peaks.Within(site.Catchment.Centre, peaks.Scale.MaskReachM)
                .Where(peak => peak.IsCompact && peak.Sum.Passes > site.Sum.Passes)
                .Select(peak => new Catchment(peak.Position, peaks.Scale.CatchmentM))
                .Where(catchment => !catchment.Contains(site.Catchment.Centre)),
        ];
    }
}
