using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using OilSlick.Domain;
using OilSlick.Gdal;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>Makes an optical product of a plain image of reflectances or colours, working out what it leaves unsaid.</summary>
internal static partial class OpticalImage
{
    public const string ViewZenithKey = "VIEW_ZENITH";
    public const string ViewAzimuthKey = "VIEW_AZIMUTH";
    public const string DetectorsKey = "DETECTORS_PER_SCAN";

    /// <summary>What white stands for in a picture of bytes, whose values are taken to follow the root of the reflectance.</summary>
    private const float WhiteReflectance = 0.5f;
    private const double StepsPerUnit = 10_000;

    /// <summary>About how far Sentinel-2 and Landsat look to the side, on average.</summary>
    private const double OverheadDoubtDeg = 5;

    public static bool Is(ImageDescription image, ReadOptions options)
    {
        var isRadar = image.Bands.Select(band => band.Name).Concat(image.Names)
            .Any(name => Polarisation.In(name).Count > 0 || RadarName().IsMatch(name));
        return !isRadar && options.Units switch
        {
            PixelUnits.Reflectance => true,
            null => OpticalBands.AreNamed(image.Bands)
                || (image.Grid is not null && (image.Names.Any(OpticalName().IsMatch) || IsColoured(image.Bands))),
            _ => false,
        };
    }

