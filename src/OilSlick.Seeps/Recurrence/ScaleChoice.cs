namespace OilSlick.Seeps;

/// <summary>Decides whether a wide peak is one seep whose oil surfaces far and wide, or the finer peaks in it are the seeps.</summary>
internal static class ScaleChoice
{
    // Real origins stray farther than a normal scatter does. Without such a halo, a few strays would outweigh two tight clusters.
    private const double HaloShare = 0.1;

    // Each further source must earn this much log-likelihood, which is about the logarithm of the places that it could be at.
    private const double SourceCost = 4;

    // A catchment widens only if that takes in many more passes, and not just a weak neighbour's.
    private const double WideningGain = 1.4;

    /// <summary>The sites that stand once those of the next scale are weighed. A place keeps the least chances of all its scales.</summary>
    /// <param name="finer">Those that stood among the finer scales.</param>
    /// <param name="wider">All of the next scale.</param>
    /// <param name="scales">Finest first.</param>
    public static List<Site> Merge(List<Site> finer, List<Site> wider, IReadOnlyList<Scale> scales)
    {
        if (wider.Count == 0)
        {
            return finer;
        }

        var index = new PointIndex<Site>(finer, site => site.Catchment.Centre, wider[0].Catchment.RadiusM);
        var (prevailing, remaining) = (new List<Site>(), finer.ToDictionary(site => site.Key));
        foreach (var site in wider.OrderBy(site => site.Key))
        {
            var parts = index.Within(site.Catchment.Centre, site.Catchment.RadiusM).OrderBy(part => part.Key).ToList();
            if (parts.Count == 0 || Prevails(site, parts, scales))
            {
                prevailing.Add(site with { Chances = parts.Select(part => part.Chances).Aggregate(site.Chances, Smaller) });
                parts.ForEach(part => remaining.Remove(part.Key));
            }
            else if (remaining.TryGetValue(parts.MaxBy(part => Strength(part, site, scales))!.Key, out var strongest))
            {
                remaining[strongest.Key] = strongest with { Chances = Smaller(strongest.Chances, site.Chances) };
            }
        }

        return [.. prevailing, .. remaining.Values];
    }

    private static bool Prevails(Site site, List<Site> parts, IReadOnlyList<Scale> scales)
    {
        double Excess(Site each) => each.Sum.Passes - NullModel.Even(each.Passes, site.OriginsPerKm2 * scales[each.Scale].DiscKm2).Hits;
        return Excess(site) >= WideningGain * parts.Max(Excess) && Excess(site) > parts.Sum(Excess)
            && Strength(site, site, scales) - SourceCost > parts.Sum(part => Math.Max(0, Strength(part, site, scales) - SourceCost));
    }

    /// <summary>Against the background of the wide site, so that sites of different scales can be compared.</summary>
    private static double Strength(Site site, Site wide, IReadOnlyList<Scale> scales)
    {
        var originsPerKm2 = Math.Max(wide.OriginsPerKm2, HaloShare * wide.Sum.Passes / wide.Passes / scales[wide.Scale].DiscKm2);
        return NullModel.Even(site.Passes, originsPerKm2 * scales[site.Scale].DiscKm2).StrengthOf(Kernel.Worth(site.Sum));
    }

    private static Chances Smaller(Chances a, Chances b) => b.Expected(mayBeLane: false) < a.Expected(mayBeLane: false) ? b : a;
}
