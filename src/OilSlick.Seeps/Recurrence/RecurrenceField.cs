using System.Runtime.InteropServices;

namespace OilSlick.Seeps;

/// <summary>
/// All that the search for seeps needs to know of any number of passes: at each place, how many looked, and how many
/// had an origin nearby. Its size follows the area, not the archive, and a pass can be taken out exactly as it was put in.
/// </summary>
internal sealed class RecurrenceField
{
    private const int FullWeight = 32;

    private readonly GeoBox window;
    private readonly Dictionary<Node, int> weights = [];

    /// <param name="area">Where seeps are wanted. Evidence is kept for the reach round it.</param>
    /// <param name="scales">Finest first.</param>
    public RecurrenceField(GeoBox area, IReadOnlyList<Scale> scales)
    {
        (Area, Scales) = (area, scales);
        window = area.Grown(Scale.ReachM(scales));
        Layers = [new(LookCoverage.Lattice), .. scales.Select(scale => new NodeSums(scale.Lattice))];
    }

    public GeoBox Area { get; }

    public IReadOnlyList<Scale> Scales { get; }

    /// <summary>The looks, then the origins at each scale.</summary>
    public IReadOnlyList<NodeSums> Layers { get; }

    /// <summary>Its weights count the looks that were optical alone.</summary>
    public NodeSums Looks => Layers[0];

    public NodeSums OriginsAt(int scale) => Layers[scale + 1];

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

        var origins = pass
            .SelectMany(observation => observation.Origins)
            .Where(origin => origin.Kind != OriginKind.CutEnd && window.Contains(origin.Position))
            .ToList();
        for (var scale = 0; scale < Scales.Count; scale++)
        {
            foreach (var (node, weight) in Weights(origins, Scales[scale]))
            {
                OriginsAt(scale).Add(new(node.Row, node.Column, node.Column), new(sign, sign * weight));
            }
        }
    }

    /// <summary>An Epanechnikov kernel, so that sums peak at the middle of a cluster. Of a pass's origins, a node takes the best.</summary>
    private Dictionary<Node, int> Weights(List<Origin> origins, Scale scale)
    {
        weights.Clear();
        foreach (var origin in origins)
        {
            foreach (var (node, squaredShare) in scale.Lattice.Within(origin.Position, scale.RadiusM))
            {
                ref var weight = ref CollectionsMarshal.GetValueRefOrAddDefault(weights, node, out _);
                weight = Math.Max(weight, 1 + (int)(FullWeight * (0.5 + origin.Likelihood) * (1 - squaredShare)));
            }
        }

        return weights;
    }
}
