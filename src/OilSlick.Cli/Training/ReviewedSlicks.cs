using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using OilSlick.Archive;
using OilSlick.Detection.Training;
using OilSlick.Domain;
using OilSlick.Imaging;
using OilSlick.Products;

namespace OilSlick.Cli;

/// <summary>Turns an archive's reviews into labelled windows. Only a reviewed slick and the water right beside it are labelled.</summary>
internal static class ReviewedSlicks
{
    private const int LabelledRimPixels = 8;
    private const int ContextPixels = 128;

    public static TrainingSet Of(string folder, ReadOptions read)
    {
        using var archive = ArchiveStore.Open(folder);
        var reviewed = archive.Slicks.List(new()).Where(slick => slick.Review is not null).ToList();
        if (reviewed.RemoveAll(slick => slick.Method == Slick.ImportedMethod) is > 0 and var imported)
        {
            if (reviewed.Count == 0)
            {
                throw new InputException(folder, "its only reviewed slicks are imported ones, which have no image to learn from.");
            }

            Terminal.Note($"note: {folder}: Passed by {Terminal.Count(imported, "reviewed slick")}, imported with no image.");
        }

        var items = reviewed.GroupBy(slick => slick.SceneId).Select(slicks =>
        {
            var source = archive.Scenes.Find(slicks.Key)!.Source;
            return new TrainingItem(slicks.Key, () => Windows(source, [.. slicks], read));
        });
        return reviewed.Count > 0
            ? new("reviews", [.. items]) { Weight = Math.Sqrt(reviewed.Count) }
            : throw new InputException(folder, "no slick in it has been reviewed. Confirm or reject some with `oilslick review`.");
    }

    private static List<LabelledImage> Windows(string source, List<Slick> slicks, ReadOptions read)
    {
        using var product = ProductReader.Open(source, read);
        using var scene = WorkingScene.Open(product, read);
        var grid = product.Grid ?? throw new InputException(source, "it is no longer georeferenced, so its reviews cannot be placed.");
        var outlines = slicks.ConvertAll(slick => (IsOil: slick.Review == Review.Confirmed, Shape: ToPixels(slick.Outline, grid, scene)));
        var (levels, flat) = LabelledFiles.Levels(scene);
        var whole = new LabelledImage(scene.Bounds.Width, levels, new byte[levels.Length], scene.PixelSize)
        {
            Traits = scene.Traits,
            Flat = flat,
        };
        Array.Fill(whole.Labels, LabelledImage.Unlabelled);
        outlines.ForEach(outline => Paint(whole, outline.Shape.Buffer(LabelledRimPixels), 0));
        outlines.FindAll(outline => outline.IsOil).ForEach(outline => Paint(whole, outline.Shape, LabelledImage.Oil));
        var windows = outlines.Select(outline => Around(outline.Shape).Grow(ContextPixels, ContextPixels).Intersect(whole.Bounds));
        return flat is not null ? [whole] : [.. windows.Select(Cut).Where(window => window.IsOutlined)];

        LabelledImage Cut(PixelRect window, int slick) =>
            whole.Cut(window) with { Wind = slicks[slick].Wind, IncidenceDeg = scene.IncidenceDegAt(window.Centre) };
    }

    private static Geometry ToPixels(Geometry outline, GeoGrid grid, WorkingScene scene) =>
        new GeometryEditor().Edit(outline, new GeometryEditor.CoordinateSequenceOperation((sequence, geometry) =>
            geometry.Factory.CoordinateSequenceFactory.Create([.. sequence.ToCoordinateArray().Select(degrees =>
            {
                var at = grid.Find(Wgs84.ToEarth(new(degrees.X, degrees.Y)), grid.Centre);
                return new Coordinate(at.X / scene.FactorX, at.Y / scene.FactorY);
            })])));

    private static PixelRect Around(Geometry shape)
    {
        var box = shape.EnvelopeInternal;
        return PixelRect.FromEdges((int)box.MinX, (int)box.MinY, (int)box.MaxX + 1, (int)box.MaxY + 1);
    }

    private static void Paint(LabelledImage image, Geometry shape, byte label)
    {
        var locator = new IndexedPointInAreaLocator(shape);
        foreach (var (x, y, _, _) in Around(shape).Intersect(image.Bounds).Tiles(1, 1))
        {
            if (locator.Locate(new(x + 0.5, y + 0.5)) != Location.Exterior)
            {
                image.Labels[y * image.Width + x] = label;
            }
        }
    }
}
