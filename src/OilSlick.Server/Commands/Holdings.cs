using OilSlick.Archive;
using OilSlick.Domain;

namespace OilSlick.Server;

/// <summary>An archive's scenes and imported tables, by the names that a user may give them.</summary>
internal sealed class Holdings(ArchiveStore archive, Uploads uploads)
{
    private readonly List<Item> all =
    [
        .. from scene in archive.Scenes.List(ArchiveFilter.Everything)
           select new Item("scene", scene.Id, scene.Source, Remover(uploads, scene.Id, scene.Source))
           {
               IsImported = scene.Method == Slick.ImportedMethod,
           },
        .. from table in archive.Imports.List()
           select new Item(SeepLayer.Word(table.Kind)!, null, table.Path, () => archive.Imports.Remove(table)),
    ];

    /// <exception cref="InputException">It names nothing, or several files.</exception>
    public IEnumerable<Holding> Remove(HoldingName wanted)
    {
        var name = Path.TrimEndingDirectorySeparator(wanted.Name);

        // An upload keeps only its name, so the path by which it was ingested stands for that.
        var named = all.FindAll(item => item.SceneId == name || item.Source == name || item.Source == wanted.Path) is { Count: > 0 } exact
            ? exact
            : all.FindAll(item => Path.GetFileName(item.Source) == (Uploads.IsUpload(item.Source) ? Path.GetFileName(name) : name));
        if (named.Count == 0)
        {
            throw new InputException(
                wanted.Name, "the archive holds no such scene or table. `oilslick scenes` and `oilslick import list` show what it holds.");
        }

        if (named.Select(item => item.Source).Distinct().ToList() is { Count: > 1 } sources)
        {
            throw new InputException(wanted.Name, $"several files have this name: {string.Join(", ", sources)}. Give the whole path.");
        }

        // Imported scenes go with their table.
        named.RemoveAll(item => item.IsImported && item.SceneId != name);
        named.ForEach(item => item.Remove());
        return named.Select(item => new Holding(item.Kind, item.SceneId, item.Source));
    }

    // A closure in the query would keep every scene's footprint alive.
    private static Action Remover(Uploads uploads, string id, string source) => () => uploads.RemoveScene(id, source);

    private sealed record Item(string Kind, string? SceneId, string Source, Action Remove)
    {
        public bool IsImported { get; init; }
    }
}
