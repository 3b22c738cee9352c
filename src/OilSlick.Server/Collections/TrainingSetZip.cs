using System.Buffers.Binary;
using System.IO.Compression;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using OilSlick.Archive;
using OilSlick.Detection.Training;
using OilSlick.Domain;
using OilSlick.Imaging;
using OilSlick.Pipeline;
using OilSlick.Tables;

namespace OilSlick.Server;

/// <summary>Reviewed slicks as a SET for `oilslick train`. Only a slick and the water right beside it are labelled.</summary>
internal static class TrainingSetZip
{
    private const int LabelledRimPixels = 8;
    private const int PngWidthOffset = 16;

    public static void Write(string path, IReadOnlyList<Slick> reviewed, SlickPictureStore pictures)
    {
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
        void Add(string name, Action<Stream> write)
        {
            using var content = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
            write(content);
        }

        Add("reviews.geojson", content => GeoJsonWriter.Write(content, SlickLayer.Of(reviewed)));
        foreach (var slick in reviewed)
        {
            if (pictures.Find(slick.Id) is { } picture)
            {
                Add($"images/{slick.Id}.png", content => content.Write(picture.Png));
                Add($"masks/{slick.Id}.png", content => WriteMask(content, slick, picture));
            }
        }
    }

    private static void WriteMask(Stream stream, Slick slick, SlickPicture picture)
    {
        var size = picture.Png.AsSpan(PngWidthOffset);
        var grid = new DegreeGrid(
            picture.Box, BinaryPrimitives.ReadInt32BigEndian(size), BinaryPrimitives.ReadInt32BigEndian(size[sizeof(int)..]));
        using var mask = new Raster<byte>(new(0, 0, grid.Width, grid.Height), LabelledImage.Unlabelled);
        var parts = grid.Project(slick.Outline).ToList();
        parts.ForEach(part => Paint(mask, part.Buffer(LabelledRimPixels), 0));
        parts.ForEach(part => Paint(mask, part, slick.Review == Review.Confirmed ? LabelledImage.Oil : (byte)0));
        PngEncoder.Write(stream, grid.Width, grid.Height, palette: [], (y, row) => mask.Row(y).CopyTo(row));
    }

    private static void Paint(Raster<byte> mask, Geometry shape, byte label)
    {
        var scanlines = new Scanlines(mask.Width, mask.Height);
        foreach (var polygon in PolygonExtracter.GetPolygons(shape).Cast<Polygon>())
        {
            scanlines.Add(polygon);
        }

        scanlines.Fill((y, start, end) => mask.Row(y)[start..end].Fill(label));
    }
}
