using OilSlick.Archive;
using OilSlick.Detection;
using OilSlick.Domain;
using OilSlick.Feeds;
using OilSlick.Grains;
using OilSlick.Pipeline;
using OilSlick.Products;

namespace OilSlick.Server;

/// <summary>Takes a request whose body is a product, a form with its files, or JSON with its path or URL.</summary>
internal sealed class PostedScenes(
    ArchiveStore archive,
    SceneQueue queue,
    FileReceiver receiver,
    PostedSettings settings,
    AllowedPaths paths,
    ProductStore products,
    Uploads uploads,
    PostedUrls urls,
    IGrainFactory grains)
{
    private const double MostWindMs = 60;

    /// <summary>A product that cannot be opened comes back as a failed scene.</summary>
    public async Task<(Scene Scene, bool IsQueued)> SubmitAsync(HttpContext context)
    {
        if (queue.IsFull)
        {
            throw ProblemException.Busy($"{SceneQueue.MostPending:N0} scenes are waiting.");
        }

        var request = await ReadAsync(context);
        if (RemoteAddress.IsUrl(request.Source))
        {
            return await urls.AcceptAsync(request, context.RequestAborted);
        }

        // The sender may go away, but what it sent is then either in a scene or gone.
        var submission = await queue.SubmitAsync(request, CancellationToken.None);
        var scene = archive.Scenes.Find(submission.SceneId) ?? throw ProblemException.NoSuch("scene", submission.SceneId);
        uploads.DiscardIfUnused(request.Source);
        if (submission.RunId is not null && Uploads.IsUpload(request.Source))
        {
            uploads.ForgetFailuresOf(request.Source);
        }

        return (scene, submission.IsQueued);
    }

    /// <summary>By its own id, or by the one that its URL was given.</summary>
    public Scene Find(string id) => archive.Scenes.Find(id) ?? urls.Find(id) ?? throw ProblemException.NoSuch("scene", id);

    public async Task<double> ProgressAsync(Scene scene) => scene.Status switch
    {
        SceneStatus.Queued => 0,
        SceneStatus.Running => await ShareDoneAsync(scene.Id),
        _ => 1,
    };

    private static SceneRequest WithOptions(SceneRequest template, Parameters parameters)
    {
        var (read, detection) = (template.Read, template.Detection);
        if (parameters.Choice("method", MethodCatalog.Names) is { } method && method != detection.Method)
        {
            detection = detection with { Method = method, ModelFile = null };
        }

        if (parameters.Choice("mode", ["relaxed", "strict"]) is { } mode)
        {
            detection = detection with { Mode = Enum.Parse<DetectionMode>(mode, ignoreCase: true) };
        }

        if (parameters.Number("wind_ms", 0, MostWindMs) is { } windMs)
        {
            read = read with { WindMs = windMs, WindFile = null };
        }

        read = read with
        {
            Time = parameters.Parsed<DateTimeOffset?>("time", text => ValueSyntax.Time(text).Start.ToUniversalTime()) ?? read.Time,
        };
        return template with { Read = read, Detection = detection };
    }

    private static string OneProductIn(string path)
    {
        try
        {
            return ProductFinder.Expand(path) is [var product]
                ? product
                : throw new FormatException("this folder holds several products. Post each of them.");
        }
        catch (InputException refusal)
        {
            throw new FormatException(refusal.Message, refusal);
        }
    }

    // The scene's silo may be the one that has just died.
    private async Task<double> ShareDoneAsync(string sceneId)
    {
        try
        {
            var watching = grains.GetGrain<ISceneGrain>(sceneId).Watch(TimeSpan.Zero);
            return Math.Round((await watching.WaitAsync(TimeSpan.FromSeconds(2))).Share, 2);
        }
        catch (Exception failure) when (failure.IsLoss())
        {
            return 0;
        }
    }

    private async Task<SceneRequest> ReadAsync(HttpContext context)
    {
        var parameters = Parameters.Of(context, "name", "method", "mode", "time", "wind_ms");
        if (context.Request.HasJsonContentType())
        {
            var body = await JsonBody.ReadAsync(context, "source", ReceivedFiles.SettingsField);
            var request = WithOptions(settings.Read(context, body.Node(ReceivedFiles.SettingsField)), parameters);
            var source = body.Required("source", text =>
                RemoteAddress.IsUrl(text) || (Uploads.IsUpload(text) && products.Has(text))
                    ? text
                    : OneProductIn(paths.Require(context, "source", text)));
            return request with { Source = source };
        }

        // A mistyped option is refused before gigabytes have been sent.
        _ = WithOptions(settings.Read(context, null), parameters);
        using var files = await receiver.ReadAsync(context, parameters);
        return WithOptions(settings.Read(context, files.Settings), parameters) with { Source = products.Add(files.Set) };
    }
}
