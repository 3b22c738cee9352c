using OilSlick.Detection;
using OilSlick.Domain;
using OilSlick.Imaging;
using OilSlick.Products;

namespace OilSlick.Pipeline;

/// <summary>A staged scene as methods see it. What the first passes learnt is loaded when it is first asked for.</summary>
internal sealed class StagedView(WorkingScene scene, StagedRun staged) : ISceneView
{
    // The sea by which incidence angles are compared: a moderate wind, halfway between along and across the beam.
    private const double TypicalWindMs = 6;
    private const double TypicalWindDirectionDeg = 45;

    private readonly Lazy<ISeaSurvey> sea = new(() => scene.Survey(staged.ReadSurveys()));
    private readonly Lazy<long[]> preparedSums = new(() => staged.ReadSums(Pass.Prepare));

    public ISeaSurvey Sea => sea.Value;

    public FlatSea? Flat => (Sea as SunlitSea)?.Flat;

    public PixelRect Bounds => scene.Bounds;

    public ImageTraits Traits => scene.Traits;

    public PixelSize PixelSize => scene.PixelSize;

    public LevelHistogram Histogram => field ??= (Sea as SunlitSea)?.ClearHistogram() ?? new(staged.ReadSums(Pass.Read));

    public IReadOnlyList<PixelPoint> BrightTargets => field ??= [.. Sea.BrightTargets.Select(target => target.Position)];

    public IReadOnlyList<long> PreparedSums => preparedSums.Value;

    public PixelSize PixelSizeAt(PixelPoint point) => scene.PixelSizeAt(point);

    public double? IncidenceDegAt(PixelPoint point) => scene.IncidenceDegAt(point);

    public double? GainToIncidenceDb(PixelPoint point, double incidenceDeg) => IncidenceDegAt(point) is { } hereDeg
        ? 10 * Math.Log10(TypicalSea(incidenceDeg) / TypicalSea(hereDeg))
        : null;

    public Wind? WindAt(PixelPoint point) => Sea.WindAt(point);

    public Raster<ushort> ReadLevels(PixelRect window)
    {
        var levels = staged.Levels.Read(window);
        Sea.Mask(levels);
        return levels;
    }

    /// <summary>As <see cref="ReadLevels"/>, but an optical scene keeps its clouds.</summary>
    public Raster<ushort> ReadPicture(PixelRect window) => Flat is null ? ReadLevels(window) : staged.Levels.Read(window);

    public Raster<byte> ReadPrepared(PixelRect window) => staged.Prepared.Read(window);

    private static double TypicalSea(double incidenceDeg) => Cmod5N.Sigma0(TypicalWindMs, TypicalWindDirectionDeg, incidenceDeg);
}
