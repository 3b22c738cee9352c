using NetTopologySuite.Geometries;
using OilSlick.Detection;
using OilSlick.Domain;
using OilSlick.Imaging;
using OilSlick.Products;

namespace OilSlick.Pipeline;

/// <summary>Puts a scene's objects on the map. Only outlines are located; the image is never warped.</summary>
internal sealed class SlickLocator(WorkingScene scene, ISeaSurvey sea, string sceneId, DateTimeOffset? time, string method)
{
    public Slick Locate(string id, DetectedObject found)
    {
        var (probability, features, reasons, profile) = found.Verdict;
        return new()
        {
            Id = id,
            SceneId = sceneId,
            Time = time,
            Method = method,
            Probability = probability,
            AreaKm2 = profile.AreaKm2,
            LengthKm = profile.LengthKm,
            ContrastDb = profile.ContrastDb,
            Wind = sea.WindAt(profile.Centreline[profile.Centreline.Count / 2]),
            Outline = Outline(found.Mask),
            Head = new(scene.Locate(profile.Centreline[0]), profile.Head.WidthM, profile.Head.ContrastDb),
            Tail = new(scene.Locate(profile.Centreline[^1]), profile.Tail.WidthM, profile.Tail.ContrastDb),
            Centreline = [.. profile.Centreline.Select(scene.Locate)],
            BranchTips = [.. profile.BranchTips.Select(scene.Locate)],
            Features = features,
            Reasons = reasons,
        };
    }

    private Geometry Outline(RunMask mask)
    {
        var parts = Contours.Of(mask).Select(contour => new Polygon(Ring(contour.Shell), [.. contour.Holes.Select(Ring)])).ToArray();
        Geometry outline = parts is [var only] ? only : new MultiPolygon(parts);
        return scene.IsLocated ? Antimeridian.Split(outline) : outline;
    }

    private LinearRing Ring(PixelPoint[] points) => new(Array.ConvertAll(points, point => scene.Locate(point).ToCoordinate()));
}
