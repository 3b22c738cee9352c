using NetTopologySuite.Geometries;
using OilSlick.Domain;
using OilSlick.Gdal;

namespace OilSlick.Products;

/// <summary>Sentinel-3 OLCI in ESA's own layout: Level-1 radiances and Level-2 water reflectances, a netCDF file for each.</summary>
internal static class OlciReader
{
    private const string Coordinates = "geo_coordinates.nc";
    private const string Geometries = "tie_geometries.nc";
    private const string NearInfrared = "Oa17";
    private const string RedLight = "Oa08";
    private const int AngleLines = 32;

    /// <summary>Of Oa01 to Oa21.</summary>
    private static readonly double[] WavelengthsNm =
        [400, 412, 442, 490, 510, 560, 620, 665, 674, 681, 709, 754, 761, 764, 768, 779, 865, 885, 900, 940, 1020];

    public static ProductFormat Format { get; } = new(name => name == "xfdumanifest.xml", FillsFolder: true, Open);

    private static Product Open(ProductEntry entry, ReadOptions options)
    {
        var files = entry.Files;
        var manifest = XmlFile.Read(files, entry.MainFile, "dataObjectSection", "resource");
        var type = manifest["productType"].Text.TrimEnd('_');
        var isRadiance = type is "OL_1_EFR" or "OL_1_ERR";
        if (!isRadiance && type is not ("OL_2_WFR" or "OL_2_WRR"))
        {
            throw new InputException(files.Source, $"It is a Sentinel-3 product of type {type}. Use OLCI's OL_1_EFR or OL_2_WFR.");
        }

        var name = options.Band is { } wanted ? BandNamed(files.Source, wanted) : NearInfrared;
        var path = $"{name}_{(isRadiance ? "radiance" : "reflectance")}.nc";
        var missing = Array.Find([path, Coordinates, Geometries], file => !(files.Length(file) > 0));
        var (width, height) = (manifest["imageSize"]["columns"].Integer, manifest["imageSize"]["rows"].Integer);
        var positions = files.Length(Coordinates) > 0 ? Positions(files.OpenArrays(Coordinates)) : null;
        var traits = ImageTraits.Optical("S3" + manifest["platform"]["number"].Text, "OLCI");
        var info = new ProductInfo(entry.Name, $"Sentinel-3 {type}", positions?.Width ?? width, positions?.Height ?? height, traits)
        {
            Time = manifest["startTime"].Time,
        };
        var band = new BandSource(files, path, []) { Fault = missing is null ? null : files.Missing(missing).Problem };
        var product = new Product(info, band, positions?.Grid(null, isCoarse: true))
        {
            FineGrid = positions is null ? null : new(() => positions.Grid(null, isCoarse: false)),
            Optical = new(() => missing is not null ? new(null, [])
                : WithLight(isRadiance ? Radiances(files, name, info) : Reflectances(files, name, info), files.OpenArrays(Geometries))),
        };
        product.Info = product.Info with { Footprint = product.Info.Footprint ?? Footprint(manifest["posList"]) };
        return product;
    }

    private static string BandNamed(string source, string wanted) =>
        Enumerable.Range(1, WavelengthsNm.Length).Select(number => $"Oa{number:00}")
            .FirstOrDefault(name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(source, $"It has no band {wanted}. Give --band one of Oa01 to Oa21.");

    private static SwathPositions Positions(ArrayFile file)
    {
        var longitudes = new ArrayLayer(file["longitude"]);
        Limits.CheckRaster(file.Name, longitudes.Width, longitudes.Height);
        var latitudes = Sized(new ArrayLayer(file["latitude"]), longitudes.Width, longitudes.Height, file);
        return new(file.Name, longitudes, latitudes, longitudes.Width);
    }

    private static Geometry Footprint(XmlItem positions) =>
        positions.Numbers().Chunk(2).Select(pair => new Coordinate(pair[^1], pair[0])).ToArray() is { Length: >= 3 } ring
            ? Antimeridian.Split(new Polygon(new LinearRing([.. ring, ring[0].Copy()])))
            : throw positions.Damaged("has no footprint");

    private static Layer Sized(Layer layer, int width, int height, ArrayFile file) => (layer.Width, layer.Height) == (width, height)
        ? layer
        : throw new InputException(file.Name, "Its files are of different sizes, so they are not of one product. Download it again.");

    /// <summary>Null if the file is missing.</summary>
    private static Layer? Find(ProductFiles files, string path, ProductInfo info, Func<ArrayFile, Layer> open) =>
        files.Length(path) > 0 && files.OpenArrays(path) is var file ? Sized(open(file), info.Width, info.Height, file) : null;

    private static OpticalSource Radiances(ProductFiles files, string name, ProductInfo info)
    {
        var flux = files.OpenArrays("instrument_data.nc")["solar_flux"];
        Channel? Read(string band)
        {
            // The flux is that of the day. It differs between detectors by well under a per cent in these bands.
            var index = int.Parse(band.AsSpan(2)) - 1;
            var mean = flux.ReadUnpacked([index, 0], [1, ArrayLayer.SizeOf(flux, 1)])
                .Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
            return Find(files, $"{band}_radiance.nc", info, file => new ArrayLayer(file[$"{band}_radiance"], Math.PI / mean)) is { } values
                ? new(band, values) { RayleighNm = WavelengthsNm[index], LacksSunCosine = true }
                : null;
        }

        var red = name == RedLight ? null : Read(RedLight);
        return new(Read(name), [Substitutes.ComputedRayleigh("Level-1 gives no atmosphere"), .. Substitutes.For(red, RedLight)])
        {
            Red = red,
            Cloud = Find(files, "qualityFlags.nc", info, file => new FlagLayer(file["quality_flags"], ["bright"], ["land", "invalid"])),
        };
    }

    private static OpticalSource Reflectances(ProductFiles files, string name, ProductInfo info)
    {
        var notes = new List<string>();
        var water = Find(files, $"{name}_reflectance.nc", info, file => new ArrayLayer(file[$"{name}_reflectance"]))!;
        var thickness = Find(files, "w_aer.nc", info, file => new ArrayLayer(file["T865"]));
        return new(Substitutes.Rebuilt(new(name, water), 1, thickness is null ? null : new("T865", thickness), notes), notes)
        {
            Cloud = Find(files, "wqsf.nc", info, file => new FlagLayer(file["WQSF"], ["CLOUD", "SNOW_ICE"], ["LAND", "INVALID"])),
        };
    }

    private static OpticalSource WithLight(OpticalSource source, ArrayFile file)
    {
        double Step(string name) => double.TryParse(file.Text(name), out var step) && step >= 1
            ? step
            : throw new InputException(file.Name, $"{Geometries} has no {name}. Download the product again.");
        AngleGrid Read(string zenith, string azimuth)
        {
            var zeniths = new ArrayLayer(file[zenith]);
            return AngleGrid.Read(
                zeniths, Sized(new ArrayLayer(file[azimuth]), zeniths.Width, zeniths.Height, file),
                AngleGrid.Spread(zeniths.Height, AngleLines), (Step("ac_subsampling_factor"), Step("al_subsampling_factor")))
                ?? throw new InputException(file.Name, $"{Geometries} has no values of {zenith}. Download the product again.");
        }

        var (sun, view) = (Read("SZA", "SAA"), Read("OZA", "OAA"));
        return source with { Light = point => new(sun.At(point), view.At(point)) };
    }
}
