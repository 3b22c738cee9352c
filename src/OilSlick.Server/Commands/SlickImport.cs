using System.Text.RegularExpressions;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Pipeline;
using OilSlick.Tables;

namespace OilSlick.Server;

/// <summary>Reads a table of slicks and that of their footprints, and puts both in the archive or neither.</summary>
internal static partial class SlickImport
{
    /// <exception cref="InputException">Either table cannot be used.</exception>
    public static ImportedTable Run(ImportTable imports, TableImport import, string file)
    {
        void Note(string message) => import.Options.Note?.Invoke($"{file}: {message}");
        var footprints = import.Footprints is { } table ? ReadFootprints(table, import.Options.Note) : [];
        var slicks = TableReader.Slicks(file, import.Options);
        var repaired = slicks.Count(slick => slick.WasRepaired);
        if (repaired > 0)
        {
            Note($"Repaired the invalid rings of {repaired:N0} outline{(repaired == 1 ? "" : "s")}.");
        }

        var scenes = new ImportedScenes(file, import.Path, Note).Of(slicks, footprints);
        return imports.Add(import.Path, scenes) with { Counts = new(scenes.Count, scenes.Count(scene => scene.Look is null), repaired) };
    }

    private static IReadOnlyList<MappedFootprint> ReadFootprints(FootprintTable table, Action<string>? note)
    {
        try
        {
            return TableReader.Footprints(table.File, table.Options with { Note = message => note?.Invoke(WithOwnFlags(message)) });
        }
        catch (InputException failure)
        {
            throw new InputException(WithOwnFlags(failure.Input), WithOwnFlags(failure.Problem), failure);
        }
    }

    /// <summary>The reader advises flags that the footprints have their own forms of.</summary>
    private static string WithOwnFlags(string message) => TableFlag().Replace(message, "--footprints-$1");

    [GeneratedRegex(@"(?<=^|\s)--(layer|column|crs)\b")]
    private static partial Regex TableFlag();
}
