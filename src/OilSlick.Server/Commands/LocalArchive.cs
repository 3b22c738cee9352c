using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Pipeline;
using OilSlick.Seeps;
using OilSlick.Tables;

namespace OilSlick.Server;

/// <summary>An archive whose tables this process has open. After a change, the caller tells the regions.</summary>
internal sealed class LocalArchive(ArchiveStore archive, ProductStore products) : IArchive
{
    public IEnumerable<Scene> Scenes(ArchiveFilter filter) => archive.Scenes.List(filter);

    public IEnumerable<Slick> Slicks(ArchiveFilter filter) => archive.Slicks.List(filter);

    public SeepAnswer Seeps(SeepQuestion question) => Seeps(question, archive.Seeps);

    /// <param name="question">What is asked.</param>
    /// <param name="table">The archive's seeps, which may stop when the asker leaves.</param>
    public SeepAnswer Seeps(SeepQuestion question, SeepTable table)
    {
        var (filter, isBehind) = (question.Filter, archive.Regions.Pending().Count > 0);
        var currentId = question.Id is null ? null : table.Find(question.Id)?.Id;
        var all = table.List(filter, question.Clustering, question.RadiusKm * 1000);
        var seeps = all.Where(seep => question.Id is null || seep.Id == (currentId ?? question.Id)).ToList();
        List<KnownSeepMatch> known = [];
        if (question.Id is { } name && currentId is null && seeps.Count == 0)
        {
            // A seep bears the name of the nearest known seep, but answers to that of any which it stands for.
            known = [.. table.CompareWithKnown(all, filter).Where(match => AreSameName(match.Known?.Name, name))];
            seeps = [.. all.Where(seep => AreSameName(seep.Name, name) || known.Exists(match => match.Seep?.Id == seep.Id))];
        }

        seeps.RemoveAll(seep => seep.Confidence < question.LeastConfidence);
        return new(seeps, isBehind)
        {
            CurrentId = currentId,
            KnownStatus = known.FirstOrDefault()?.Status,
            Histories = question.WantsHistories ? [.. table.Histories(seeps, filter)] : null,
            Matches = question.WantsMatches ? table.CompareWithKnown(seeps, filter) : null,
            Report = question.WantsReport ? HtmlReport.Page(archive, seeps, filter) : null,
        };
    }

    public IReadOnlyList<ImportedTable> Imports() => archive.Imports.List();

    public Edit<ImportedTable> Import(TableImport import, string file)
    {
        var (kind, path, imports, notes) = (import.Kind, import.Path, archive.Imports, new List<string>());
        var earlier = imports.List().FirstOrDefault(table => (table.Kind, table.Path) == (kind, path));
        var options = import.Options with { Note = notes.Add };
        var edit = Each<string, ImportedTable>([file], _ => [kind switch
        {
            ImportKind.Origins => imports.Add(path, TableReader.Origins(file, options)),
            ImportKind.Slicks => SlickImport.Run(imports, import with { Options = options }, file),
            ImportKind.KnownSeeps => imports.Add(path, TableReader.KnownSeeps(file, options)),
            ImportKind.Ais => imports.Add(path, TableReader.Ais(file, options)),
            ImportKind.Wrecks => imports.Add(path, kind, TableReader.Infrastructure(file, InfrastructureKind.Wreck, options)),
            ImportKind.Pipelines => imports.Add(path, kind, TableReader.Infrastructure(file, InfrastructureKind.Pipeline, options)),
            _ => imports.Add(path, kind, TableReader.Infrastructure(file, InfrastructureKind.Platform, options)),
        }]);
        if (earlier is { RowCount: var rows } && edit.Errors.Count == 0)
        {
            notes.Add($"{file}: This replaces the {rows:N0} row{(rows == 1 ? "" : "s")} imported from it before.");
        }

        return new(edit.Results, notes.ConvertAll(AsTheUserKnowsIt), edit.Errors.ConvertAll(AsTheUserKnowsIt));

        string AsTheUserKnowsIt(string message) =>
            import.Footprints is { } footprints && footprints.File != file && message.StartsWith(footprints.File, StringComparison.Ordinal)
                ? message.Replace(footprints.File, footprints.Name, StringComparison.Ordinal)
                : message.Replace(file, import.Name, StringComparison.Ordinal);
    }

    public Edit<Reviewed> Review(Verdict verdict) => Each<string, Reviewed>(verdict.Ids, id => [Review(id, verdict.Review)]);

    public Edit<Holding> Remove(IReadOnlyList<HoldingName> names)
    {
        var holdings = new Holdings(archive, new(archive, products));
        return Each(names, holdings.Remove);
    }

    private static bool AreSameName(string? name, string wanted) => CellText.Tidy(wanted).Equals(name, StringComparison.OrdinalIgnoreCase);

    private static Edit<TResult> Each<TInput, TResult>(IEnumerable<TInput> inputs, Func<TInput, IEnumerable<TResult>> apply)
    {
        var edit = new Edit<TResult>([], [], []);
        foreach (var input in inputs)
        {
            try
            {
                edit.Results.AddRange(apply(input));
            }
            catch (InputException failure)
            {
                edit.Errors.Add(failure.Message);
            }
        }

        return edit;
    }

    private Reviewed Review(string id, Review? review)
    {
        if (archive.Seeps.Find(id) is { } seep)
        {
            archive.Reviews.SetOnSeep(seep, review, TimeProvider.System.GetUtcNow());
            return new("seep", seep.Id);
        }

        return archive.Reviews.SetOnSlick(id, review)
            ? new("slick", id)
            : throw new InputException(
                id, "there is no such slick or seep. Take the id from `oilslick slicks`, or from `oilslick seeps` with no flags.");
    }
}
