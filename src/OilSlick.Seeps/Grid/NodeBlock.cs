namespace OilSlick.Seeps;

/// <summary>A square of a lattice's sums, row by row. It remembers its summits, so that a search pays only for what has changed.</summary>
internal sealed class NodeBlock(NodeSum[] sums)
{
    public const int Side = Lattice.BlockSide;
    public const int Length = Side * Side;

    // A block is three discs wide, so a source or two in it raise only the quarter of its nodes that its level leaves out.
    private const int LevelNodes = Length * 3 / 4;
    private const int MaxCountedPasses = 63;

    // A peak that stands less far above the level is far from significant, and is not worth the cost of the tests.
    private const double MinDeviations = 3.5;
    private const double MinExcess = 0.5;

    private int[]? summits;

    public NodeBlock()
        : this(new NodeSum[Length])
    {
    }

    public ReadOnlySpan<NodeSum> Sums => sums;

    public bool IsEmpty => !Sums.ContainsAnyExcept(default(NodeSum));

    /// <summary>The indices of the nodes that have no heavier neighbour in the block, and stand well above its level.</summary>
    /// <param name="minPasses">The same in every call.</param>
    public int[] Summits(int minPasses) => summits ??= FindSummits(minPasses);

    public void Add(int start, int length, NodeSum step)
    {
        summits = null;
        foreach (ref var sum in sums.AsSpan(start, length))
        {
            sum = new(sum.Passes + step.Passes, sum.Weight + step.Weight);
        }
    }

    private int[] FindSummits(int minPasses)
    {
        var level = Level();
        var floor = Math.Max(minPasses, level + MinExcess + MinDeviations * Math.Sqrt(level));
        var found = new List<int>();
        for (var index = 0; index < Length; index++)
        {
            if (sums[index].Passes >= floor && !HasHeavierNeighbour(index))
            {
                found.Add(index);
            }
        }

        return [.. found];
    }

    /// <summary>The mean of the passes at its lower nodes.</summary>
    private double Level()
    {
        Span<int> nodes = stackalloc int[MaxCountedPasses + 1];
        foreach (var sum in sums)
        {
            nodes[Math.Min(sum.Passes, MaxCountedPasses)]++;
        }

        var (total, left) = (0, LevelNodes);
        for (var passes = 0; left > 0; passes++)
        {
            total += passes * Math.Min(nodes[passes], left);
            left -= nodes[passes];
        }

        return (double)total / LevelNodes;
    }

    private bool HasHeavierNeighbour(int index)
    {
        var (row, column) = Math.DivRem(index, Side);
        for (var y = Math.Max(0, row - 1); y <= Math.Min(Side - 1, row + 1); y++)
        {
            for (var x = Math.Max(0, column - 1); x <= Math.Min(Side - 1, column + 1); x++)
            {
                if (sums[y * Side + x].Weight > sums[index].Weight)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
