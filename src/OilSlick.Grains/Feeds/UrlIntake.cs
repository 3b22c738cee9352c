using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Feeds;
using OilSlick.Pipeline;

namespace OilSlick.Grains;

/// <summary>The way into the pipeline for a product that a user names by its URL.</summary>
internal sealed class UrlIntake(ArchiveStore archive, Workshop workshop, SceneIntake intake, IProductFetcher fetcher, SiloScratch scratch)
{
    /// <summary>Null if it must be fetched. A name with no time in it, such as latest.zip, may stand for another product by now.</summary>
    public Submission? Recognise(SceneRequest request) =>
        request.OneOffName is not null || !ProductNames.HasTime(Path.GetFileName(request.Shown))
            ? null
            : archive.Scenes.IdsOfSource(request.Shown)
                .Select(id => new Submission(
                    id, Identity.OfRun(id, request, workshop.MethodFor(request.Detection)), archive.Scenes.FindPending(id) is not null))
                .FirstOrDefault(known => archive.Scenes.HasOrAwaits(known.SceneId, known.RunId!));

    /// <summary>Fetches it while the caller waits. One that cannot be had is listed as a failed scene, with its error.</summary>
    public async Task<Submission> SubmitAsync(SceneRequest request, CancellationToken cancellation)
    {
        if (Recognise(request) is { } known)
        {
            return known;
        }

        var folder = scratch.NewFolder();
        try
        {
            var path = await fetcher.FetchAsync(request.Origin!, folder, cancellation);
            request = request with { Source = workshop.Products.AddFetched(folder, path) };
        }
        catch (Exception failure) when (failure is InputException or TryLaterException)
        {
            return new(intake.Refuse(request, failure.Message), null, IsQueued: false);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }

        var submission = await intake.SubmitAsync(request, cancellation);
        if (!submission.IsQueued)
        {
            workshop.Products.Discard(request.Source);
        }

        return submission;
    }
}
