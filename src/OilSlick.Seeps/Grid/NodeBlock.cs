namespace OilSlick.Seeps;

/// <summary>A square of a lattice's sums, row by row. It remembers its summits, so that a search pays only for what has changed.</summary>
internal sealed class NodeBlock(NodeSum[] sums)
{
    public const int Side = Lattice.BlockSide;
    public const int Length = Side * Side;

    // A block is several discs wide, so its lower quartile is a level that a source in it does not raise.
    private const int LevelRank = Length / 4;
    private const double MinDeviations = 3.5;
    private const int MaxCountedLevel = 63;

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
        var floor = Math.Max(minPasses, level + MinDeviations * Math.Sqrt(level));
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

    private int Level()
    {
        Span<int> nodes = stackalloc int[MaxCountedLevel + 1];
        foreach (var sum in sums)
        {
            nodes[Math.Min(sum.Passes, MaxCountedLevel)]++;
        }

        var level = 0;
        for (var below = nodes[0]; below <= LevelRank; below += nodes[level])
        {
            level++;
        }

        return level;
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
