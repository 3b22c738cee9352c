using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>
/// A product at the working pixel size: calibrated, located and masked. Positions are in working pixels. Safe to use from many threads.
/// </summary>
internal sealed class WorkingScene : IDisposable
{
    public const int StripRows = 256;

    private readonly Product product;
    private readonly WorkingGrid grid;
    private readonly PixelSize pictureSize;
    private readonly LookupTable? incidenceDeg;
    private readonly WindField? windField;
    private readonly IStripReader strips;
    private readonly List<string> notes;

    private WorkingScene(Product product, ReadOptions options)
    {
        if (product is { Optical: not null, Band.Fault: { } fault })
        {
            throw new InputException(product.Source, fault);
        }

        var info = product.Info;
        (this.product, Options, notes) = (product, options, [.. info.Notes]);
        var sourceM = options.SourcePixelSizeM ?? options.PixelSizeM ?? ReadOptions.DefaultPixelSizeM;
        var source = product.Grid?.PixelSizeAt(product.Grid.Centre) ?? new(sourceM, sourceM);
        grid = WorkingGrid.For(info.Width, info.Height, source, options.PixelSizeM ?? ChoosePixelSizeM(source));
        if ((long)grid.Width * grid.Height > Limits.WorkingPixels)
        {
            throw new InputException(
                product.Source,
                $"The working image would be {grid.Width} x {grid.Height} pixels, and the limit is {Limits.WorkingPixels:N0}. " +
                "Raise --pixel-size, or cut the image into parts.");
        }

        pictureSize = new(sourceM * grid.FactorX, sourceM * grid.FactorY);
        PixelSize = PixelSizeAt(new(grid.Width / 2.0, grid.Height / 2.0));

        // Products are sampled twice to a resolution cell, so each further pixel of a block adds half as many looks.
        Traits = info.Traits with { Looks = info.Traits.Looks * (grid.FactorX + 1) * (grid.FactorY + 1) / 4 };
        incidenceDeg = product.IncidenceDeg.Value;
        windField = options.WindFile is { } path ? GivenWind.For(product, path, notes) : null;
        var land = product.Grid is { } geography ? new LandMask(geography, grid, PixelSize, options, notes) : null;
        var optical = product.Optical?.Value;
        notes.AddRange(optical?.Notes ?? []);
        strips = optical is null ? new RadarStrips(this, grid, land, product) : new OpticalStrips(this, grid, land, optical);
    }

    public PixelRect Bounds => grid.Bounds;

    /// <summary>Source columns in a working pixel.</summary>
    public int FactorX => grid.FactorX;

    /// <summary>Source rows in a working pixel.</summary>
    public int FactorY => grid.FactorY;

    public ImageTraits Traits { get; }

    public ReadOptions Options { get; }

    /// <summary>At the scene's centre.</summary>
    public PixelSize PixelSize { get; }

    public bool IsLocated => product.Grid is not null;

    /// <summary>What was assumed, including the product's own notes.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>The scene does not own the product, which must stay open.</summary>
    /// <exception cref="InputException">The raster is missing or cut off, or the land or wind file cannot be used.</exception>
    public static WorkingScene Open(Product product, ReadOptions options) => new(product, options);

    public PixelSize PixelSizeAt(PixelPoint point) => product.Grid?.PixelSizeAt(grid.ToSource(point)) is { } source
        ? new(source.WidthM * FactorX, source.HeightM * FactorY)
        : pictureSize;

    public double? IncidenceDegAt(PixelPoint point) => incidenceDeg?.At(point.Y * FactorY - 0.5, point.X * FactorX - 0.5);

    /// <summary>At sea level. For a picture, the column and row in source pixels.</summary>
    public GeoPoint Locate(PixelPoint point)
    {
        var source = grid.ToSource(point);
        return product.Grid?.Locate(source) ?? new(source.X, source.Y);
    }

    /// <summary>The wind that the user gave, where it reaches.</summary>
    public Wind? GivenWindAt(PixelPoint point) =>
        Options.WindMs is { } speedMs ? new Wind(speedMs) : windField?.At(Locate(point), holdsEdges: !RetrievedWind.IsPossible(Traits));

    /// <summary>
    /// Fills one of the scene's strips with <see cref="Level"/> codes, and returns its survey for <see cref="Survey"/>.
    /// </summary>
    /// <param name="strip">As wide as the scene and <see cref="StripRows"/> high, or ending with the scene.</param>
    public byte[] ReadStrip(Raster<ushort> strip)
    {
        var top = strip.Bounds.Top;
        if (top % StripRows != 0 || strip.Bounds != new PixelRect(0, top, grid.Width, StripRows).Intersect(Bounds))
        {
            throw new ArgumentException($"{strip.Bounds} is not a strip of {Bounds}.", nameof(strip));
        }

        return strips.Read(strip);
    }

    /// <param name="surveys">What <see cref="ReadStrip"/> returned for each strip, from the top down.</param>
    public ISeaSurvey Survey(IReadOnlyList<byte[]> surveys) => strips.Survey(surveys);

    public void Dispose() => strips.Dispose();

    /// <summary>Oblong pixels are made about square, at their longer side.</summary>
    private double ChoosePixelSizeM(PixelSize source)
    {
        var longerM = Math.Max(source.WidthM, source.HeightM);
        var isKept = Options.KeepsFinePixels && product.Optical is null && longerM >= ReadOptions.MinKeptPixelSizeM;
        return isKept ? Math.Min(longerM, ReadOptions.DefaultPixelSizeM) : ReadOptions.DefaultPixelSizeM;
    }
}
