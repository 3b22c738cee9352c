using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using OilSlick.Domain;
using OilSlick.Seeps;

namespace OilSlick.Pipeline;

/// <summary>All the footprints of one time.</summary>
internal sealed class ExaminedScene(IReadOnlyList<MappedFootprint> footprints)
{
    public IReadOnlyList<MappedImage> Images { get; } = [.. footprints.Select(footprint => footprint.Image)];

    public IPreparedGeometry Area { get; } = PreparedGeometryFactory.Prepare(footprints is [var only]
        ? only.Area
        : OverlayNGRobust.Union([.. footprints.SelectMany(each => PolygonExtracter.GetPolygons(each.Area))]));

    public DateTimeOffset Time => Images[0].Time;
}

/// <summary>Finds the scene, among those that a user examined, on which a slick was mapped.</summary>
internal sealed class ExaminedScenes
{
    private readonly ILookup<DateTime, ExaminedScene> byDay;

    public ExaminedScenes(IEnumerable<MappedFootprint> footprints)
    {
        All = [.. footprints.GroupBy(footprint => footprint.Image.Time).Select(group => new ExaminedScene([.. group]))];
        byDay = All.ToLookup(scene => scene.Time.UtcDateTime.Date);
    }

    public IReadOnlyList<ExaminedScene> All { get; }

    /// <summary>Those of its pass that it touches, or of its day where either has only a date. The likeliest is first.</summary>
    public List<ExaminedScene> Of(MappedSlick slick)
    {
        var (image, day) = (slick.Image, slick.Image.Time.UtcDateTime.Date);
        var near = Enumerable.Range(-1, 3).SelectMany(days => byDay[day.AddDays(days)])
            .Where(scene => image.HasOnlyDate || scene.Images[0].HasOnlyDate
                ? scene.Time.UtcDateTime.Date == day
                : (scene.Time - image.Time).Duration() <= Passes.LongestGap)
            .Where(scene => Touches(scene, slick.Shape))
            .ToList();
        var named = near.FindAll(scene => image.Name is not null && scene.Images.Any(other => other.Name == image.Name));
        return [.. (named.Count > 0 ? named : near).OrderBy(scene => (scene.Time - image.Time).Duration()).ThenBy(scene => scene.Time)];
    }

    private static bool Touches(ExaminedScene scene, Geometry shape) => scene.Area.Intersects(shape)
        || (shape.EnvelopeInternal.MaxX > 180 && scene.Area.Intersects(AffineTransformation.TranslationInstance(-360, 0).Transform(shape)))
        || (shape.EnvelopeInternal.MinX < -180 && scene.Area.Intersects(AffineTransformation.TranslationInstance(360, 0).Transform(shape)));
}
