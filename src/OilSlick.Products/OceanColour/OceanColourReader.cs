using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using OilSlick.Domain;
using OilSlick.Gdal;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>NASA's ocean-colour Level-2 files, as l2gen writes them: netCDF with groups, or HDF4 before 2014.</summary>
internal static partial class OceanColourReader
{
    private const int AngleLines = 12;

    /// <summary>Quality levels from this one up are bad, and mostly cloud.</summary>
    private const float BadSstQuality = 3;

    private static readonly string[] Instruments = ["MODIS", "VIIRS", "MERIS", "OLCI"];

    public static ProductFormat Format { get; } = new(name => FileName().IsMatch(name), FillsFolder: false, Open);

    /// <summary>Whether a netCDF or HDF file with another kind of name is one of these, and not, say, a file of winds.</summary>
    public static bool IsRenamed(string path)
    {
        try
        {
            using var file = Path.GetExtension(path).ToLowerInvariant() is ".nc" or ".nc4" or ".hdf" ? new ArrayFile(path, path) : null;
            return file?.VariableNames.Any(name => name == "l2_flags" || name.StartsWith("rhot_", StringComparison.Ordinal)) == true;
        }
        catch (Exception exception) when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static Product Open(ProductEntry entry, ReadOptions options)
    {
        var file = entry.Files.OpenArrays(entry.MainFile);
        var positions = Positions(file);
        var (mission, instrument) = Platform(file);
        var scans = FindScans(file, instrument, positions);
        var time = StartTime(file);
        var info = new ProductInfo(
            entry.Name, "NASA ocean colour Level-2", positions.Width, positions.Height, ImageTraits.Optical(mission, instrument))
        {
            Time = time,
        };

        var notes = new List<string>();
        var bands = new OceanColourBands(file, positions);
        var band = bands.Main(options.Band, notes);
        var isNight = (file.Text("day_night_flag") ?? file.Text("Day or Night")) == "Night";
        var fault = band is null && !isNight ? bands.Lack : null;
        var grid = new Lazy<GeoGrid>(() => positions.Grid(scans, isCoarse: false));
        return new(info, new(entry.Files, entry.MainFile, []) { Fault = fault }, positions.Grid(scans, isCoarse: true))
        {
            FineGrid = grid,
            ExactPosition = (line, pixel) => positions.At((int)line, (int)pixel) ?? grid.Value.Locate(new(pixel + 0.5, line + 0.5)),
            Optical = new(() =>
            {
                var sun = Angles(file, bands, "solz", "sola", scans) ?? SunByLine(file, grid.Value, options.Time, time);
                var view = Angles(file, bands, "senz", "sena", scans) ?? ViewBySwath(file, grid.Value, instrument, scans, notes);
                return new(band, notes)
                {
                    Red = band is null ? null : bands.Red(band, notes),
                    Cloud = Cloud(file, bands),
                    Light = sun is null ? null : point => new(sun(point), view?.Invoke(point) ?? Vector3.UnitZ),
                    IsViewKnown = view is not null,
                    Scans = scans is null ? null : scans with { Overlap = positions.Overlap(scans) },
                };
            }),
        };
    }

    private static SwathPositions Positions(ArrayFile file)
    {
        if (file.Find("longitude") is not { } longitude || file.Find("latitude") is not { } latitude)
        {
            throw new InputException(file.Name, "It has no longitude and latitude for its pixels, so it is not a Level-2 swath.");
        }

        var (east, north) = (new ArrayLayer(longitude), new ArrayLayer(latitude));
        Limits.CheckRaster(file.Name, east.Width, east.Height);

        // Older files give the position of every eighth pixel.
        var width = file.Find("l2_flags") is { } flags ? ArrayLayer.SizeOf(flags, 1) : east.Width;
        var controls = width == east.Width ? null : Array.ConvertAll(file["cntl_pt_cols"].ReadAll<double>(), column => column - 1);
        return (north.Width, north.Height, controls?.Length ?? east.Width) == (east.Width, east.Height, east.Width)
            ? new(file.Name, east, north, width, controls)
            : throw new InputException(file.Name, "Its longitudes, latitudes and control points differ in number. Download it again.");
    }

    private static (string? Mission, string? Instrument) Platform(ArrayFile file)
    {
        var sensor = (file.Text("instrument") ?? file.Text("Sensor Name"))?.ToUpperInvariant().Replace("HMODIS", "MODIS");
        var instrument = Array.Find(Instruments, name => sensor?.StartsWith(name, StringComparison.Ordinal) == true);
        var mission = file.Text("platform")?.ToUpperInvariant() ?? sensor switch
        {
            "MODISA" => "AQUA",
            "MODIST" => "TERRA",
            "VIIRSN" => "SUOMI-NPP",
            "MERIS" => "ENVISAT",
            _ => null,
        };
        return (mission?.Replace("SENTINEL-", "S"), instrument ?? sensor);
    }

    private static DateTimeOffset? StartTime(ArrayFile file)
    {
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal;

        // HDF4 files write the year, the day of the year and the time of day as one number.
        return file.Text("time_coverage_start") is { } text ? ProductTime.Parse(text)
            : file.Text("Start Time") is { Length: 16 } digits && int.TryParse(digits[4..7], out var day)
                && DateTimeOffset.TryParseExact(digits.Remove(4, 3), "yyyyHHmmssfff", null, Utc, out var time)
                ? new DateTimeOffset(time.Year, 1, 1, 0, 0, 0, TimeSpan.Zero).AddDays(day - 1) + time.TimeOfDay
                : null;
    }

    private static double[]? ByLine(ArrayFile file, string name, int height) =>
        file.Find(name) is { Dimensions: [var lines] } variable && lines.Size == height ? variable.ReadUnpacked([0], [height]) : null;

    private static Scans? FindScans(ArrayFile file, string? instrument, SwathPositions positions) =>
        Scans.Find(ByLine(file, "mside", positions.Height) ?? []) ?? Scans.Find(ByLine(file, "msec", positions.Height) ?? [])
        ?? instrument switch
        {
            "MODIS" => new(positions.LineSpacingM switch { < 350 => 40, < 700 => 20, _ => 10 }),
            "VIIRS" => new(16),
            _ => null,
        };

    private static Func<PixelPoint, Vector3>? Angles(ArrayFile file, OceanColourBands bands, string zenith, string azimuth, Scans? scans)
    {
        if (file.Find(zenith) is null || file.Find(azimuth) is null)
        {
            return null;
        }

        var zeniths = bands.Layer(zenith);
        var lines = AngleGrid.Spread(zeniths.Height, AngleLines)
            .Select(line => scans is null ? line : Math.Clamp(scans.StartOf(line) + scans.Detectors / 2, 0, zeniths.Height - 1));
        return AngleGrid.Read(zeniths, bands.Layer(azimuth), [.. lines.Distinct()], (1, 1)) is { } grid ? grid.At : null;
    }

    private static Func<PixelPoint, Vector3>? SunByLine(ArrayFile file, GeoGrid grid, DateTimeOffset? given, DateTimeOffset? stated)
    {
        const double DayMs = 86_400_000;
        var known = Array.FindAll(ByLine(file, "msec", grid.Height) ?? [], milliseconds => milliseconds is >= 0 and <= DayMs);
        var durationMs = known.Length > 0 ? (known[^1] - known[0] + DayMs) % DayMs : 0;
        return (given ?? stated) is { } start
            ? point => Sun.DirectionAt(grid.Locate(point), start.AddMilliseconds(durationMs * point.Y / grid.Height))
            : null;
    }

    private static Func<PixelPoint, Vector3>? ViewBySwath(
        ArrayFile file, GeoGrid grid, string? instrument, Scans? scans, List<string> notes)
    {
        var firstPixel = int.TryParse(file.Text("extract_pixel_start"), out var first) ? first - 1 : (int?)null;
        var view = SwathView.Of(grid, instrument, scans, firstPixel);
        notes.Add(view is null
            ? "The file has no senz and sena, and the swath does not tell where the sensor was. Add them with l2gen."
            : "The file has no senz and sena, so the view angles are worked out from the shape of the swath.");
        return view is null ? null : view.At;
    }

    /// <summary>The thesis prefers the quality of the temperature to the cloud flag, which bright slicks raise too.</summary>
    private static Layer? Cloud(ArrayFile file, OceanColourBands bands)
    {
        var quality = file.Find("qual_sst") is null ? null : bands.Layer("qual_sst");
        if (file.Find("l2_flags") is not { } variable)
        {
            return quality?.With(quality, (level, _) => level >= BadSstQuality ? 1 : 0);
        }

        var flags = bands.Checked(variable.Name, new FlagLayer(variable, ["CLDICE", "SEAICE"], ["LAND", "NAVFAIL"]));

        // Under a masking flag the temperature is not worked out at all, and then the flag stands.
        return quality is null
            ? flags
            : flags.With(quality, (flag, level) => float.IsNaN(flag + level) ? flag : level >= BadSstQuality ? 1 : 0);
    }

    [GeneratedRegex(@"\.l2(_[a-z0-9_]+)?$|[._]l2([._].*)?\.(nc|nc4|hdf)$")]
    private static partial Regex FileName();
}
