using OilSlick.Archive;
using OilSlick.Detection;
using OilSlick.Domain;
using OilSlick.Imaging;
using OilSlick.Products;

namespace OilSlick.Pipeline;

/// <summary>One attempt at a run, open on this silo: the work of each step. The grains decide what runs when, and where.</summary>
internal sealed class OpenRun : IDisposable
{
    private readonly SceneRequest request;
    private readonly IDetectionMethod method;
    private readonly BlobStore blobs;
    private readonly Product product;
    private readonly WorkingScene scene;
    private readonly StagedRun staged;
    private readonly StagedView view;

    public OpenRun(string attemptId, SceneRequest request, Func<Sensor, IDetectionMethod> methodFor, BlobStore blobs)
    {
        (this.request, this.blobs) = (request, blobs);
        product = ProductReader.Open(request.Source, request.Read.For(request.Detection.Method));
        try
        {
            method = methodFor(product.Info.Traits.Sensor);
            scene = WorkingScene.Open(product, request.Read with { KeepsFinePixels = method.KeepsFinePixels });
        }
        catch
        {
            product.Dispose();
            throw;
        }

        staged = new(blobs, attemptId, scene.Bounds, method.Preparation?.BlockSize ?? int.MaxValue);
        view = new(scene, staged);
    }

    public RunPlan Plan() =>
        new(
            staged.Levels.Chunks,
            method.Preparation is null ? [] : staged.Prepared.Chunks,
            [.. scene.Bounds.Tiles(request.TileSize, request.TileSize)]);

    /// <summary>Stages one window of a pass, and returns its sums.</summary>
    public long[] Stage(Pass pass, PixelRect window) => pass == Pass.Read ? Read(window) : Prepare(window);

    /// <summary>Adds up the sums of a pass, for the later steps to read, and returns the total.</summary>
    public long[] Total(Pass pass, IReadOnlyList<long[]> sums)
    {
        var total = new long[sums.Select(part => part.Length).DefaultIfEmpty().Max()];
        foreach (var part in sums)
        {
            for (var i = 0; i < part.Length; i++)
            {
                total[i] += part[i];
            }
        }

        staged.WriteSums(pass, total);
        return total;
    }

    public RunMask Segment(PixelRect tile) => method.Segment(view, tile);

    public IReadOnlyList<RunMask> Stitch(IEnumerable<RunMask> fragments) => method.Group(view, RunMask.Union(fragments));

    public Verdict? Classify(RunMask darkObject) => method.Classify(view, darkObject);

    /// <summary>Locates the slicks and draws the pictures that were asked for.</summary>
    public SceneRun Finish(PendingRun run, IReadOnlyList<DetectedObject> passed)
    {
        var objects = method.Select(view, passed).OrderBy(found => found.Mask.Runs[0]).ToList();
        var oil = RunMask.Union(objects.Select(found => found.Mask));
        var findings = view.Sea.Findings(oil);
        var pictures = new ScenePictures(blobs, run.RunId);
        if (request.DrawsQuickLook)
        {
            pictures.DrawQuickLook(scene, view, staged.Levels.Chunks, objects.Select(found => found.Mask), findings.DarkPixels);
        }

        if (request.DrawsMask)
        {
            pictures.DrawMask(oil, product.Info, scene);
        }

        var locator = new SlickLocator(scene, view.Sea, run.SceneId, product.Info.Time, method.Name);
        var slicks = objects.Select((found, index) => locator.Locate(Identity.OfSlick(run.RunId, index), found)).ToList();

        // An archive may outlive its sources, so its slicks' pictures are cut now.
        if (request.OneOffName is null && product.Grid is { } grid && slicks.Count > 0)
        {
            var painter = new SlickPainter(view, scene, grid);
            SlickPictureStore.Write(blobs, run.RunId, slicks.Select(slick => (slick.Id, painter.Paint(slick))));
        }

        return new(
            run.RunId,
            new(run.SceneId, request.Source, product.Info.Time, product.Info.Mission, product.Info.Footprint),
            method.Name,
            slicks,
            findings.Look,
            [.. view.Sea.BrightTargets.Select(target => new BrightTarget(scene.Locate(target.Position), target.ContrastDb))],
            [.. scene.Notes, .. view.Sea.Notes, .. method.Notes(view), .. findings.Notes])
        {
            DarkAreas = findings.DarkAreas,
        };
    }

    public void Dispose()
    {
        scene.Dispose();
        product.Dispose();
    }

    private long[] Read(PixelRect window)
    {
        using var strip = new Raster<ushort>(window);
        staged.WriteSurvey(window, scene.ReadStrip(strip));
        staged.Levels.Write(strip);
        return LevelHistogram.Count(strip.Pixels);
    }

    private long[] Prepare(PixelRect window)
    {
        using var block = new Raster<byte>(window);
        var sums = method.Preparation!.Prepare(view, block);
        staged.Prepared.Write(block);
        return sums;
    }
}
