using OilSlick.Domain;
using OilSlick.Gdal;

namespace OilSlick.Products;

/// <summary>Sentinel-2 Level-1C and Level-2A products of one tile.</summary>
internal sealed class Sentinel2Reader
{
    private const string NearInfrared = "B08";
    private const string RedLight = "B04";
    private const int SmallestPixelM = 10;

    /// <summary>In the order of their ids in the metadata.</summary>
    private static readonly (string Name, double Nm)[] Bands =
    [
        ("B01", 443), ("B02", 492), ("B03", 560), ("B04", 665), ("B05", 704), ("B06", 740), ("B07", 783), ("B08", 833), ("B8A", 865),
        ("B09", 945), ("B10", 1374), ("B11", 1614), ("B12", 2202),
    ];

    private static readonly string[] Drivers = ["JP2OpenJPEG", "GTiff"];
    private static readonly string[] Extensions = [".jp2", ".tif", ".tiff"];

    private readonly ProductFiles files;
    private readonly XmlItem product;
    private readonly XmlItem tile;
    private readonly List<string> images;
    private readonly bool isTopOfAtmosphere;

    private Sentinel2Reader(ProductEntry entry)
    {
        files = entry.Files;
        product = XmlFile.Read(files, entry.MainFile, "Spectral_Information_List");
        images = [.. product.All("IMAGE_FILE").Concat(product.All("IMAGE_FILE_2A")).Select(image => image.Text)];
        var granule = images.FirstOrDefault()?.Split("/IMG_DATA/")[0] ?? throw product.Damaged("lists no image");
        tile = XmlFile.Read(files, $"{granule}/MTD_TL.xml");
        isTopOfAtmosphere = entry.MainFile.Contains("L1C", StringComparison.OrdinalIgnoreCase);
    }

    public static ProductFormat Format { get; } = new(
        name => name is "mtd_msil1c.xml" or "mtd_msil2a.xml",
        FillsFolder: true,
        (entry, options) => new Sentinel2Reader(entry).Open(entry.Name, options));

    /// <summary>
    /// From processing baseline 04.00 the numbers carry an offset, which some copies have taken off without saying so.
    /// Water, shadow or a dark field then lies below it, so this asks whether nearly all the numbers stay above some least one.
    /// </summary>
    public static bool StaysAbove(Layer numbers, double least)
    {
        const int Rows = 8;
        const double Darkest = 0.05;
        var sample = Enumerable.Range(0, Rows).SelectMany(i =>
        {
            using var row = numbers.Read((int)((i + 0.5) * numbers.Height / Rows), 1);
            return row.Pixels.ToArray();
        }).Where(number => number > 0).Order().ToList();
        return sample.Count == 0 || sample[(int)(Darkest * sample.Count)] > least;
    }

    private Product Open(string name, ReadOptions options)
    {
        var id = options.Band is { } wanted ? IdOf(wanted) : IdOf(NearInfrared);
        var source = Image(Bands[id].Name) ?? new(files, Bands[id].Name, Drivers)
        {
            Fault = $"The image of band {Bands[id].Name} is missing, so there are no pixels. Download the whole product again.",
        };
        var (size, corner) = (AtFinest("Size"), AtFinest("Geoposition"));
        var whole = GeoTransform.NorthUp(corner["ULX"].Number, corner["ULY"].Number, SmallestPixelM, SmallestPixelM);
        var code = tile["HORIZONTAL_CS_CODE"].Text;
        var crs = int.TryParse(code.Replace("EPSG:", ""), out var epsg)
            ? $"EPSG:{epsg}"
            : throw tile.Damaged($"has {code} for its projection");
        var frame = new MapFrame(size["NCOLS"].Integer, size["NROWS"].Integer, whole, crs).Fitted(source);
        var traits = ImageTraits.Optical(product["SPACECRAFT_NAME"].Text.Replace("Sentinel-", "S"), "MSI");

        // The product's own start time is that of the whole data take, up to half an hour earlier.
        var info = new ProductInfo(name, isTopOfAtmosphere ? "Sentinel-2 L1C" : "Sentinel-2 L2A", frame.Width, frame.Height, traits)
        {
            Time = tile["SENSING_TIME"].Time,
        };
        return new(info, source, frame.Grid(files.Source))
        {
            Optical = new(() => Pixels(source, id, frame) with { Light = Sentinel2Angles.Read(tile, id, whole, frame.Transform) }),
        };
    }

