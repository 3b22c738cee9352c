using System.Runtime.CompilerServices;
using OilSlick.Detection.Training;
using OilSlick.Imaging;

namespace OilSlick.Detection.Texture;

internal enum PixelClass
{
    Oil,

    /// <summary>Not labelled oil, in a stretch of sea about a kilometre wide that is dark: a lull, or the water beside a slick.</summary>
    LowWind,
    CleanSea,
}

/// <summary>A pixel's inputs, how many of its image's pixels it stands for, and whether it looks any darker than the sea.</summary>
internal sealed record PixelSample(float[] Inputs, PixelClass Class, double Pixels, bool LooksDark);

/// <summary>Draws pixels of the paper's three classes from a labelled image, where the paper had an analyst pick them.</summary>
internal static class PixelSampling
{
    // About 0.9 and 0.4 dB below the sea.
    private const float LowWindGrey = 0.9f * InputLayer.SeaGrey;
    private const float DarkGrey = 0.955f * InputLayer.SeaGrey;
    private const int CellPixels = 8;

    /// <summary>Outlines are loose, so pixels this near one are drawn as neither oil nor sea.</summary>
    private const int DoubtPixels = 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<PixelSample> Draw(LabelledImage image, bool retrievesWind, int ofEachClass, Random random)
    {
        using var view = new ImageView(image);
        using var layer = new InputLayer(view, image.Bounds, retrievesWind);
        using var oil = new Raster<byte>(image.Bounds.Grow(DoubtPixels, DoubtPixels), 0);
        for (var i = 0; i < image.Labels.Length; i++)
        {
            oil[i % image.Width, i / image.Width] = image.Labels[i] == LabelledImage.Oil ? (byte)1 : (byte)0;
        }

        using var core = GreyMorphology.Erode(oil, DoubtPixels, DoubtPixels);
        using var near = GreyMorphology.Dilate(oil, DoubtPixels, DoubtPixels);
        using var once = Neighbourhood.Filter(layer.Greys, default(MeanFilter));
        using var smooth = Neighbourhood.Filter(once, default(MeanFilter));
        using var wide = new Raster<float>(image.Bounds, 1);
        CellField.Moments(layer.Greys, image.Bounds, CellPixels).Means.Around((layer.Side, layer.Side)).Scale(wide);
        List<int>[] classes = [[], [], []];
        for (var i = 0; i < image.Labels.Length; i++)
        {
            if (Level.IsSea(image.Levels[i]) && image.Labels[i] != LabelledImage.Unlabelled && core.Pixels[i] == near.Pixels[i])
            {
                var kind = core.Pixels[i] != 0 ? PixelClass.Oil : wide.Pixels[i] < LowWindGrey ? PixelClass.LowWind : PixelClass.CleanSea;
                classes[(int)kind].Add(i);
            }
        }

        return
        [
            .. classes.SelectMany((pixels, kind) => Enumerable.Range(0, Math.Min(ofEachClass, pixels.Count))
                .Select(_ => Math.DivRem(pixels[random.Next(pixels.Count)], image.Width))
                .Select(at => new PixelSample(
                    layer.At(at.Remainder, at.Quotient), (PixelClass)kind, Math.Max(1, (double)pixels.Count / ofEachClass),
                    smooth[at.Remainder, at.Quotient] < DarkGrey))),
        ];
    }
}
