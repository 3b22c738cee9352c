using System.Collections.Concurrent;
using System.Net;
using System.Text.Json.Nodes;
using OilSlick.Domain;
using OilSlick.Pipeline;
using OilSlick.Products;
using OilSlick.Server;

namespace OilSlick.Cli;

/// <summary>Hands scenes to a server, and waits for them. What the server has accepted, it finishes even if this is interrupted.</summary>
internal sealed class RemoteBatch(ServerClient server, JsonNode settings) : IDisposable
{
    private const string Route = "/archive/scenes";

    // Enough to keep a cluster's silos fed from one machine's uplink.
    private const int ScenesInFlight = 32;

    private static readonly TimeSpan RestartTime = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(2);

    private readonly SemaphoreSlim senders = new(2);
    private readonly ConcurrentDictionary<string, bool> processed = new();

    /// <summary>Fails at once if the server cannot load the method or its model, since then every scene would.</summary>
    public static async Task<SceneOutcome[]> RunAsync(
        ServerClient server, SceneRequest template, IReadOnlyList<SceneRequest> requests, CancellationToken cancellation)
    {
        using var batch = new RemoteBatch(server, await RemoteFiles.SendSettingsAsync(server, template, cancellation));
        await batch.LookUpAsync(null, cancellation);

        // An embedded archive's server has another key after a restart, so it is not waited for.
        server.Patience = server.SharesFiles ? server.Patience : RestartTime;
        var outcomes = await new BatchReport(ScenesInFlight).RunAsync(requests, "Ingesting", batch.IngestAsync, null, cancellation);
        await new RemoteArchive(server, cancellation).CatchUpAsync();
        return outcomes;
    }

    public void Dispose() => senders.Dispose();

    private static bool IsPending(Scene scene) => scene.Status is SceneStatus.Queued or SceneStatus.Running;

    /// <summary>From its annotation. Null if it cannot be opened, which the server will then record.</summary>
    private static string? SceneIdOf(SceneRequest request)
    {
        try
        {
            using var product = ProductReader.Open(request.Source, request.Read);
            return Identity.SceneOf(product.Info, request).Id;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private async Task<SceneOutcome> IngestAsync(SceneRequest request, Action<double> report, CancellationToken cancellation)
    {
        var isUpload = !server.SharesFiles && request.Origin is null;
        var sendingShare = isUpload ? 0.5 : 0;
        try
        {
            var known = await InTurnAsync(async () =>
                isUpload && SceneIdOf(request) is { } id ? await LookUpAsync(id, cancellation) : new(null, HasRun: false));
            var (scene, wasQueued) = known.HasRun ? (await WaitAsync(known.Scene!), IsPending(known.Scene!)) : (known.Scene, false);

            // A copy that the archive was at work on may have been a damaged one.
            if (!known.HasRun || scene!.Status == SceneStatus.Failed)
            {
                (scene, wasQueued) = await InTurnAsync(() => request.Origin is null
                    ? SubmitAsync(request.Source, scene, share => report(share * sendingShare), cancellation)
                    : SubmitUrlAsync(request, cancellation));
                scene = await WaitAsync(scene);
            }

            return new(request, scene, null, wasQueued && scene.Status == SceneStatus.Done && processed.TryAdd(scene.Id, true));
        }
        catch (InputException failure)
        {
            var unsent = new Scene(Identity.OfUnreadable(request.Shown), request.Shown, null, null, null);
            return new(request, unsent with { Status = SceneStatus.Failed, Error = failure.Message }, null, WasProcessed: false);
        }

        async Task<T> InTurnAsync<T>(Func<Task<T>> send)
        {
            await senders.WaitAsync(cancellation);
            try
            {
                return await send();
            }
            finally
            {
                senders.Release();
            }
        }

        Task<Scene> WaitAsync(Scene scene) =>
            EndOfAsync(scene, request.Shown, share => report(sendingShare + share * (1 - sendingShare)), cancellation);
    }

    private Task<RunLookup> LookUpAsync(string? sceneId, CancellationToken cancellation) => server.CallAsync<RunLookup>(
        HttpMethod.Post, "/archive/lookups", new JsonObject { ["scene"] = sceneId, ["settings"] = settings.DeepClone() }, cancellation);

    /// <summary>A scene that the archive has under other settings is not uploaded again if it is the same bytes.</summary>
    private Task<SceneReceipt> SubmitAsync(string source, Scene? known, Action<double> report, CancellationToken cancellation)
    {
        var files = ProductFiles.Guard(source, () => FileSet.Of(source));
        var isStored = known is not null && Uploads.IsUpload(known.Source)
            && ProductFiles.Guard(source, () => ProductStore.ReferenceOf(files)) == known.Source;
        var named = new JsonObject { ["source"] = isStored ? known!.Source : source, ["settings"] = settings.DeepClone() };
        return server.SharesFiles || isStored
            ? server.CallAsync<SceneReceipt>(HttpMethod.Post, Route, named, cancellation)
            : RemoteFiles.SendAsync<SceneReceipt>(server, Route, files, settings, report, cancellation);
    }

    /// <summary>A URL that the server refuses fails alone.</summary>
    private async Task<SceneReceipt> SubmitUrlAsync(SceneRequest request, CancellationToken cancellation)
    {
        try
        {
            var named = new JsonObject { ["source"] = request.Source, ["settings"] = settings.DeepClone() };
            return await server.CallAsync<SceneReceipt>(HttpMethod.Post, Route, named, cancellation);
        }
        catch (ServerException refusal) when (refusal.Status is HttpStatusCode.Forbidden or HttpStatusCode.UnprocessableEntity)
        {
            throw new InputException(request.Shown, refusal.Detail.Replace($"{request.Shown}: ", "").Replace("source: ", ""), refusal);
        }
    }

    private async Task<Scene> EndOfAsync(Scene scene, string source, Action<double> report, CancellationToken cancellation)
    {
        try
        {
            for (var pause = TimeSpan.FromMilliseconds(200); IsPending(scene); pause = pause < LongestPause ? pause * 1.3 : pause)
            {
                await Task.Delay(pause, cancellation);
                (scene, var progress) = await server.CallAsync<SceneState>(
                    HttpMethod.Get, $"/archive/scenes/{Uri.EscapeDataString(scene.Id)}", null, cancellation);
                report(progress);
            }

            return scene;
        }
        catch (ServerException gone) when (gone.Status == HttpStatusCode.NotFound)
        {
            throw new InputException(source, "it was removed while it was being processed.", gone);
        }
    }
}
