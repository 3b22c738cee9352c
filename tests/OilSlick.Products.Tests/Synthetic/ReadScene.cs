using NetTopologySuite.Geometries;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products.Tests;

/// <summary>A whole product, read as the pipeline reads it.</summary>
internal sealed class ReadScene : IDisposable
{
    public ReadScene(string source, ReadOptions? options = null)
    {
        Product = ProductReader.Open(source, options ??= new());
        Scene = WorkingScene.Open(Product, options);
        Levels = new(Scene.Bounds);
        Survey = Scene.Survey(
            [.. Scene.Bounds.Tiles(Scene.Bounds.Width, WorkingScene.StripRows).AsParallel().AsOrdered().Select(bounds =>
        {
            using var strip = new Raster<ushort>(bounds);
            var survey = Scene.ReadStrip(strip);
            strip.CopyTo(Levels);
            return survey;
        })]);
        Survey.Mask(Levels);
    }

    public Product Product { get; }

    public WorkingScene Scene { get; }

    public ISeaSurvey Survey { get; }

    /// <summary>Of a radar product.</summary>
    public SeaState State => (SeaState)Survey;

    public Raster<ushort> Levels { get; }

    public string Notes => string.Join('\n', [.. Scene.Notes, .. Survey.Notes]);

    public PixelPoint Centre => new(Levels.Width / 2.0, Levels.Height / 2.0);

    /// <summary>The message with which a product is refused.</summary>
    public static string Refusal(string source, ReadOptions? options = null) =>
        Assert.Throws<InputException>(() => new ReadScene(source, options).Dispose()).Message;

    public double Decibels(int x, int y) => Level.IsSea(Levels[x, y]) ? Level.ToDecibels(Levels[x, y]) : double.NaN;

    /// <summary>Of the mean power.</summary>
    public double MeanDecibels(PixelRect window) =>
        10 * Math.Log10(window.Tiles(1, 1).Average(pixel => Math.Pow(10, Decibels(pixel.Left, pixel.Top) / 10)));

    public ushort LevelAt(double longitude, double latitude)
    {
        var grid = Product.Grid!;
        var source = grid.Find(Wgs84.ToEarth(new(longitude, latitude)), grid.Centre);
        return Levels[(int)(source.X / Scene.FactorX), (int)(source.Y / Scene.FactorY)];
    }

    public (bool IsSea, bool IsUsable) Seen(PixelPoint at)
    {
        var point = new Point(Scene.Locate(at).ToCoordinate());
        return (Survey.Look!.Sea.Contains(point), Survey.Look.Usable.Contains(point));
    }

    public void Dispose()
    {
        Levels.Dispose();
        Scene.Dispose();
        Product.Dispose();
    }
}
