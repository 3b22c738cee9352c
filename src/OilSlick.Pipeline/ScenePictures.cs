using OilSlick.Archive;
using OilSlick.Domain;
using OilSlick.Imaging;
using OilSlick.Products;

namespace OilSlick.Pipeline;

/// <summary>A run's PNG pictures, in the archive's blobs.</summary>
internal sealed class ScenePictures(BlobStore blobs, string runId)
{
    private readonly string quickLookName = $"pictures/{runId}/quick-look.png";
    private readonly string maskName = $"pictures/{runId}/mask.png";

    public Stream OpenQuickLook() => blobs.OpenRead(quickLookName);

    public Stream OpenMask() => blobs.OpenRead(maskName);

    public void Delete() => blobs.DeleteAll($"pictures/{runId}");

    /// <summary>In the sensor's geometry, but flipped where that brings north nearer the top and east nearer the right.</summary>
    public void DrawQuickLook(
        WorkingScene located, StagedView scene, IEnumerable<PixelRect> strips, IEnumerable<RunMask> slicks, RunMask darkAreas)
    {
        var factor = QuickLook.ReductionFor(scene.Bounds);
        using var picture = new Raster<byte>(QuickLook.Reduce(scene.Bounds, factor));
        foreach (var strip in strips)
        {
            using var levels = scene.ReadPicture(strip);
            QuickLook.Draw(levels, factor, scene.Histogram, picture);
        }

        QuickLook.Outline(darkAreas, factor, picture, QuickLook.DarkAreaColour);
        foreach (var slick in slicks)
        {
            QuickLook.Outline(slick, factor, picture);
        }

        var (mirrored, upsideDown) = located.IsLocated ? (Step(located, 1, 0).EastM < 0, Step(located, 0, 1).NorthM > 0) : (false, false);
        blobs.Write(quickLookName, stream => QuickLook.WritePng(picture, stream, mirrored, upsideDown));
    }

    /// <summary>At the source's size: 1 for oil and 0 otherwise.</summary>
    public void DrawMask(RunMask oil, ProductInfo source, WorkingScene scene) => blobs.Write(maskName, stream =>
        PngEncoder.Write(stream, source.Width, source.Height, palette: [], (line, row) =>
        {
            row.Clear();
            foreach (var run in oil.Row(line / scene.FactorY))
            {
                row[(run.Start * scene.FactorX)..Math.Min(row.Length, run.End * scene.FactorX)].Fill(1);
            }
        }));

    private static (double EastM, double NorthM) Step(WorkingScene scene, int columns, int rows)
    {
        var centre = scene.Bounds.Centre;
        return Wgs84.Offset(scene.Locate(centre), scene.Locate(new(centre.X + columns, centre.Y + rows)));
    }
}
