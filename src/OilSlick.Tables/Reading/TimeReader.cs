namespace OilSlick.Tables;

/// <summary>Reads when each row was observed, from one column or from several. A time with no offset is UTC.</summary>
internal sealed class TimeReader
{
    public const string NotADate = "is not a date. Write it like 2024-01-31 or 2024-01-31T15:20:00Z.";
    public const string NotATime = "has a time or zone that cannot be read. Write it like 15:20:00Z or 15:20+01:00.";

    private const string OnlyATime = "has no date. Choose the column that has with --column date=HEADER.";

    private readonly TableColumn? date;
    private readonly TableColumn? time;
    private readonly TableColumn? zone;
    private readonly TableColumn[] yearMonthDay = [];
    private readonly DateReader dates;
    private (string Date, string Time, string Zone, DateTimeOffset Value)? last;

    /// <param name="table">The table.</param>
    /// <param name="customary">The order of dates that this kind of file is known to have.</param>
    public TimeReader(Table table, DateOrder? customary = null)
    {
        Role[] parts = [Role.Year, Role.Month, Role.Day];
        (date, time, zone) = (table.Use(Role.Date), table.Use(Role.Time), table.Use(Role.Zone));
        if (!table.Columns.IsChosen(Role.Time) && (date is null || !table.Columns.IsChosen(Role.Date)))
        {
            time ??= table.Use(Role.Start);
        }

        if (date is null && parts.All(table.Columns.Has))
        {
            yearMonthDay = Array.ConvertAll(parts, part => table.Use(part)!);
        }

        dates = new(table, [date, time], customary);
    }

    public DateTimeOffset Read(Row row)
    {
        // Thousands of AIS reports in a row share one second.
        var cells = (Cell(row, date), Cell(row, time), Cell(row, zone));
        if (yearMonthDay.Length > 0 || last is not { } known || (known.Date, known.Time, known.Zone) != cells)
        {
            last = known = (cells.Item1, cells.Item2, cells.Item3, Parse(row));
        }

        return known.Value;
    }

    public bool IsMissing(Row row) => yearMonthDay.Prepend(date).Prepend(time).All(column => CellText.IsMissing(Cell(row, column)));

    /// <summary>Some tables have an image's name where the date belongs.</summary>
    public string? ImageNameIn(Row row) => Cell(row, date ?? time) is var cell && ImageName.IsName(cell) ? cell : null;

    private static string Cell(Row row, TableColumn? column) => column is null ? "" : row[column.Index];

    private DateTimeOffset Parse(Row row)
    {
        var (day, clock) = yearMonthDay.Length > 0 ? (ReadParts(row), null) : ReadDate(row, (date ?? time)!);
        if (day.Year is < 1950 or > 2100)
        {
            throw new BadCellException($"its date, {day:yyyy-MM-dd}, is too far from the present to be right.");
        }

        var moment = day + (clock ?? TimeSpan.Zero);
        if (time is not null && (date is not null || yearMonthDay.Length > 0) && !CellText.IsMissing(row[time.Index]))
        {
            var stated = ReadTime(row, time, day);
            var agrees = clock.GetValueOrDefault() == TimeSpan.Zero
                ? (stated - day).TotalHours is >= -14 and <= 38
                : (stated - moment).Duration() < TimeSpan.FromMinutes(1);
            moment = agrees ? stated : throw time.Fault(row, "does not agree with the date. To ignore that column, add --column time=.");
        }

        return new(moment + ReadZone(row), TimeSpan.Zero);
    }

    private (DateTime Day, TimeSpan? Clock) ReadDate(Row row, TableColumn column)
    {
        if (ImageName.IsName(row[column.Index]) && ImageName.TimeIn(row[column.Index]) is { } named)
        {
            return (named.UtcDateTime.Date, named.TimeOfDay);
        }

        return dates.Read(row, column)
            ?? throw column.Fault(row, column == time && ClockText.Parse(row[column.Index]) is not null ? OnlyATime : NotADate);
    }

    private DateTime ReadTime(Row row, TableColumn column, DateTime day)
    {
        // Spreadsheets and databases put a bare time on a day of their own.
        var text = CellText.Plain(row[column.Index]);
        return ClockText.Parse(text) is { } clock ? day + clock : dates.Read(row, column) switch
        {
            ({ Year: < 1905 }, { } bare) => day + bare,
            var (ownDay, ownClock) => ownDay + (ownClock ?? TimeSpan.Zero),
            null => throw column.Fault(row, NotATime),
        };
    }

    private DateTime ReadParts(Row row)
    {
        var parts = Array.ConvertAll(yearMonthDay, part => NumberText.Parse(row[part.Index])?.ToString() ?? row[part.Index]);
        return DateText.Parse(string.Join('-', parts)) is { Readings: [(null, var day)] } && parts[0].Length == 4
            ? day
            : throw new BadCellException($"its year, month and day, {CellText.Quote(string.Join(' ', parts))}, are not a date.");
    }

    /// <summary>What to add for a zone that has a column of its own.</summary>
    private TimeSpan ReadZone(Row row)
    {
        if (CellText.IsMissing(Cell(row, zone)))
        {
            return TimeSpan.Zero;
        }

        var text = CellText.Plain(row[zone!.Index]);
        var shift = ClockText.Parse(char.IsAsciiDigit(text[0]) ? $"00:00+{text}" : $"00:00{text}")
            ?? throw zone.Fault(row, "is not an offset such as +01:00. If the times are in UTC, add --column zone=.");
        return StatesZone(row) ? TimeSpan.Zero : shift;
    }

    private bool StatesZone(Row row) => new[] { date, time }.OfType<TableColumn>().Any(column =>
        ColumnMap.Words(column.Header).Any(word => word is "utc" or "gmt" or "z") || ClockText.EndsInZone(row[column.Index]));
}
