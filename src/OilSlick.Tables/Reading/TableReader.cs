using OilSlick.Domain;
using ZstdSharp;

namespace OilSlick.Tables;

/// <summary>Reads users' tables. Any fault is an <see cref="InputException"/> that names the file, the row and the way out.</summary>
internal static class TableReader
{
    private delegate IEnumerable<T> RecordReader<T>(Table table, PositionReader positions);

    public static IReadOnlyList<PickedOrigin> Origins(string path, TableOptions? options = null) =>
        [.. Read(path, TableKind.Origins, options, (table, positions) =>
        {
            var (times, name) = (new TimeReader(table), table.Use(Role.Name));
            return table.Read(row => new PickedOrigin(positions.ReadPoint(row), times.Read(row), table.Text(row, name)));
        })];

    public static IReadOnlyList<KnownSeep> KnownSeeps(string path, TableOptions? options = null) =>
        [.. Read(path, TableKind.KnownSeeps, options, (table, positions) =>
        {
            var (name, stem, count) = (table.Use(Role.Name), Path.GetFileNameWithoutExtension(path), 0);
            return table.Read(row =>
            {
                count++;
                var label = table.Text(row, name) ?? $"{stem} {count}";
                return positions.ReadParts(row).ConvertAll(part => new KnownSeep(label, positions.CentreOf(part)));
            }).SelectMany(parts => parts);
        })];

    public static IReadOnlyList<Infrastructure> Infrastructure(string path, InfrastructureKind kind, TableOptions? options = null) =>
        [.. Read(path, TableKind.Infrastructure, options, (table, positions) => InfrastructureReader.Read(table, positions, kind))];

    public static IReadOnlyList<MappedSlick> Slicks(string path, TableOptions? options = null) =>
        [.. Read(path, TableKind.Slicks, options, MappedSlickReader.Slicks)];

    public static IReadOnlyList<MappedFootprint> Footprints(string path, TableOptions? options = null) =>
        [.. Read(path, TableKind.Footprints, options, MappedSlickReader.Footprints)];

    /// <summary>Streams the reports of every table in the file. It may fail midway, so show none until all are stored.</summary>
    public static IEnumerable<AisReport> Ais(string path, TableOptions? options = null) =>
        Read(path, TableKind.Ais, options, AisReader.Read);

    private static IEnumerable<T> Read<T>(string path, TableKind kind, TableOptions? options, RecordReader<T> read)
    {
        using var records = ReadTables(path, kind, options ?? new(), read).GetEnumerator();
        while (Advance(records, path))
        {
            yield return records.Current;
        }
    }

    private static bool Advance<T>(IEnumerator<T> records, string path)
    {
        try
        {
            return records.MoveNext();
        }
        catch (Exception failure) when (failure is InvalidDataException or EndOfStreamException or ZstdException)
        {
            throw new InputException(path, $"It cannot be unpacked, and may be cut off or damaged. {failure.Message}", failure);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"It cannot be read. {failure.Message}", failure);
        }
    }

    private static IEnumerable<T> ReadTables<T>(string path, TableKind kind, TableOptions options, RecordReader<T> read)
    {
        var chosen = ColumnMap.ParseChoices(options.Columns, kind);
        using var file = new TableFile(options.Encoding, HeaderScore) { HoldsShapes = kind.HoldsShapes };
        var headers = Select(path, file.Sheets(path), options.Layer).ConvertAll(sheet => Header.Find(sheet, kind, chosen));
        foreach (var header in Usable(path, headers, options, readsAll: kind == TableKind.Ais))
        {
            var table = new Table(header, options);
            using var positions = new PositionReader(table, kind.HoldsShapes);
            foreach (var record in read(table, positions))
            {
                yield return record;
            }
        }

        int HeaderScore(string[] cells) => new ColumnMap(DanishAis.ImpliedHeader(cells) ?? cells, kind, chosen).Score;
    }

    private static List<Sheet> Select(string path, List<Sheet> sheets, string? layer)
    {
        if (sheets.Count == 0)
        {
            throw new InputException(path, "It holds no table.");
        }

        var named = sheets.FindAll(sheet => layer is null || IsNamed(sheet.Name));
        return named.Count > 0 ? named : throw new InputException(path, $"It has no layer {CellText.Quote(layer!)}, only {Names(sheets)}.");

        bool IsNamed(string name) => new[] { name, Path.GetFileName(name), Path.GetFileNameWithoutExtension(name) }
            .Contains(layer, StringComparer.OrdinalIgnoreCase);
    }

    private static List<Header> Usable(string path, List<Header> headers, TableOptions options, bool readsAll)
    {
        var usable = headers.FindAll(header => header.IsComplete);
        if (usable.Count == 0)
        {
            var nearest = headers.MaxBy(header => header.Columns.Score)!;
            throw new InputException(nearest.Sheet.Input, nearest.DescribeFault());
        }

        if (usable.Count > 1 && !readsAll)
        {
            var names = Names(usable.Select(header => header.Sheet));
            throw new InputException(path, $"It holds several tables: {names}. Choose one with --layer.");
        }

        foreach (var other in headers.Where(header => !header.IsComplete && header.Columns.Headers.Length > 0))
        {
            options.Note?.Invoke($"{other.Sheet.Input}: Passed over, as it has no {other.Columns.DescribeMissing()} column.");
        }

        return usable;
    }

    private static string Names(IEnumerable<Sheet> sheets) => string.Join(", ", sheets.Select(sheet => CellText.Quote(sheet.Name)));
}
