using OilSlick.Domain;

namespace OilSlick.Tables;

/// <summary>Reads which image each row was mapped on. Its time is the user's, or from columns of dates, or from the image's name.</summary>
internal sealed class MappedImageReader
{
    /// <summary>A product's name has the start of an acquisition that lasts some minutes at most.</summary>
    private static readonly TimeSpan MaxDisagreement = TimeSpan.FromMinutes(10);

    private readonly Table table;
    private readonly TableColumn? image;
    private readonly TableColumn? mission;
    private readonly TimeReader? times;
    private bool hasNotedDisagreement;

    /// <exception cref="InputException">Nothing tells the time.</exception>
    public MappedImageReader(Table table)
    {
        var columns = table.Columns;
        this.table = table;
        var isTimeChosen = TableKind.AnyTime.Any(way => way.All(role => columns.IsChosen(role) && columns.Has(role)));
        var isImageChosen = columns.IsChosen(Role.Image) && columns.Has(Role.Image);
        (image, mission) = (table.UseIfPlain(Role.Image), table.UseIfPlain(Role.Mission));
        if (table.Options.Time is not null)
        {
            table.Note("Every row was given the time of --time.");
            return;
        }

        var isNamedByTime = image is not null && table.Rows.Any(row => ImageName.TimeIn(row[image.Index]) is not null);
        if (TableKind.AnyTime.Any(way => way.All(columns.Has)) && (isTimeChosen || !(isImageChosen && isNamedByTime)))
        {
            times = new(table);
            if (!isNamedByTime && !columns.IsChosen(Role.Image) && ColumnsOfNames(table, Sample(table)) is [var names])
            {
                // A name may have the hour that a date lacks.
                image = names;
            }
        }
        else if (!isNamedByTime)
        {
            image = RequireNames(table);
        }
    }

    public MappedImage Read(Row row)
    {
        var name = image is null || CellText.IsMissing(row[image.Index]) ? times?.ImageNameIn(row) : table.Text(row, image);
        var time = table.Options.Time ?? ReadTime(row, name is null ? null : ImageName.TimeIn(name));
        if (time.UtcDateTime.TimeOfDay == TimeSpan.Zero)
        {
            table.Note("Where only a date is known the time is midnight UTC, and all images of that day count as one.");
        }

        return new(time, name, mission is null || CellText.IsMissing(row[mission.Index]) ? null : table.Text(row, mission));
    }

    private static List<Row> Sample(Table table) => [.. table.Rows.Take(Header.MaxRowsAbove)];

    /// <summary>Those, whatever their headers, that hold images' names with their times.</summary>
    private static List<TableColumn> ColumnsOfNames(Table table, List<Row> rows) =>
    [
        .. table.Columns.Headers.Select((header, index) => new TableColumn(index, header))
            .Where(column => !table.Columns.Candidates(Role.Wkt).Contains(column.Index))
            .Where(column => 2 * rows.Count(row => ImageName.IsName(row[column.Index])) > rows.Count),
    ];

    private static TableColumn RequireNames(Table table)
    {
        var (headers, rows) = (table.Columns.Headers, Sample(table));
        var found = ColumnsOfNames(table, rows);
        if (found.Count == 0)
        {
            var listed = headers.Length == 0
                ? "It has no fields"
                : $"Its fields are {string.Join(", ", headers.Take(30).Select(CellText.Quote))}";
            throw new InputException(
                table.Sheet.Input,
                rows.Count == 0
                    ? "It has no rows of data."
                    : $"No field holds a time, or an image's name with a time in it. {listed}. Choose one with --column date=HEADER, "
                        + "or give the time of the whole file, as in --time 2021-03-14T05:30:00Z.");
        }

        if (rows.Exists(row => found.Select(column => ImageName.TimeIn(row[column.Index])).Distinct().Count() > 1))
        {
            throw new InputException(
                table.Sheet.Input,
                $"The names under {string.Join(" and ", found.Select(column => CellText.Quote(column.Header)))} hold different times. "
                    + $"Choose one, as in --column image={found[0].Index + 1}.");
        }

        table.Note($"Reading the time from the names under {CellText.Quote(found[0].Header)}.");
        return found[0];
    }

    private DateTimeOffset ReadTime(Row row, DateTimeOffset? named)
    {
        if (times is null || (named is not null && times.IsMissing(row)))
        {
            return named ?? throw image!.Fault(row, "has no date in it, such as 20210314 or 20210314T053000.");
        }

        var stated = times.Read(row);
        if (named is not { } other || (stated - other).Duration() <= MaxDisagreement)
        {
            return stated;
        }

        if (stated.Date == other.Date && (stated.TimeOfDay == TimeSpan.Zero || other.TimeOfDay == TimeSpan.Zero))
        {
            return stated > other ? stated : other;
        }

        if (!hasNotedDisagreement && image is not null)
        {
            hasNotedDisagreement = true;
            table.Note(
                $"{table.Sheet.Locate(row)} was given its time of {stated:yyyy-MM-dd HH:mm} UTC, but its image's name says "
                    + $"{other:yyyy-MM-dd HH:mm}. To go by the names, add --column image={image.Index + 1}.");
        }

        return stated;
    }
}
