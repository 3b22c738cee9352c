using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Detection.Tests;

/// <summary>A scene in memory, whose decibels a test paints, and a method's steps taken over it in turn.</summary>
internal sealed class PaintedScene : ISceneView, IDisposable
{
    private readonly Raster<ushort> levels;
    private readonly Raster<byte> prepared;

    /// <param name="width">Columns.</param>
    /// <param name="height">Rows.</param>
    /// <param name="decibels">The value at a column and row; NaN for no data.</param>
    /// <param name="speckleDb">The most that seeded noise adds or takes.</param>
    public PaintedScene(int width, int height, Func<int, int, double> decibels, double speckleDb = 1.5)
    {
        var random = new Random(1);
        (levels, prepared) = (new(new(0, 0, width, height)), new(new(0, 0, width, height)));
        for (var i = 0; i < levels.Pixels.Length; i++)
        {
            levels.Pixels[i] = Level.FromPower(
                Math.Pow(10, (decibels(i % width, i / width) + speckleDb * (2 * random.NextDouble() - 1)) / 10));
        }

        Histogram = new(LevelHistogram.Count(levels.Pixels));
    }

    public PixelRect Bounds => levels.Bounds;

    public ImageTraits Traits { get; init; } = new("S1A", "IW", "VV", IsCalibrated: true, Looks: 16);

    public PixelSize PixelSize { get; init; } = new(40, 40);

    public double? GainDb { get; init; } = 0;

    public LevelHistogram Histogram { get; }

    public IReadOnlyList<PixelPoint> BrightTargets => [];

    public IReadOnlyList<long> PreparedSums { get; private set; } = [];

    public PixelSize PixelSizeAt(PixelPoint point) => PixelSize;

    public double? IncidenceDegAt(PixelPoint point) => 23;

    public double? GainToIncidenceDb(PixelPoint point, double incidenceDeg) => GainDb;

    public Wind? WindAt(PixelPoint point) => null;

    public Raster<ushort> ReadLevels(PixelRect window) => Window(levels, window);

    public Raster<byte> ReadPrepared(PixelRect window) => Window(prepared, window);

    /// <summary>As if a method had prepared these pixels as oil.</summary>
    public void Mark(RunMask mask)
    {
        prepared.Pixels.Clear();
        mask.Paint(prepared, byte.MaxValue);
    }

    public RunMask Segment(IDetectionMethod method, int tileSize = 4096)
    {
        var sums = Bounds.Tiles(method.Preparation!.BlockSize, method.Preparation.BlockSize).Select(window =>
        {
            using var block = new Raster<byte>(window);
            var blockSums = method.Preparation.Prepare(this, block);
            block.CopyTo(prepared);
            return blockSums;
        });
        PreparedSums = sums.Aggregate((a, b) => [.. a.Zip(b, (x, y) => x + y)]);
        return RunMask.Union(Bounds.Tiles(tileSize, tileSize).Select(tile => method.Segment(this, tile)));
    }

    public List<Verdict> Detect(IDetectionMethod method) =>
        [.. method.Group(this, Segment(method)).Select(mask => method.Classify(this, mask)).OfType<Verdict>()];

    public void Dispose()
    {
        levels.Dispose();
        prepared.Dispose();
    }

    private static Raster<T> Window<T>(Raster<T> image, PixelRect window)
        where T : unmanaged
    {
        var result = new Raster<T>(window, default);
        image.CopyTo(result);
        return result;
    }
}
