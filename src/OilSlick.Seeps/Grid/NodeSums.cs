using System.Runtime.InteropServices;

namespace OilSlick.Seeps;

/// <summary>What passes have added to a node. Whole numbers, so that they add in any order and subtract exactly.</summary>
internal readonly record struct NodeSum(int Passes, int Weight);

/// <summary>Sums on a lattice, kept in square blocks and only where something was added.</summary>
internal sealed class NodeSums(Lattice lattice)
{
    private const int Side = NodeBlock.Side;
    private const long BlocksPerBand = 1_000_003;

    private readonly Dictionary<long, NodeBlock> blocks = [];
    private readonly HashSet<long> changed = [];

    // Reads and writes come in runs within one block.
    private (long Key, NodeBlock? Block) latest = (-1, null);
    private (long Key, NodeBlock? Block) latestChanged = (-1, null);

    public IReadOnlyCollection<NodeBlock> Blocks => blocks.Values;

    public NodeSum this[Node node]
    {
        get
        {
            var key = KeyOf(node);
            if (key != latest.Key)
            {
                latest = (key, blocks.TryGetValue(key, out var block) ? block : null);
            }

            return latest.Block is { } found ? found.Sums[IndexOf(node)] : default;
        }
    }

    public NodeSum At(GeoPoint point) => this[lattice.NodeAt(point)];

    /// <summary>Every node that may be a peak, and some that are not.</summary>
    public List<Node> Summits(int minPasses)
    {
        var summits = new List<Node>();
        foreach (var (key, block) in blocks)
        {
            foreach (var index in block.Summits(minPasses))
            {
                summits.Add(new((int)(key / BlocksPerBand) * Side + index / Side, (int)(key % BlocksPerBand) * Side + index % Side));
            }
        }

        return summits;
    }

    public void Add(Node node, NodeSum step) => BlockToChange(KeyOf(node)).Add(IndexOf(node), 1, step);

    public void Add(NodeRun run, NodeSum step)
    {
        for (var node = new Node(run.Row, run.First); node.Column <= run.Last;)
        {
            var length = Math.Min(run.Last - node.Column + 1, Side - node.Column % Side);
            BlockToChange(KeyOf(node)).Add(IndexOf(node), length, step);
            node = node with { Column = node.Column + length };
        }
    }

    public void Restore(long key, NodeBlock block)
    {
        blocks[key] = block;
        latest = latestChanged = (-1, null);
    }

    /// <summary>The blocks that have changed since the last call. Those that are now empty are null, and are let go.</summary>
    public List<(long Key, NodeBlock? Block)> TakeChanges()
    {
        var changes = new List<(long Key, NodeBlock? Block)>();
        foreach (var key in changed.Order())
        {
            if (blocks[key].IsEmpty)
            {
                blocks.Remove(key);
            }

            changes.Add((key, blocks.GetValueOrDefault(key)));
        }

        changed.Clear();
        latest = latestChanged = (-1, null);
        return changes;
    }

    private NodeBlock BlockToChange(long key)
    {
        if (key != latestChanged.Key)
        {
            changed.Add(key);
            latest = latestChanged = (key, CollectionsMarshal.GetValueRefOrAddDefault(blocks, key, out _) ??= new());
        }

        return latestChanged.Block!;
    }

    private static long KeyOf(Node node) => node.Row / Side * BlocksPerBand + node.Column / Side;

    private static int IndexOf(Node node) => node.Row % Side * Side + node.Column % Side;
}
