using System.Numerics;
using System.Text.RegularExpressions;
using OilSlick.Domain;
using OilSlick.Gdal;

namespace OilSlick.Products;

/// <summary>Landsat 4 to 9, Collection 2, Level-1 and Level-2.</summary>
internal sealed partial class LandsatReader(ProductFiles files, LandsatMetadata metadata)
{
    private const string Contents = "PRODUCT_CONTENTS";
    private const string Attributes = "IMAGE_ATTRIBUTES";
    private const string Projection = "PROJECTION_ATTRIBUTES";
    private const string Quality = "FILE_NAME_QUALITY_L1_PIXEL";
    private const double AltitudeM = 705_000;
    private const double InclinationDeg = 98.2;

    /// <summary>The Earth's turn in one orbit, over a whole turn.</summary>
    private const double SpinPerOrbit = 98.9 / 1436.1;

    /// <summary>By band, from 1.</summary>
    private static readonly double[] OliNm = [443, 482, 562, 655, 865, 1609, 2201], ThematicMapperNm = [485, 560, 660, 835, 1650];

    public static ProductFormat Format { get; } = new(
        name => MetadataName().IsMatch(name),
        FillsFolder: false,
        (entry, options) => new LandsatReader(entry.Files, new(entry.Files, entry.MainFile)).Open(entry.Name, options))
    {
        Companions = ImagesOf,
    };

    private bool IsLevel1 => metadata[Contents, "PROCESSING_LEVEL"].StartsWith("L1", StringComparison.Ordinal);

    private bool IsOli => metadata[Attributes, "SENSOR_ID"].StartsWith("OLI", StringComparison.Ordinal);

    private double[] WavelengthsNm => IsOli ? OliNm : ThematicMapperNm;

    /// <summary>Keeps one metadata file of each scene, and leaves out the scene's other files.</summary>
    public static List<string> WithoutBands(List<string> paths)
    {
        var scenes = paths.Where(path => MetadataName().IsMatch(path))
            .OrderByDescending(path => path.EndsWith(".txt", StringComparison.OrdinalIgnoreCase))
            .ThenBy(path => path, StringComparer.Ordinal)
            .DistinctBy(StemOf).ToList();
        return paths.FindAll(path => scenes.Contains(path) || !scenes.Exists(scene => IsPartOf(scene, path)));
    }

    /// <summary>What the names of all a scene's files start with, if this is its metadata.</summary>
    public static string? StemOf(string path) => MetadataName().Match(path) is { Success: true } end ? path[..(end.Index + 1)] : null;

    private static bool IsPartOf(string main, string path) =>
        path != main && StemOf(main) is { } stem && path.StartsWith(stem, StringComparison.Ordinal);

    /// <summary>Those that may be read. There are none if the metadata is damaged, and the reader will then say so.</summary>
    private static List<string> ImagesOf(ProductFiles files, string mainFile)
    {
        try
        {
            var reader = new LandsatReader(files, new(files, mainFile));
            var keys = Enumerable.Range(1, OliNm.Length).Select(number => $"FILE_NAME_BAND_{number}").Append(Quality);
            return [.. keys.Select(key => reader.Image(key)?.Path).OfType<string>()];
        }
        catch (InputException)
        {
            return [];
        }
    }

    private Product Open(string name, ReadOptions options)
    {
        var sensor = metadata[Attributes, "SENSOR_ID"];
        if (!IsOli && sensor is not ("TM" or "ETM"))
        {
            throw new InputException(files.Source, $"Its sensor is {sensor}. Use a scene of OLI, ETM+ or TM.");
        }

        var number = options.Band is { } wanted ? NumberOf(wanted) : IsOli ? 5 : 4;
        var source = Image($"FILE_NAME_BAND_{number}") ?? new(files, $"B{number}", [])
        {
            Fault = $"The image of band {number}, {metadata.Find(Contents, $"FILE_NAME_BAND_{number}") ?? $"B{number}"}, is missing, " +
                "so there are no pixels. Download it too.",
        };
        var whole = Frame();
        var frame = whole.Fitted(source);
        var grid = frame.Grid(files.Source);
        var time = ProductTime.Parse($"{metadata[Attributes, "DATE_ACQUIRED"]}T{metadata[Attributes, "SCENE_CENTER_TIME"]}")
            ?? throw metadata.Damaged("has a date or a time that cannot be read");
        var traits = ImageTraits.Optical(metadata[Attributes, "SPACECRAFT_ID"].Replace('_', '-'), IsOli ? "OLI" : sensor);
        var format = $"Landsat Collection 2 {metadata[Contents, "PROCESSING_LEVEL"]}";
        var sceneName = name.EndsWith("_MTL", StringComparison.Ordinal) ? name[..^4] : name;
        var info = new ProductInfo(sceneName, format, frame.Width, frame.Height, traits) { Time = time };
        return new(info, source, grid)
        {
            Optical = new(() =>
            {
                var scene = whole.Grid(files.Source);
                var view = View(scene.Locate(scene.Centre));
                SunView LightAt(GeoPoint place) => new(Sun.DirectionAt(place, options.Time ?? time), view(place));
                return Pixels(source, number, frame) with { Light = point => LightAt(grid.Locate(point)) };
            }),
        };
    }

