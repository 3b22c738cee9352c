using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Pipeline;

/// <summary>Measures mapped slicks, so that they are like detected ones in all that their shapes can tell.</summary>
internal static class SlickShapes
{
    /// <summary>Some tables have all of a scene's slicks as one feature. Parts farther apart than this are not one slick.</summary>
    public const double MaxGapM = 5_000;

    /// <summary>Every slick has an outline to draw, so a line is given a narrow one.</summary>
    private const double LineWidthM = 20;

    /// <summary>The slick as it is, or one for each group of its parts.</summary>
    public static List<MappedSlick> Separate(MappedSlick slick)
    {
        if (slick.Shape.NumGeometries == 1)
        {
            return [slick];
        }

        var parts = new LocalPlane(slick.Shape).ToMetres(slick.Shape);
        var numbers = Enumerable.Range(0, parts.NumGeometries).ToList();
        var (groups, index) = (new DisjointSets(numbers.Count), new STRtree<int>());
        numbers.ForEach(number => index.Insert(parts.GetGeometryN(number).EnvelopeInternal, number));
        foreach (var number in numbers)
        {
            var part = parts.GetGeometryN(number);
            var reach = part.EnvelopeInternal.Copy();
            reach.ExpandBy(MaxGapM);
            foreach (var other in index.Query(reach))
            {
                if (groups.Find(number) != groups.Find(other) && part.IsWithinDistance(parts.GetGeometryN(other), MaxGapM))
                {
                    groups.Join(number, other);
                }
            }
        }

        return [.. numbers.GroupBy(groups.Find, slick.Shape.GetGeometryN)
            .Select(group => slick with { Shape = slick.Shape.Factory.BuildGeometry(group) })];
    }

    public static Slick Measure(MappedSlick slick, string id, string sceneId, string tableName)
    {
        var plane = new LocalPlane(slick.Shape);
        var (metres, isOutline) = (plane.ToMetres(slick.Shape), slick.Shape.Dimension == Dimension.Surface);
        var course = isOutline ? SlickCourse.OfOutline(metres) : SlickCourse.OfLines(metres);
        return new()
        {
            Id = id,
            SceneId = sceneId,
            Time = slick.Image.Time,
            Method = Slick.ImportedMethod,
            Probability = slick.Probability,
            AreaKm2 = isOutline ? metres.Area / 1e6 : null,
            LengthKm = course.LengthM / 1000,
            ContrastDb = null,
            Outline = Antimeridian.Split(isOutline ? slick.Shape : plane.ToDegrees(metres.Buffer(LineWidthM / 2, quadrantSegments: 2))),
            Head = new(plane.Locate(course.Points[0]), course.HeadWidthM, null),
            Tail = new(plane.Locate(course.Points[^1]), course.TailWidthM, null),
            Centreline = [.. course.Points.Select(plane.Locate)],
            BranchTips = [.. course.BranchTips.Select(plane.Locate)],
            Reasons = [$"{slick.Place} of {tableName}{(slick.Name is null ? "" : $", named {slick.Name}")}"],
        };
    }
}
