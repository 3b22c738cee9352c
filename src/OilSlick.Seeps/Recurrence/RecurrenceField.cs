using System.Runtime.InteropServices;

namespace OilSlick.Seeps;

/// <summary>
/// All that the search for seeps needs to know of any number of passes: at each place, how many looked, and how many
/// had an origin nearby. Its size follows the area, not the archive, and a pass can be taken out exactly as it was put in.
/// </summary>
internal sealed class RecurrenceField
{
    private const int BlockBytes = 8 * NodeBlock.Length + 128;

    private readonly GeoBox window;
    private readonly GeoBox[] windows;
    private readonly Dictionary<Node, int> weights = [];

    /// <param name="area">Where seeps are wanted. Evidence is kept for the reach round it.</param>
    /// <param name="scales">Finest first.</param>
    public RecurrenceField(GeoBox area, IReadOnlyList<Scale> scales)
    {
        (Area, Scales) = (area, scales);
        window = area.Grown(Scale.ReachM(scales));
        windows = [.. scales.Select((_, scale) => area.Grown(Scale.ReachM(scales, scale)))];
        Layers = [new(LookCoverage.Lattice), new(AssumedCoverage.Lattice), .. scales.Select(scale => new NodeSums(scale.Lattice))];
    }

    public GeoBox Area { get; }

    public IReadOnlyList<Scale> Scales { get; }

    /// <summary>The looks, the assumed looks, then the origins at each scale.</summary>
    public IReadOnlyList<NodeSums> Layers { get; }

    /// <summary>Roughly the memory that it takes.</summary>
    public long Bytes => Layers.Sum(layer => (long)layer.Blocks.Count) * BlockBytes;

    /// <summary>Its weights count the looks that were optical alone.</summary>
    public NodeSums Looks => Layers[0];

    public NodeSums AssumedLooks => Layers[1];

    public NodeSums OriginsAt(int scale) => Layers[scale + 2];

    public void Add(IReadOnlyList<Observation> pass) => Apply(pass, 1);

    public void Remove(IReadOnlyList<Observation> pass) => Apply(pass, -1);

    private void Apply(IReadOnlyList<Observation> pass, int sign)
    {
        var coverage = new LookCoverage(pass, window);
        var isRadarAlone = coverage.ByRadar == coverage;
        coverage.Runs.ForEach(run => Looks.Add(run, new(sign, isRadarAlone ? 0 : sign)));
        if (!isRadarAlone)
        {
            coverage.ByRadar.Runs.ForEach(run => Looks.Add(run, new(0, -sign)));
        }

        foreach (var node in AssumedCoverage.Of(pass, window))
        {
            AssumedLooks.Add(node, new(sign, 0));
        }

        var origins = pass.SelectMany(observation => observation.Origins).Where(origin => origin.Kind != OriginKind.CutEnd).ToList();
        for (var scale = 0; scale < Scales.Count; scale++)
        {
            foreach (var (node, weight) in Weights(origins.Where(origin => windows[scale].Contains(origin.Position)), Scales[scale]))
            {
                OriginsAt(scale).Add(node, new(sign, sign * weight));
            }
        }
    }

    /// <summary>Of a pass's origins, a node takes the best.</summary>
    private Dictionary<Node, int> Weights(IEnumerable<Origin> origins, Scale scale)
    {
        weights.Clear();
        foreach (var origin in origins)
        {
            var handicap = Kernel.Handicap(origin);
            foreach (var (node, squaredShare) in scale.Lattice.Within(origin.Position, scale.RadiusM))
            {
                if (Kernel.Weight(squaredShare, handicap) is > 0 and var weight)
                {
                    ref var best = ref CollectionsMarshal.GetValueRefOrAddDefault(weights, node, out _);
                    best = Math.Max(best, weight);
                }
            }
        }

        return weights;
    }
}
