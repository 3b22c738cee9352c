using OilSlick.Domain;

namespace OilSlick.Tables;

/// <summary>A column that has been given its role.</summary>
internal sealed record TableColumn(int Index, string Header)
{
    /// <summary>The fault of this column's cell in a row, as a phrase that follows its value.</summary>
    public BadCellException Fault(Row row, string problem) => new(
        row[Index].Length == 0 ? $"{CellText.Quote(Header)} is empty."
        : row[Index].Contains(TextEncoding.Undecodable) ? $"{Describe(row)} has bytes that are not text. {TextEncoding.Advice}"
        : $"{Describe(row)} {problem}");

    public string Describe(Row row) => $"{CellText.Quote(row[Index])} under {CellText.Quote(Header)}";
}

/// <summary>A sheet whose header has been found: its columns by role, its rows of data, and the notes for its user.</summary>
internal sealed class Table(Header header, TableOptions options)
{
    private const int MaxReportedRows = 5;

    private readonly HashSet<string> noted = [];
    private readonly List<string> used = [];

    public Sheet Sheet => header.Sheet;

    public ColumnMap Columns => header.Columns;

    public TableOptions Options => options;

    /// <summary>For looking ahead. It starts from the top each time.</summary>
    public IEnumerable<Row> Rows => Layout.DataRows(header);

    /// <summary>The column to read a role from, if there is one.</summary>
    /// <exception cref="InputException">Several fit equally well.</exception>
    public TableColumn? Use(Role role)
    {
        switch (Columns.Candidates(role))
        {
            case []:
                return null;
            case [var index]:
                used.Add($"{role.Label} from {CellText.Quote(Columns.Headers[index])}");
                return new(index, Columns.Headers[index]);
            case var several:
                var names = several.Select(index => $"{index + 1} ({CellText.Quote(Columns.Headers[index])})");
                throw new InputException(
                    Sheet.Input,
                    $"Columns {string.Join(" and ", names)} could each be the {role.Label}. " +
                    $"Choose one, as in --column {role.Label}={several[0] + 1}.");
        }
    }

    /// <summary>The same for a role that is not worth a question: where several columns fit, none is read.</summary>
    public TableColumn? UseIfPlain(Role role) => Columns.Candidates(role).Length == 1 ? Use(role) : null;

    /// <summary>A column's header, with what a row of units adds to it.</summary>
    public string Caption(TableColumn column) => $"{column.Header} {header.Units?[column.Index]}";

    /// <summary>Tells the user something, once.</summary>
    public void Note(string? message)
    {
        if (message is not null && noted.Add(message))
        {
            options.Note?.Invoke($"{Sheet.Input}: {message}");
        }
    }

    /// <summary>A fault of the whole table that shows in this row, and that skipping rows would only hide.</summary>
    public InputException Fault(Row row, string problem) => new(Sheet.Input, $"{Sheet.Locate(row)}: {problem}");

    /// <summary>A name, or null where there is none.</summary>
    public string? Text(Row row, TableColumn? column) => (column is null ? "" : row[column.Index]) switch
    {
        "" => null,
        var text when text.Contains(TextEncoding.Undecodable) => throw Fault(row, column!.Fault(row, "").Message),
        var text => SpreadsheetText.Restore(text),
    };

    /// <summary>Reads each row of data.</summary>
    /// <exception cref="InputException">A row is bad and the user has not asked to skip such rows, or no row is good.</exception>
    public IEnumerable<T> Read<T>(Func<Row, T> read)
    {
        Note(Sheet.Assumption);
        Note(used.Count > 0 ? $"Reading {string.Join(", ", used)}." : null);
        var (good, bad, sawShortRow) = (0L, 0L, false);
        foreach (var row in Layout.DataRows(header, totals => Note($"Row {totals.Number} sums up the others, and was passed over.")))
        {
            T value;
            try
            {
                CheckWidth(row, mayBeShort: sawShortRow || good == 0);
                sawShortRow |= row.Cells.Length < Columns.Headers.Length;
                value = read(row);
            }
            catch (BadCellException fault) when (options.SkipBadRows || fault.IsDeliberate)
            {
                Note(++bad <= MaxReportedRows ? $"{Sheet.Locate(row)} was skipped: {fault.Message}" : null);
                continue;
            }
            catch (BadCellException fault)
            {
                throw Fault(row, $"{fault.Message} To leave out such rows, add --skip-bad-rows.");
            }

            good++;
            yield return value;
        }

        Note(bad > MaxReportedRows ? $"{bad:N0} rows were skipped in all." : null);
        if (good == 0)
        {
            throw new InputException(Sheet.Input, bad > 0 ? "None of its rows could be read." : "It has no rows of data.");
        }
    }

    /// <summary>Programs may end each row with a separator, or leave off empty cells at its end.</summary>
    private void CheckWidth(Row row, bool mayBeShort)
    {
        var (width, expected) = (row.Cells.Length, Columns.Headers.Length);
        if (width > expected + 1 || (width > expected && row[expected].Length > 0))
        {
            throw new BadCellException(
                $"it has {width} values, and the header has {expected}. Put quotation marks round a value that holds the separator, " +
                "such as a number with a decimal comma.");
        }

        if (width < expected && row.IsUnterminated && !mayBeShort)
        {
            throw new BadCellException($"the file ends after {width} of its {expected} values, so it seems to be cut off.");
        }
    }
}