    public static Product Create(ProductEntry entry, ImageDescription image, Dictionary<string, string> metadata, ReadOptions options)
    {
        var (source, names, notes) = (entry.Files.Source, string.Join(' ', image.Names), new List<string>());
        var (band, red) = OpticalBands.Choose(source, image, options.Band, notes);
        double? Tag(string key, double least, double most) =>
            metadata.FirstOrDefault(item => item.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Value is not { } text ? null
            : double.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most ? number
            : throw new InputException(source, $"Its {key} is {text}. Give a number from {least} to {most} with gdal_edit.py -mo.");

        var view = (Tag(ViewZenithKey, 0, 80), Tag(ViewAzimuthKey, -180, 360)) is ({ } zenithDeg, { } azimuthDeg)
            ? SunView.Direction(zenithDeg, azimuthDeg)
            : (Vector3?)null;
        var time = (options.Time ?? image.Time) is { } known && known.UtcDateTime.TimeOfDay != TimeSpan.Zero
            ? known
            : (DateTimeOffset?)null;
        Func<PixelPoint, SunView>? light = image.Grid is { } grid && time is { } when
            ? point => new(Sun.DirectionAt(grid.Locate(point), when), view ?? Vector3.UnitZ)
            : null;
        var leastGlint = light?.Invoke(image.Grid!.Centre) is { Sun.Z: > 0 } centre ? GlintZones.LeastGlint(centre) : 0;
        var (scaling, isPicture) = Scale(band, names, leastGlint, notes);
        Channel Read(ImageBand which)
        {
            Layer values = RasterLayer.Open(which.Source, scaling, isPicture ? share => WhiteReflectance * share * share : null);
            return new(which.Name, which.Source.AlphaNumber is { } alpha
                ? values.With(RasterLayer.Open(which.Source with { Number = alpha }, new(1)), WhereShown)
                : values);
        }

        static float WhereShown(float value, float alpha) => alpha > 0 ? value : float.NaN;

        var isWide = WideSwathName().IsMatch(names);
        var assumed = isWide ? "unknown" : "taken to be from overhead";
        notes.AddRange(Substitutes.For(red, "named red"));
        notes.Add("The image gives no atmosphere, so its running median stands in for the Rayleigh term.");
        notes.AddRange(
            image.Grid is null || time is null ? ["The sun's position needs the place and the time of day. Give that with --time."]
            : view is not null ? []
            : [$"The view is {assumed}. Give it in the tags {ViewZenithKey} and {ViewAzimuthKey}."]);
        var optical = new OpticalSource(Read(band), notes)
        {
            Red = red is null ? null : Read(red),
            Cloud = OpticalBands.Cloud(image),
            Light = light,
            IsViewKnown = view is not null || !isWide,
            ViewDoubtDeg = view is null && !isWide ? OverheadDoubtDeg : 0,
            Scans = Tag(DetectorsKey, Scans.FewestDetectors, Scans.MostDetectors) is { } detectors ? new((int)detectors) : null,
        };
        var mission = MissionName().Match(names) is { Success: true } match ? match.Value.ToUpperInvariant() : null;
        var traits = ImageTraits.Optical(mission, null, isCalibrated: !isPicture);
        var info = new ProductInfo(entry.Name, $"optical {image.Format}", image.Width, image.Height, traits)
        {
            Time = image.Time,
            Notes = image.Notes,
        };
        return new(info, band.Source, image.Grid) { Optical = new(optical) };
    }

    /// <summary>A radar picture is often saved with three like channels, and perhaps a coloured scale or logo.</summary>
    private static bool IsColoured(IReadOnlyList<ImageBand> bands) =>
        bands is [var red, _, var blue, ..] && PixelSample.Take(red.Source) is var reds
        && (red.Colour == BandColour.Red || (bands.Count == 3 && red.Name.Length == 0 && reds.Type == SampleType.Byte))
        && reds.Values.Zip(PixelSample.Take(blue.Source).Values).Where(pair => pair.First + pair.Second > 0)
            .Sum(pair => pair.First == pair.Second ? -4 : 1) > 0;

    /// <summary>An export may or may not hold Sentinel-2's offset. Only what the glint cannot explain is taken for it.</summary>
    private static (Scaling Scaling, bool IsPicture) Scale(ImageBand band, string names, double leastGlint, List<string> notes)
    {
        const double Offset = -1000, LargestReflectance = 2;
        var (declared, sample) = (band.Source.Encoding, PixelSample.Take(band.Source));
        var noData = declared.NoData ?? 0;
        var (scaling, isPicture, reading) =
            declared is not { Scale: 1, Offset: 0 }
                ? (new(declared.Scale, declared.Offset, noData), false, "reflectance, scaled as declared")
            : sample.Type == SampleType.Byte ? (new(1.0 / byte.MaxValue, 0, declared.NoData ?? double.NaN), true, "a picture's colours")
            : !(sample.Median() > LargestReflectance) ? (new(1, 0, noData), false, "reflectance")
            : LandsatSurfaceName().IsMatch($"{band.Name} {names}") ? (new(2.75e-5, -0.2, noData), false, "Landsat's surface reflectance")
            : LandsatName().IsMatch(names) && sample.Median() > 5000 ? (new(2e-5, -0.1, noData), false, "Landsat's Level-1 numbers")
            : Sentinel2Name().IsMatch($"{band.Name} {names}")
                && Sentinel2Reader.StaysAbove(RasterLayer.Open(band.Source, new(1, 0, noData)), StepsPerUnit * leastGlint - 0.95 * Offset)
                ? (new(1 / StepsPerUnit, Offset / StepsPerUnit, noData), false, "reflectance times 10,000, plus Sentinel-2's 1,000")
            : (new Scaling(1 / StepsPerUnit, 0, noData), false, "reflectance times 10,000");
        notes.Add($"The image is taken as optical, and its values as {reading}. If it is radar, say what they are with --units.");
        return (scaling, isPicture);
    }

    [GeneratedRegex(@"(?<![a-z0-9])(S1[A-D]?|Sentinel-?1|ASA|RS[12]|SAR|sigma0|gamma0|beta0)(?![a-z0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex RadarName();

    [GeneratedRegex(
        @"(?<![a-z0-9])(S2[A-D]|Sentinel-?2|L[CET]0[4-9]|Landsat[4-9]?|MODIS|VIIRS|MERIS|OLCI" +
        @"|B08|B8A|NIR|TCI|TOA|reflectance|optical|glint)(?![a-z0-9])",
        RegexOptions.IgnoreCase)]
    private static partial Regex OpticalName();

    [GeneratedRegex("MODIS|VIIRS|MERIS|OLCI", RegexOptions.IgnoreCase)]
    private static partial Regex WideSwathName();

    [GeneratedRegex("(?<![a-z0-9])(S2[A-D]|Aqua|Terra)(?![a-z0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex MissionName();

    [GeneratedRegex("(?<![A-Z0-9])(S2[A-D]|B08|B8A?)(?![A-Z0-9])")]
    private static partial Regex Sentinel2Name();

    [GeneratedRegex("L[CO]0[89]_L1")]
    private static partial Regex LandsatName();

    [GeneratedRegex("(?<![A-Z])SR_B[0-9]")]
    private static partial Regex LandsatSurfaceName();
}
