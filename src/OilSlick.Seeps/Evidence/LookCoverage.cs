namespace OilSlick.Seeps;

/// <summary>The places in a window, a kilometre apart, at which a pass would have shown a slick.</summary>
internal sealed class LookCoverage(IReadOnlyList<Observation> pass, GeoBox window)
{
    /// <summary>A slick shows that oil could be seen near it, whatever the wind is said to have been.</summary>
    private const double SlickVouchesWithinM = 1_900;

    public static Lattice Lattice { get; } = new(spacingM: 1_000);

    public List<NodeRun> Runs { get; } = pass
        .Where(observation => observation.Look is not null)
        .SelectMany(observation => observation.Origins
            .Where(origin => origin.Kind != OriginKind.CutEnd && window.Contains(origin.Position))
            .SelectMany(origin => Lattice.Within(origin.Position, SlickVouchesWithinM))
            .Select(near => new NodeRun(near.Node.Row, near.Node.Column, near.Node.Column))
            .Concat(Lattice.Inside(observation.Look!.Usable, window)))
        .Merged();

    /// <summary>The part that radar saw. Two satellites may pass within minutes, and then make one look.</summary>
    public LookCoverage ByRadar => field ??= pass.Any(IsOptical) ? new([.. pass.Where(each => !IsOptical(each))], window) : this;

    /// <summary>Exact for every place in a region.</summary>
    public static LookCoverage Of(IReadOnlyList<Observation> pass, Region region) => new(pass, region.Box.Grown(2 * SlickVouchesWithinM));

    public bool Includes(GeoPoint place)
    {
        var node = Lattice.NodeAt(place);
        return Runs.Exists(run => run.Row == node.Row && run.First <= node.Column && node.Column <= run.Last);
    }

    private static bool IsOptical(Observation observation) => observation.Look?.Sensor == Sensor.Optical;
}
