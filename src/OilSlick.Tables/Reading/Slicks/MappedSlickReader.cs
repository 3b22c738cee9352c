using NetTopologySuite.Geometries;
using OilSlick.Domain;

namespace OilSlick.Tables;

/// <summary>Reads slicks that somebody else mapped, and the footprints of the images that they examined.</summary>
internal static class MappedSlickReader
{
    /// <summary>The Deepwater Horizon slick was under half as wide.</summary>
    private const double MaxExtentKm = 1_500;

    public static IEnumerable<MappedSlick> Slicks(Table table, PositionReader positions)
    {
        var (images, shapes) = (new MappedImageReader(table), new ShapeReader(table, positions));
        var (name, probability) = (table.UseIfPlain(Role.Name), table.UseIfPlain(Role.Probability));
        return table.Read(row =>
        {
            var (shape, wasRepaired) = shapes.Read(row);
            var box = shape.EnvelopeInternal;
            var extentKm = Wgs84.DistanceM(new(box.MinX, box.MinY), new(box.MaxX, box.MaxY)) / 1000;
            if (extentKm > MaxExtentKm || box.Width >= 180)
            {
                throw new BadCellException($"it is {extentKm:N0} km across, which no slick is. Check its vertices and --crs.");
            }

            return new MappedSlick(table.Sheet.Locate(row), images.Read(row), shape)
            {
                Name = table.Text(row, name),
                Probability = ReadProbability(table, row, probability),
                WasRepaired = wasRepaired,
            };
        });
    }

    public static IEnumerable<MappedFootprint> Footprints(Table table, PositionReader positions)
    {
        var (images, shapes, repaired) = (new MappedImageReader(table), new ShapeReader(table, positions), 0);
        var footprints = table.Read(row =>
        {
            var (shape, wasRepaired) = shapes.Read(row);
            var footprint = shape.Dimension == Dimension.Surface
                ? new MappedFootprint(images.Read(row), Antimeridian.Split(shape))
                : throw new BadCellException("it is a line, and a footprint is a polygon.");
            repaired += wasRepaired ? 1 : 0;
            return footprint;
        }).ToList();
        if (repaired > 0)
        {
            table.Note($"Repaired the invalid rings of {repaired:N0} footprint{(repaired == 1 ? "" : "s")}.");
        }

        return footprints;
    }

    private static double? ReadProbability(Table table, Row row, TableColumn? column)
    {
        if (column is null || CellText.IsMissing(row[column.Index]))
        {
            return null;
        }

        if (NumberText.Parse(row[column.Index]) is >= 0 and <= 1 and var probability)
        {
            return probability;
        }

        table.Note($"Values under {CellText.Quote(column.Header)} that are not from 0 to 1 were read as unknown.");
        return null;
    }
}
