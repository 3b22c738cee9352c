using System.Security.Cryptography;
using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Feeds;
using OilSlick.Grains;
using OilSlick.Pipeline;

namespace OilSlick.Server;

/// <summary>Scenes that are posted as URLs. Until one has been fetched and identified, it goes by the id of its arrival.</summary>
internal sealed class PostedUrls(ArchiveStore archive, RemoteSources sources, SceneIntake intake, UrlIntake urls)
{
    private const string Prefix = "url-";

    /// <summary>Accepts it once its server has been seen to give it, and leaves the download to the queue.</summary>
    public async Task<(Scene Scene, bool IsQueued)> AcceptAsync(SceneRequest request, CancellationToken cancellation)
    {
        sources.RequireAllowed(request.Source);
        var origin = await FindProductAsync(request, cancellation);
        request = request with { Source = origin.Address, Origin = origin };
        if (urls.Recognise(request) is { } known && archive.Scenes.Find(known.SceneId) is { } scene)
        {
            return (scene, known.IsQueued);
        }

        var key = Prefix + RandomNumberGenerator.GetHexString(16, lowercase: true);
        using var span = Instruments.Activities.StartActivity("submit");
        intake.Announce(key, request, Priority.Live);
        return (new(key, origin.Address, null, null, null) { Status = SceneStatus.Queued }, true);
    }

    public Scene? Find(string id) => !id.StartsWith(Prefix, StringComparison.Ordinal) ? null : archive.Arrivals.Find(id) switch
    {
        null => null,
        { SceneId: { } sceneId } => archive.Scenes.Find(sceneId),
        var arrival => new(id, arrival.Source, null, null, null)
        {
            Status = arrival.Status == ArrivalStatus.Waiting ? SceneStatus.Queued : SceneStatus.Failed,
            Error = arrival.Error,
        },
    };

    private async Task<RemoteProduct> FindProductAsync(SceneRequest request, CancellationToken cancellation)
    {
        try
        {
            var products = await sources.ExpandAsync(request.Source, request.Read.Band, cancellation);
            if (products is not [var product])
            {
                throw new InputException(
                    RemoteAddress.Shown(request.Source), $"it holds {products.Count:N0} products. Add it as a feed, or give each of them.");
            }

            await sources.Fetcher.CheckAccessAsync(product, mayBeMissing: false, cancellation);
            return product;
        }
        catch (TryLaterException away)
        {
            // A 503 would say that this server is away, and callers would wait for it.
            throw new ProblemException(StatusCodes.Status422UnprocessableEntity, away.Message);
        }
    }
}
