using System.Collections.Concurrent;
using OilSlick.Archive;
using OilSlick.Detection;
using OilSlick.Domain;
using OilSlick.Products;

namespace OilSlick.Pipeline;

/// <summary>A silo's open runs and loaded methods, shared by all its grains.</summary>
internal sealed class Workshop(ArchiveStore archive, ProductStore products, ComputePool pool) : IDisposable
{
    private readonly ConcurrentDictionary<DetectionOptions, Lazy<IDetectionMethod>> methods = new();
    private readonly Leases<LocalRun> runs = new();

    public ProductStore Products => products;

    /// <summary>Opens a source just far enough to tell which scene and which run it is.</summary>
    public Task<(Scene Scene, PendingRun Run)> IdentifyAsync(SceneRequest request) => ComputeAsync(() =>
    {
        using var files = new LocalFiles(products);
        return files.Guard(() =>
        {
            var local = files.Of(request);
            using var product = ProductReader.Open(local.Source, local.Read.For(local.Detection.Method));
            var scene = Identity.SceneOf(product.Info, request);
            var method = MethodFor(request.Detection, local.Source, product.Info.Traits.Sensor);
            return (scene, new PendingRun(scene.Id, Identity.OfRun(scene.Id, request, method), request.ToJson()));
        });
    });

    /// <summary>Does one step on a compute thread, opening the attempt if this silo has not seen it.</summary>
    public Task<T> RunAsync<T>(string attemptId, string request, Func<OpenRun, T> step) => ComputeAsync(() =>
    {
        using var lease = runs.Take(attemptId, () => Open(attemptId, SceneRequest.Parse(request)));
        return lease.Value.Files.Guard(() => step(lease.Value.Run));
    });

    /// <summary>Closes an attempt here, and deletes what it staged.</summary>
    public void Close(string attemptId)
    {
        runs.Drop(idle => idle.Where(id => id == attemptId));
        StagedRun.Delete(archive.Blobs, attemptId);
    }

    /// <summary>Closes the attempts that this silo did tiles of, and that have since ended on another.</summary>
    public void CloseEnded()
    {
        if (!runs.IsEmpty)
        {
            var latest = archive.Scenes.LatestAttempts();
            runs.Drop(idle => idle.Where(id => !latest.Contains(id)));
        }
    }

    public IDetectionMethod MethodFor(DetectionOptions options)
    {
        try
        {
            return methods.GetOrAdd(options, _ => new(() => Load(options))).Value;
        }
        catch
        {
            // The model may be mended, or its store come back.
            methods.TryRemove(options, out _);
            throw;
        }
    }

    public void Dispose() => runs.Drop(idle => idle);

    private IDetectionMethod MethodFor(DetectionOptions options, string source, Sensor sensor) =>
        MethodFor(options.For(source, sensor, () => MethodFor(options).Name == DetectionOptions.OpticalMethod));

    private IDetectionMethod Load(DetectionOptions options)
    {
        using var files = new LocalFiles(products);
        return files.Guard(() => MethodCatalog.Create(options with { ModelFile = files.PathOf(options.ModelFile) }));
    }

    // GDAL cannot tell a store that is away from a damaged file.
    private Task<T> ComputeAsync<T>(Func<T> work) => pool.RunAsync(() =>
    {
        var earlier = archive.Blobs.LatestOutage;
        try
        {
            return work();
        }
        catch (InputException) when (archive.Blobs.LatestOutage is { } outage && outage != earlier)
        {
            throw new TryLaterException(outage.Message);
        }
    });

    private LocalRun Open(string attemptId, SceneRequest request)
    {
        var files = new LocalFiles(products);
        try
        {
            IDetectionMethod Method(Sensor sensor) => MethodFor(request.Detection, request.Shown, sensor);
            return new(files, files.Guard(() => new OpenRun(attemptId, files.Of(request), Method, archive.Blobs)));
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    private sealed record LocalRun(LocalFiles Files, OpenRun Run) : IDisposable
    {
        public void Dispose()
        {
            Run.Dispose();
            Files.Dispose();
        }
    }
}
