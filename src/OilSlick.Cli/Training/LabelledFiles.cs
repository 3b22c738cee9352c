using OilSlick.Detection.Training;
using OilSlick.Domain;
using OilSlick.Imaging;
using OilSlick.Products;

namespace OilSlick.Cli;

/// <summary>Reads an image and its mask at the working size, just as detection reads a scene.</summary>
internal static class LabelledFiles
{
    public static LabelledImage Read(LabelledSet set, string image, ReadOptions options) =>
        Read(image, options, (width, height) => set.LabelsOf(image, width, height));

    /// <param name="image">A product.</param>
    /// <param name="options">As for detection.</param>
    /// <param name="labels">Gives those of its source pixels, by their width and height.</param>
    public static LabelledImage Read(string image, ReadOptions options, Func<int, int, Raster<byte>> labels)
    {
        using var product = ProductReader.Open(image, options);
        using var scene = WorkingScene.Open(product, options);
        using var codes = labels(product.Info.Width, product.Info.Height);
        var (levels, flat) = Levels(scene);
        return new(scene.Bounds.Width, levels, Reduce(codes, scene), scene.PixelSize, scene.GivenWindAt(scene.Bounds.Centre))
        {
            IncidenceDeg = scene.IncidenceDegAt(scene.Bounds.Centre),
            Traits = scene.Traits,
            Flat = flat,
        };
    }

    /// <summary>An optical image loses its clouds, and gives what its clean water looks like.</summary>
    public static (ushort[] Levels, FlatSea? Flat) Levels(WorkingScene scene)
    {
        using var levels = new Raster<ushort>(scene.Bounds);
        var surveys = new List<byte[]>();
        foreach (var bounds in scene.Bounds.Tiles(scene.Bounds.Width, WorkingScene.StripRows))
        {
            using var strip = new Raster<ushort>(bounds);
            surveys.Add(scene.ReadStrip(strip));
            strip.CopyTo(levels);
        }

        var sea = scene.Traits.Sensor == Sensor.Optical ? (SunlitSea)scene.Survey(surveys) : null;
        sea?.Mask(levels);
        return (levels.Pixels.ToArray(), sea?.Flat);
    }

    /// <summary>Each working pixel takes the label of most of its source pixels.</summary>
    private static byte[] Reduce(Raster<byte> codes, WorkingScene scene)
    {
        var labels = new byte[scene.Bounds.Width * scene.Bounds.Height];
        var index = 0;
        foreach (var block in codes.Bounds.Tiles(scene.FactorX, scene.FactorY))
        {
            int oil = 0, unlabelled = 0, pixels = block.Width * block.Height;
            for (var y = block.Top; y < block.Bottom; y++)
            {
                var row = codes.Row(y, block.Left, block.Width);
                (oil, unlabelled) = (oil + row.Count(LabelledImage.Oil), unlabelled + row.Count(LabelledImage.Unlabelled));
            }

            labels[index++] = 2 * unlabelled > pixels ? LabelledImage.Unlabelled
                : 2 * oil >= pixels - unlabelled ? LabelledImage.Oil
                : (byte)0;
        }

        return labels;
    }
}