    private int NumberOf(string band) =>
        int.TryParse(band.ToUpperInvariant().Replace("SR_", "").TrimStart('B'), out var number)
        && number >= 1 && number <= WavelengthsNm.Length
            ? number
            : throw new InputException(files.Source, $"It has no band {band}. Give --band one of B1 to B{WavelengthsNm.Length}.");

    private BandSource? Image(string key) => metadata.Find(Contents, key) is { } path
        && Array.Find([path, Path.ChangeExtension(path, ".tif")], name => files.Length(name) > 0) is { } found
            ? new(files, found, ["GTiff"])
            : null;

    /// <summary>The corners are the centres of pixels. Scenes south of the equator are in the northern zones.</summary>
    private MapFrame Frame()
    {
        const int Antarctic = 3031, NorthernZones = 32_600;
        double Number(string key) => metadata.Number(Projection, key);
        var pixelM = Number("GRID_CELL_SIZE_REFLECTIVE");
        var epsg = metadata[Projection, "MAP_PROJECTION"] == "PS" ? Antarctic : NorthernZones + (int)Number("UTM_ZONE");
        var (left, top) = (Number("CORNER_UL_PROJECTION_X_PRODUCT") - pixelM / 2, Number("CORNER_UL_PROJECTION_Y_PRODUCT") + pixelM / 2);
        var transform = GeoTransform.NorthUp(left, top, pixelM, pixelM);
        return new((int)Number("REFLECTIVE_SAMPLES"), (int)Number("REFLECTIVE_LINES"), transform, $"EPSG:{epsg}");
    }

    private OpticalSource Pixels(BandSource source, int number, MapFrame frame)
    {
        if (source.Fault is not null)
        {
            return new(null, []);
        }

        var redNumber = IsOli ? 4 : 3;
        var red = number != redNumber && Image($"FILE_NAME_BAND_{redNumber}") is { } image && frame.Matches(image)
            ? Channel(image, redNumber)
            : null;
        string[] notes =
        [
            IsLevel1 ? Substitutes.ComputedRayleigh("Level-1 gives no atmosphere") : Substitutes.SurfaceReflectance,
            .. Substitutes.For(red, $"B{redNumber}"),
            "The view angles are worked out from the orbit and the scene's centre.",
        ];
        return new(Channel(source, number), notes)
        {
            Red = red,
            Cloud = Image(Quality) is { } quality && frame.Matches(quality)
                ? RasterLayer.Open(quality, new(1), CloudClasses.FromLandsatQuality)
                : null,
        };
    }

    private Channel Channel(BandSource source, int number)
    {
        var group = IsLevel1 ? "LEVEL1_RADIOMETRIC_RESCALING" : "LEVEL2_SURFACE_REFLECTANCE_PARAMETERS";
        var scaling = new Scaling(
            metadata.Number(group, $"REFLECTANCE_MULT_BAND_{number}"), metadata.Number(group, $"REFLECTANCE_ADD_BAND_{number}"), NoData: 0);
        return new($"B{number}", RasterLayer.Open(source, scaling))
        {
            RayleighNm = IsLevel1 ? WavelengthsNm[number - 1] : null,
            LacksSunCosine = IsLevel1,
        };
    }

    /// <summary>By day the satellite heads south, over the scene's centre unless it was rolled.</summary>
    private Func<GeoPoint, Vector3> View(GeoPoint centre)
    {
        var cosLatitude = Math.Cos(double.DegreesToRadians(centre.Latitude));
        var east = Math.Max(-1, Math.Cos(double.DegreesToRadians(InclinationDeg)) / cosLatitude);
        var track = Vector2.Normalize(new((float)(east - SpinPerOrbit * cosLatitude), (float)-Math.Sqrt(1 - east * east)));
        var right = new Vector2(track.Y, -track.X);

        // A positive roll looks to the left of the track.
        var rollDeg = metadata.Find(Attributes, "ROLL_ANGLE") is null ? 0 : metadata.Number(Attributes, "ROLL_ANGLE");
        var asideM = right * (float)(AltitudeM * Math.Tan(double.DegreesToRadians(rollDeg)));
        return place =>
        {
            var (eastM, northM) = Wgs84.Offset(centre, place);
            var nadirM = asideM + track * Vector2.Dot(track, new((float)eastM, (float)northM));
            return Wgs84.DirectionAt(place, Wgs84.ToEarth(Wgs84.Move(centre, nadirM.X, nadirM.Y), AltitudeM) - Wgs84.ToEarth(place));
        };
    }

    [GeneratedRegex(@"_mtl\.(txt|xml|json)$", RegexOptions.IgnoreCase)]
    private static partial Regex MetadataName();
}
