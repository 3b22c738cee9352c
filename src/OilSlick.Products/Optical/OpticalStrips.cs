using System.Runtime.CompilerServices;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>Reads an optical product's strips: destriped, and less what the air scatters (Pisano 2011, 3.1.1 and 3.1.2).</summary>
internal sealed class OpticalStrips : IStripReader
{
    /// <summary>With a lower sun there is too little light, and too much air, for a slick to show.</summary>
    public const double LowestSunZenithDeg = 80;

    /// <summary>Light changes so slowly that it is worked out only this often, in pixels.</summary>
    private const int LightStep = 64;

    /// <summary>In the near infrared. Stripes are a share of the signal as it was before the air was taken off.</summary>
    private const float TypicalRayleigh = 0.008f;

    private static readonly float LeastSunCosine = (float)Math.Cos(double.DegreesToRadians(LowestSunZenithDeg));

    private readonly WorkingScene scene;
    private readonly WorkingGrid grid;
    private readonly LandMask? land;
    private readonly Layer? band;
    private readonly Layer? red;
    private readonly Layer? cloud;

    public OpticalStrips(WorkingScene scene, WorkingGrid grid, LandMask? land, OpticalSource source)
    {
        (this.scene, this.grid, this.land, Source) = (scene, grid, land, source);
        var factor = grid.FactorX == grid.FactorY ? grid.FactorX : 1;
        var side = scene.PixelSize.MeanM switch { < 25 => 8, < 500 => 4, _ => 2 };
        Cells = new(grid.Bounds, side, side * scene.PixelSize.MeanM);
        band = Corrected(source.Band, factor);

        // The red is needed only cell by cell.
        red = Corrected(source.Red, factor * side / 2);
        cloud = Unfolded(source.Cloud);
    }

    public OpticalSource Source { get; }

    public CellGrid Cells { get; }

    /// <summary>At a place in working pixels.</summary>
    public SunView? LightAt(PixelPoint point) => Source.Light?.Invoke(grid.ToSource(grid.Bounds.Nearest(point)));

    public byte[] Read(Raster<ushort> strip)
    {
        using var values = Read(band, Source.Band, strip.Bounds) ?? new(strip.Bounds, float.NaN);
        using var flags = cloud?.Read(grid, strip.Bounds);
        using var reds = Read(red, Source.Red, strip.Bounds);
        Reflectance.ToLevels(values.Pixels, strip.Pixels);
        if (flags is not null)
        {
            ApplyFlags(flags.Pixels, strip.Pixels);
        }

        land?.Paint(strip);
        return OpticalCell.Survey(strip, reds, flags, Cells);
    }

    public ISeaSurvey Survey(IReadOnlyList<byte[]> strips) => new SunlitSea(scene, this, OpticalCell.Join(strips, Cells));

    public void Dispose()
    {
    }

    /// <summary>Standard products hold no value under cloud, which is then drawn as white as cloud is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ApplyFlags(ReadOnlySpan<float> flags, Span<ushort> levels)
    {
        var white = Reflectance.ToLevel(1);
        for (var i = 0; i < levels.Length; i++)
        {
            levels[i] = float.IsNaN(flags[i]) ? Level.NoData : flags[i] > 0 && levels[i] == Level.NoData ? white : levels[i];
        }
    }

    private Layer? Unfolded(Layer? layer) =>
        layer is not null && Source.Scans is { Overlap: not null } scans ? new UnfoldedLayer(layer, scans) : layer;

    private Layer? Corrected(Channel? channel, int factor)
    {
        if (channel is null)
        {
            return null;
        }

        // The share is one of the striped signal, so it goes first.
        var layer = channel.KnownShare is { } share ? channel.Values.With(share, (value, known) => value * (1 - known)) : channel.Values;
        var pedestal = channel is { RayleighNm: not null, KnownShare: null } ? 0 : TypicalRayleigh;
        return Unfolded(Source.Scans is { } scans ? new DestripedLayer(layer, scans.Detectors, pedestal) : layer.Reduced(factor));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Raster<float>? Read(Layer? layer, Channel? channel, PixelRect strip)
    {
        var values = layer?.Read(grid, strip);
        if (values is null || channel is null || Source.Light is null || (channel.RayleighNm is null && !channel.LacksSunCosine))
        {
            return values;
        }

        var window = strip.Grow(LightStep, LightStep);
        var gain = CellField.Of(
            window, LightStep, point => channel.LacksSunCosine ? 1 / Math.Max(LeastSunCosine, LightAt(point)!.Value.Sun.Z) : 1);
        var air = CellField.Of(window, LightStep, point =>
            channel is { RayleighNm: { } nm, KnownShare: null } && LightAt(point) is { } light && light.Sun.Z > LeastSunCosine / 2
                ? Rayleigh.Reflectance(light, nm)
                : 0);
        float[] gains = new float[strip.Width], scattered = new float[strip.Width];
        for (var y = strip.Top; y < strip.Bottom; y++)
        {
            gain.Interpolate(y, 0, gains);
            air.Interpolate(y, 0, scattered);
            var row = values.Row(y);
            for (var x = 0; x < row.Length; x++)
            {
                row[x] = row[x] * gains[x] - scattered[x];
            }
        }

        return values;
    }
}
