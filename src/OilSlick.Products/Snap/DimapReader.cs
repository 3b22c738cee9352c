using OilSlick.Domain;
using OilSlick.Gdal;

namespace OilSlick.Products;

/// <summary>SNAP's BEAM-DIMAP: NAME.dim, and an ENVI image for each band and tie-point grid in NAME.data.</summary>
internal static class DimapReader
{
    public static ProductFormat Format { get; } = new(name => Path.GetExtension(name) == ".dim", FillsFolder: false, Open)
    {
        Companions = LinkedFiles,
    };

    private static Product Open(ProductEntry entry, ReadOptions options)
    {
        var files = entry.Files;
        var document = XmlFile.Read(files, entry.MainFile, SnapHeader.Unwanted);
        var header = new SnapHeader(document);
        var size = document["Raster_Dimensions"];
        var (width, height) = (size["NCOLS"].Integer, size["NROWS"].Integer);
        var stored = document.All("Data_File");
        Limits.Check(files.Source, stored.Count, Limits.Bands, "bands");

        var notes = new List<string>();
        string[] names = [entry.MainFile, .. header.Names];
        var bands = stored.Select(file => header.Describe(file["BAND_INDEX"].Integer, Envi(files, file["DATA_FILE_PATH"])));
        var incidence = TiePoints(files, document, "incident_angle");
        var image = new ImageDescription("BEAM-DIMAP", width, height)
        {
            Bands = [.. bands.OfType<ImageBand>()],
            Grid = Locate(files, document, width, height),
            Time = header.Time ?? AcquisitionTime.Find(new Dictionary<string, string>(), names, notes),
            IncidenceDeg = incidence is null
                ? null
                : LookupTable.FromPoints(incidence.Select(point => (point.Row - 0.5, point.Column - 0.5, point.Value))),
            Names = names,
            Notes = notes,
        };
        return ImageProduct.Create(entry, image, options);
    }

    private static IEnumerable<string> LinkedFiles(ProductFiles files, string path)
    {
        try
        {
            var document = XmlFile.Read(files, path, SnapHeader.Unwanted);
            var links = document.All("Data_File").Select(file => file["DATA_FILE_PATH"])
                .Concat(document.All("Tie_Point_Grid_File").Select(file => file["TIE_POINT_GRID_FILE_PATH"]));
            return [.. links.Select(link => Envi(files, link))
                .SelectMany(band => new[] { band.Path, Path.Join(Path.GetDirectoryName(band.Path), band.Sidecars[0]) })
                .Where(linked => files.Length(linked) is not null)];
        }
        catch (InputException)
        {
            // Opening it will say what is wrong.
            return [];
        }
    }

    private static BandSource Envi(ProductFiles files, XmlItem link)
    {
        var headerPath = link["@href"].Text.Replace('\\', '/');
        headerPath = headerPath.StartsWith("./", StringComparison.Ordinal) ? headerPath[2..] : headerPath;
        return new(files, Path.ChangeExtension(headerPath, ".img"), ["ENVI"])
        {
            Sidecars = [Path.GetFileName(headerPath)],
            IsReadInPlace = true,
        };
    }

    private static GeoGrid? Locate(ProductFiles files, XmlItem document, int width, int height)
    {
        if (document.Find("WKT") is { } crs && document.Find("Geoposition")?.Find("IMAGE_TO_MODEL_TRANSFORM") is { } matrix)
        {
            // In the order of Java's AffineTransform.
            matrix.Text = matrix.Text.Replace(',', ' ');
            return matrix.Numbers() is [var xPerColumn, var yPerColumn, var xPerRow, var yPerRow, var left, var top]
                ? Georeference.FromTransform(
                    files.Source, width, height, new(left, xPerColumn, xPerRow, top, yPerColumn, yPerRow), crs.Text)
                : throw matrix.Damaged("has a transform without six numbers");
        }

        return TiePoints(files, document, "longitude") is { } longitudes && TiePoints(files, document, "latitude") is { } latitudes
            ? Georeference.FromControlPoints(
                files.Source, width, height,
                [.. longitudes.Zip(latitudes, (east, north) => new ControlPoint(east.Column, east.Row, east.Value, north.Value))])
            : null;
    }

    private static List<(double Column, double Row, double Value)>? TiePoints(ProductFiles files, XmlItem document, string name)
    {
        const string Index = "TIE_POINT_GRID_INDEX";
        if (document.All("Tie_Point_Grid_Info").Find(grid => grid["TIE_POINT_GRID_NAME"].Text == name) is not { } grid
            || document.All("Tie_Point_Grid_File").Find(file => file[Index].Text == grid[Index].Text) is not { } link)
        {
            return null;
        }

        using var file = Envi(files, link["TIE_POINT_GRID_FILE_PATH"]).Open();
        Limits.Check(files.Source, (long)file.Width * file.Height, Limits.ControlPoints, "tie points");
        var (left, top, stepX, stepY) = (grid["OFFSET_X"].Number, grid["OFFSET_Y"].Number, grid["STEP_X"].Number, grid["STEP_Y"].Number);
        var values = file.Band(1).ReadAll<double>();
        return [.. values.Select((value, i) => (left + i % file.Width * stepX, top + i / file.Width * stepY, value))];
    }
}
