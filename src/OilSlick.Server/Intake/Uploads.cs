using OilSlick.Archive;
using OilSlick.Pipeline;

namespace OilSlick.Server;

/// <summary>Keeps an uploaded product for as long as a scene needs it.</summary>
internal sealed class Uploads(ArchiveStore archive, ProductStore products)
{
    public static bool IsUpload(string source) => ProductStore.IsReference(source) && !ProductStore.IsFetched(source);

    public void RemoveScene(string id, string source)
    {
        archive.Scenes.Remove(id);
        DiscardIfUnused(source);
    }

    /// <summary>One file is several scenes if it was posted with several times.</summary>
    public void DiscardIfUnused(string source)
    {
        if (IsUpload(source) && !new SceneQueries(archive.Database).IsSourceInUse(source))
        {
            products.Discard(source);
        }
    }

    /// <summary>A file that has been mended has a new reference, so its earlier failures are found by its name.</summary>
    public void ForgetFailuresOf(string source)
    {
        foreach (var (id, failed) in archive.Scenes.Unreadable())
        {
            if (IsUpload(failed) && Path.GetFileName(failed) == Path.GetFileName(source))
            {
                archive.Scenes.Remove(id);
            }
        }
    }
}