    private OpticalSource Pixels(BandSource source, int id, MapFrame frame)
    {
        if (source.Fault is not null)
        {
            return new(null, []);
        }

        const int SampleReduction = 16;
        const double LeastShareOfOffset = 0.6;
        var hasOffset = Offset(id) == 0
            || StaysAbove(RasterLayer.Open(source, new(1)).Reduced(SampleReduction), -LeastShareOfOffset * Offset(id));
        var red = id != IdOf(RedLight) && Image(RedLight) is { } image && frame.Matches(image)
            ? Channel(image, IdOf(RedLight), hasOffset)
            : null;
        List<string> notes = [.. Substitutes.For(red, RedLight)];
        notes.Add(isTopOfAtmosphere ? Substitutes.ComputedRayleigh("Level-1C gives no atmosphere") : Substitutes.SurfaceReflectance);
        notes.AddRange(hasOffset ? [] : [$"The numbers are too low to hold the offset of {Offset(id)}, so it is taken as applied."]);
        return new(Channel(source, id, hasOffset), notes) { Red = red, Cloud = Cloud(frame) };
    }

    private Channel Channel(BandSource source, int id, bool hasOffset)
    {
        var steps = (product.Find("QUANTIFICATION_VALUE") ?? product.Find("L2A_BOA_QUANTIFICATION_VALUE")
            ?? product["BOA_QUANTIFICATION_VALUE"]).Number;
        return new(Bands[id].Name, RasterLayer.Open(source, new(1 / steps, hasOffset ? Offset(id) / steps : 0, NoData: 0)))
        {
            RayleighNm = isTopOfAtmosphere ? Bands[id].Nm : null,
        };
    }

    private double Offset(int id) => product.All(isTopOfAtmosphere ? "RADIO_ADD_OFFSET" : "BOA_ADD_OFFSET")
        .Find(offset => offset["@band_id"].Integer == id)?.Number ?? 0;

    /// <summary>The classes of Level-2A, or else the opaque clouds that Level-1C has had as a raster since baseline 04.00.</summary>
    private RasterLayer? Cloud(MapFrame frame)
    {
        if (Image("SCL", coarsest: true) is { } classes && frame.Matches(classes))
        {
            return RasterLayer.Open(classes, new(1), CloudClasses.FromSceneClass);
        }

        var path = tile.All("MASK_FILENAME").Find(mask => mask.Find("@type")?.Text == "MSK_CLASSI")?.Text;
        return path is not null && files.Length(path) > 0 && new BandSource(files, path, Drivers) is var opaque && frame.Matches(opaque)
            ? RasterLayer.Open(opaque, new(1), flag => flag > 0 ? 1 : 0)
            : null;
    }

    private int IdOf(string band)
    {
        var name = band.Length == 2 ? band.Insert(1, "0") : band;
        return Array.FindIndex(Bands, known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is var id and >= 0
            ? id
            : throw new InputException(
                files.Source, $"It has no band {band}. Give --band one of {string.Join(", ", Bands.Select(known => known.Name))}.");
    }

    private XmlItem AtFinest(string name) =>
        tile.All(name).Find(item => item.Find("@resolution")?.Integer == SmallestPixelM) ?? throw tile.Damaged($"has no {name} at 10 m");

    /// <summary>Level-2A has most bands at several resolutions, in folders R10m, R20m and R60m. Null if there is none.</summary>
    private BandSource? Image(string band, bool coarsest = false)
    {
        var found = (
            from image in images.Order(StringComparer.Ordinal)
            where Path.GetFileName(image).Split('_').Contains(band)
            from extension in Extensions
            where files.Length(image + extension) > 0
            select new BandSource(files, image + extension, Drivers)).ToList();
        return coarsest ? found.LastOrDefault() : found.FirstOrDefault();
    }
}
