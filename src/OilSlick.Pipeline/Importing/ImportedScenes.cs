using System.IO.Hashing;
using System.Text;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using OilSlick.Domain;
using OilSlick.Seeps;

namespace OilSlick.Pipeline;

/// <summary>
/// Turns a user's slicks and footprints into scenes: one for each time of the footprints, and one with no look for each time of the
/// slicks that lie in none. Ids follow from the path, the time and the shape, so importing a file again gives the same ones.
/// </summary>
/// <param name="input">What errors call the table of slicks.</param>
/// <param name="path">Its name in the archive.</param>
/// <param name="note">Told what was assumed or passed over.</param>
internal sealed partial class ImportedScenes(string input, string path, Action<string> note)
{
    private const string NoFootprint = "No footprint was given, so it counts as no look, and its outline is only a box round each slick.";

    /// <summary>Oldest first.</summary>
    /// <exception cref="InputException">There are footprints, and no slick lies in any.</exception>
    public List<SceneRun> Of(IReadOnlyList<MappedSlick> table, IReadOnlyList<MappedFootprint> footprints)
    {
        var examined = new ExaminedScenes(footprints);
        var placed = Separate(Distinct(table)).ConvertAll(slick => (Slick: slick, Scenes: examined.Of(slick)));
        var strays = placed.Where(each => each.Scenes.Count == 0).Select(each => each.Slick).ToList();
        if (footprints.Count > 0 && strays.Count == placed.Count)
        {
            throw new InputException(
                input,
                $"No slick lies in a footprint of its time. {Describe(strays[0])}, and the footprint nearest in time is of "
                    + $"{examined.All.MinBy(scene => (scene.Time - strays[0].Image.Time).Duration())!.Time:yyyy-MM-dd HH:mm} UTC. "
                    + "Check that both files have the same times and the right reference systems.");
        }

        if (footprints.Count > 0)
        {
            Report(strays, "in no footprint of the same time, and so a detection with no look");
        }

        Report(
            [.. placed.Where(each => each.Scenes.Count > 1 && each.Slick.Image.HasOnlyDate).Select(each => each.Slick)],
            "dated only by a day that has several footprints there, and put in the first");
        var byScene = placed.Where(each => each.Scenes.Count > 0).ToLookup(each => each.Scenes[0], each => each.Slick);
        var cut = new List<MappedSlick>();
        List<SceneRun> runs =
        [
            .. examined.All.Select(scene => RunOf(scene, [.. byScene[scene]], cut)),
            .. strays.GroupBy(slick => slick.Image.Time).Select(slicks => RunOf(null, [.. slicks], cut)),
        ];
        Report(cut, "partly outside the footprint, where no end counts as an origin");
        return [.. runs.OrderBy(run => run.Scene.Time)];
    }

    private static string Describe(MappedSlick slick) => $"{slick.Place} is of {slick.Image.Time:yyyy-MM-dd HH:mm} UTC, "
        + $"at {GeoPoint.Unwrap(slick.Shape.Coordinate.X):0.000}, {slick.Shape.Coordinate.Y:0.000}";

    private static string Hash(string text, int digits) => Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(text)))[..digits];

    private static string KeyOf(MappedSlick slick) =>
        $"{slick.Image.Time.ToUnixTimeMilliseconds()}|{XxHash128.HashToUInt128(slick.Shape.AsBinary())}";

    private static Geometry BoxesOf(IEnumerable<Slick> slicks) => OverlayNGRobust.Union(
    [
        .. slicks.SelectMany(slick => GeoBox.Around(slick.Outline).Envelopes)
            .Select(GeometryFactory.Default.ToGeometry)
            .SelectMany(PolygonExtracter.GetPolygons),
    ]);

    private List<MappedSlick> Distinct(IReadOnlyList<MappedSlick> slicks)
    {
        var groups = slicks.GroupBy(KeyOf).ToList();
        Report([.. groups.SelectMany(same => same.Skip(1))], "the same in time and shape as an earlier one, and passed over");
        return groups.ConvertAll(same => same.First());
    }

    private List<MappedSlick> Separate(List<MappedSlick> slicks)
    {
        var groups = slicks.ConvertAll(SlickShapes.Separate);
        Report(
            [.. groups.Where(group => group.Count > 1).Select(group => group[0])],
            $"in parts more than {SlickShapes.MaxGapM / 1000} km apart, which became slicks of their own");
        return [.. groups.SelectMany(group => group).DistinctBy(KeyOf)];
    }

    private SceneRun RunOf(ExaminedScene? examined, List<MappedSlick> mapped, List<MappedSlick> cut)
    {
        // Where one of the tables has only the date, the other may have the time.
        List<MappedImage> images = [.. examined?.Images ?? [], .. mapped.Select(slick => slick.Image).OrderBy(image => image.Time)];
        var time = (images.Find(image => !image.HasOnlyDate) ?? images[0]).Time;
        var key = $"{path}|{images[0].Time.ToUnixTimeMilliseconds()}|{examined is null}";
        var sceneId = $"{time.UtcDateTime:yyyyMMdd'T'HHmmss}-{Hash(key, 8)}";
        var slicks = mapped.ConvertAll(slick =>
            SlickShapes.Measure(slick, $"imported-{Hash($"{path}|{KeyOf(slick)}", 16)}", sceneId, Path.GetFileName(path)) with
            {
                Time = slick.Image.HasOnlyDate ? time : slick.Image.Time,
            });
        var isOptical = images.Exists(image => OpticalName().IsMatch(image.Mission ?? Path.GetFileName(image.Name) ?? ""));
        var look = examined?.Area.Geometry is { } area ? new Look(area, area, isOptical ? Sensor.Optical : Sensor.Radar) : null;
        cut.AddRange(mapped.Where((_, index) => examined is not null && LeavesFootprint(slicks[index], examined)));
        var notes = images.Select(image => image.Name).OfType<string>().Distinct().Take(3).Select(name => $"Mapped on {name}.");
        var mission = images.Select(image => image.Mission).FirstOrDefault(name => name is not null);
        var scene = new Scene(sceneId, path, time, mission, look?.Sea ?? BoxesOf(slicks));
        return new(Hash(key, 16), scene, Slick.ImportedMethod, slicks, look, [], look is null ? [.. notes, NoFootprint] : [.. notes]);
    }

    /// <summary>A slick that the image's edge cut off ends within a pixel of it, on either side.</summary>
    private static bool LeavesFootprint(Slick slick, ExaminedScene scene) => slick.BranchTips
        .Concat([slick.Head.Position, slick.Tail.Position])
        .Any(tip => !tip.Surroundings(100).Envelopes.Any(box => scene.Area.Intersects(GeometryFactory.Default.ToGeometry(box))));

    private void Report(List<MappedSlick> slicks, string state)
    {
        if (slicks.Count > 0)
        {
            note($"{slicks.Count:N0} {(slicks.Count == 1 ? "slick is" : "slicks are")} {state}. {Describe(slicks[0])}.");
        }
    }

    [GeneratedRegex(
        "landsat|sentinel.?[23]|modis|viirs|olci|meris|aster|worldview|planet|optical"
            + "|^(aqua|terra(?!.?sar)|spot|S[23][A-D]?(_|$)|L[CEOT]0[4-9]_)",
        RegexOptions.IgnoreCase)]
    private static partial Regex OpticalName();
}
