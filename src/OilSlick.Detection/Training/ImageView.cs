using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Detection.Training;

/// <summary>A labelled image as a method sees a scene, so that training can measure objects with the code that detects them.</summary>
internal sealed class ImageView(LabelledImage image) : ISceneView, IDisposable
{
    private readonly Raster<byte> prepared = new(image.Bounds, 0);

    public PixelRect Bounds => image.Bounds;

    public ImageTraits Traits => image.Traits;

    public PixelSize PixelSize => image.PixelSize;

    public FlatSea? Flat => image.Flat;

    public LevelHistogram Histogram => field ??= new(LevelHistogram.Count(image.Levels));

    public IReadOnlyList<PixelPoint> BrightTargets { get; init; } = [];

    public IReadOnlyList<long> PreparedSums { get; private set; } = [];

    /// <summary>Runs a method's steps up to grouping.</summary>
    public IReadOnlyList<RunMask> Candidates(IDetectionMethod method)
    {
        if (method.Preparation is { } preparation)
        {
            PreparedSums = Bounds.Tiles(preparation.BlockSize, preparation.BlockSize).Select(bounds =>
            {
                using var block = new Raster<byte>(bounds);
                var sums = preparation.Prepare(this, block);
                block.CopyTo(prepared);
                return sums;
            }).Aggregate((total, sums) => [.. total.Zip(sums, (a, b) => a + b)]);
        }

        return method.Group(this, method.Segment(this, Bounds));
    }

    public PixelSize PixelSizeAt(PixelPoint point) => image.PixelSize;

    public double? IncidenceDegAt(PixelPoint point) => image.IncidenceDeg;

    public double? GainToIncidenceDb(PixelPoint point, double incidenceDeg) => null;

    public Wind? WindAt(PixelPoint point) => image.Wind;

    public Raster<ushort> ReadLevels(PixelRect window)
    {
        var levels = new Raster<ushort>(window, Level.NoData);
        var shared = window.Intersect(Bounds);
        for (var y = shared.Top; y < shared.Bottom && shared.Width > 0; y++)
        {
            image.Levels.AsSpan(y * image.Width + shared.Left, shared.Width).CopyTo(levels.Row(y, shared.Left, shared.Width));
        }

        return levels;
    }

    public Raster<byte> ReadPrepared(PixelRect window) => prepared.Cut(window, 0);

    public void Dispose() => prepared.Dispose();
}
