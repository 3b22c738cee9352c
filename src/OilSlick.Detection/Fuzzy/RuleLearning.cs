using System.Runtime.CompilerServices;

namespace OilSlick.Detection.Fuzzy;

/// <summary>A segment's features, and the weight of its oil and of all its labelled pixels.</summary>
internal sealed record SampleSegment(double[] Features, double Oil, double Area);

/// <summary>One side of a feature's range.</summary>
internal readonly record struct Bound(int Feature, bool IsLower, double Limit)
{
    public bool Admits(SampleSegment segment) => segment.Features[Feature] > Limit == IsLower;
}

/// <summary>
/// Finds ranges of features that hold the oil, which the thesis does by reading sample segments and tweaking.
/// Alternatives are added one at a time, and each one's bounds are set and set again, for the best overlap with the labelled oil.
/// </summary>
internal sealed class RuleLearning
{
    private const int MostAlternatives = 4;
    private const int MostBounds = 4;

    private readonly SampleSegment[] segments;
    private readonly (double[] Values, int[] Segments)[] sortedByFeature;
    private readonly double allOil;
    private readonly double leastGain;

    /// <param name="segments">Those to choose from.</param>
    /// <param name="allOil">Including what lies in no such segment.</param>
    /// <param name="leastGain">A bound must raise the overlap by this much to be worth reading.</param>
    public RuleLearning(SampleSegment[] segments, double allOil, double leastGain)
    {
        (this.segments, this.allOil, this.leastGain) = (segments, allOil, leastGain);
        sortedByFeature = [.. segments[0].Features.Select((_, feature) =>
        {
            var (values, order) = (Array.ConvertAll(segments, s => s.Features[feature]), Enumerable.Range(0, segments.Length).ToArray());
            Array.Sort(values, order);
            return (values, order);
        })];
    }

    /// <summary>Oil is what all the bounds of any one alternative admit. The first alternative may have none.</summary>
    public (List<List<Bound>> Alternatives, double Overlap) Learn()
    {
        var (alternatives, overlap) = (new List<List<Bound>>(), 0.0);
        while (alternatives.Count < MostAlternatives)
        {
            var isTaken = Array.ConvertAll(segments, segment => alternatives.Exists(bounds => Passes(bounds, segment)));
            var (bounds, better) = Alternative(isTaken, overlap);
            if (alternatives.Count > 0 && better < overlap + leastGain)
            {
                break;
            }

            alternatives.Add(bounds);
            overlap = better;
        }

        return (alternatives, overlap);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Passes(List<Bound> bounds, SampleSegment segment)
    {
        foreach (var bound in bounds)
        {
            if (!bound.Admits(segment))
            {
                return false;
            }
        }

        return true;
    }

    private (List<Bound> Bounds, double Overlap) Alternative(bool[] isTaken, double before)
    {
        // Until the alternative pays at all, any gain is a step towards that.
        var (bounds, overlap) = (new List<Bound>(), 0.0);
        while (bounds.Count < MostBounds && BestBound(isTaken, bounds) is ({ } added, var gained)
            && gained > overlap + (overlap > before ? leastGain : 0))
        {
            bounds.Add(added);
            overlap = gained;
            for (var i = 0; i < 2 * bounds.Count && bounds.Count > 1; i++)
            {
                if (BestBound(isTaken, bounds[1..]) is ({ } again, var regained))
                {
                    (bounds, overlap) = ([.. bounds[1..], again], regained);
                }
            }
        }

        return (bounds, overlap);
    }

    /// <summary>Tries every cut of every feature among the segments that are not yet taken and that the other bounds admit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Bound? Bound, double Overlap) BestBound(bool[] isTaken, List<Bound> others)
    {
        var isOpen = new bool[segments.Length];
        double found = 0, claimed = 0, oil = 0, area = 0;
        for (var i = 0; i < segments.Length; i++)
        {
            isOpen[i] = !isTaken[i] && Passes(others, segments[i]);
            (found, claimed) = isTaken[i] ? (found + segments[i].Oil, claimed + segments[i].Area) : (found, claimed);
            (oil, area) = isOpen[i] ? (oil + segments[i].Oil, area + segments[i].Area) : (oil, area);
        }

        (Bound? Bound, double Overlap) best = (null, 0);
        foreach (var (feature, (values, order)) in sortedByFeature.Index())
        {
            double oilBelow = 0, areaBelow = 0, last = double.NaN;
            for (var i = 0; i < order.Length; i++)
            {
                if (isOpen[order[i]])
                {
                    var (below, above) = (Overlap(oilBelow, areaBelow), Overlap(oil - oilBelow, area - areaBelow));
                    if (values[i] > last && Math.Max(below, above) > best.Overlap)
                    {
                        best = (new(feature, IsLower: above > below, (last + values[i]) / 2), Math.Max(below, above));
                    }

                    (oilBelow, areaBelow, last) = (oilBelow + segments[order[i]].Oil, areaBelow + segments[order[i]].Area, values[i]);
                }
            }
        }

        return best;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        double Overlap(double moreOil, double moreArea) => (found + moreOil) / (allOil + claimed + moreArea - found - moreOil);
    }
}
