namespace OilSlick.Detection.Fuzzy;

/// <summary>A degree of membership, from a segment's features and its memberships of the classes defined so far.</summary>
internal delegate double Condition(double[] features, double[] memberships);

/// <summary>A class inherits its parent's condition. The parent is an index, or −1.</summary>
internal sealed record FuzzyClass(string Name, int Parent, Condition Condition);

/// <summary>A segment's class, as an index or −1 for none, its degree, and its lead over the second best: the stability.</summary>
internal readonly record struct Assignment(int Class, double Membership, double Stability);

/// <summary>A class hierarchy (Akar 2007, figure 3.2). The classes that have no subclass compete for each segment.</summary>
internal sealed record RuleSet(SegmentationSettings Settings, IReadOnlyList<FuzzyClass> Classes)
{
    public const string OilClass = "oil_slick";

    /// <summary>A segment that has no higher membership stays unclassified.</summary>
    private const double LeastMembership = 0.1;

    public int[] Leaves { get; } = [.. Enumerable.Range(0, Classes.Count).Except(Classes.Select(each => each.Parent))];

    /// <summary>On the features of a <see cref="WholeSlick"/>. Null keeps every one.</summary>
    public Condition? Keep { get; init; }

    /// <summary>The degree to which a whole slick is one to keep.</summary>
    public double Judge(WholeSlick slick) => Keep?.Invoke([.. WholeSlick.Names.Select(name => slick.Features[name])], []) ?? 1;

    /// <summary>Of classes with equal memberships, the first wins.</summary>
    public Assignment Classify(double[] features)
    {
        var memberships = new double[Classes.Count];
        for (var i = 0; i < memberships.Length; i++)
        {
            var (_, parent, condition) = Classes[i];
            memberships[i] = Math.Min(parent < 0 ? 1 : memberships[parent], condition(features, memberships));
        }

        var (winner, best, second) = (-1, 0.0, 0.0);
        foreach (var leaf in Leaves)
        {
            var degree = memberships[leaf];
            (winner, best, second) = degree > best ? (leaf, degree, best) : (winner, best, Math.Max(second, degree));
        }

        return new(best >= LeastMembership ? winner : -1, best, best - second);
    }
}
