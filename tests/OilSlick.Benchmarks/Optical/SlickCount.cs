using OilSlick.Gdal;
using OilSlick.Imaging;

namespace OilSlick.Benchmarks;

/// <summary>
/// The two measures of Pisano 2011 (5.1), from masks. Oil with gaps of up to 8 pixels is one slick, and counts from 20 pixels.
/// It is found if any outline touches it. Outlines are grouped in the same way, and are false if they touch no oil.
/// </summary>
internal sealed record SlickCount(int Images, int Slicks, int Found, long OilPixels, long FoundPixels, int False)
{
    private const int Reach = 4;
    private const int SmallestPixels = 20;

    /// <param name="truths">Masks in which oil is 1.</param>
    /// <param name="foundFolder">Holds the masks that `detect` wrote, under the same names.</param>
    public static SlickCount Of(IEnumerable<string> truths, string foundFolder)
    {
        string Found(string truth) => Path.Combine(foundFolder, $"{Path.GetFileNameWithoutExtension(truth)}.png");
        var counts = truths.Select(truth => Of(truth, Found(truth))).ToList();
        return new(
            counts.Count,
            counts.Sum(count => count.Slicks),
            counts.Sum(count => count.Found),
            counts.Sum(count => count.OilPixels),
            counts.Sum(count => count.FoundPixels),
            counts.Sum(count => count.False));
    }

    private static SlickCount Of(string truthPath, string foundPath)
    {
        using Raster<byte> truth = Read(truthPath), found = Read(foundPath);
        var (oil, outlines) = (Groups(truth, found), Groups(found, truth));
        var slicks = oil.FindAll(slick => slick.Pixels >= SmallestPixels);
        return new(
            1,
            slicks.Count,
            slicks.Count(slick => slick.Shared > 0),
            oil.Sum(slick => slick.Pixels),
            oil.Sum(slick => slick.Shared),
            outlines.Count(outline => outline.Shared == 0));
    }

    private static List<(int Pixels, int Shared)> Groups(Raster<byte> mask, Raster<byte> other)
    {
        using var grown = GreyMorphology.Dilate(mask, Reach, Reach);
        return
        [
            .. from part in Components.Of(RunMask.FromNonZero(grown, grown.Bounds))
               let pixels = part.Runs.ToArray().SelectMany(run => Enumerable.Range(run.Start, run.Length).Select(x => (X: x, run.Y)))
                   .Where(at => mask[at.X, at.Y] != 0).ToList()
               select (pixels.Count, pixels.Count(at => other[at.X, at.Y] != 0)),
        ];
    }

    private static Raster<byte> Read(string path)
    {
        using var file = RasterFile.Open(path, ["PNG", "GTiff"]);
        using var pixels = new Raster<byte>(new(0, 0, file.Width, file.Height));
        file.Band(1).Read(0, 0, file.Width, file.Height, pixels.Pixels);
        var padded = new Raster<byte>(pixels.Bounds.Grow(Reach, Reach), 0);
        pixels.CopyTo(padded);
        return padded;
    }
}
