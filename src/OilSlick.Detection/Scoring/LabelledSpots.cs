using OilSlick.Detection.Statistical;
using OilSlick.Detection.Training;
using OilSlick.Imaging;

namespace OilSlick.Detection.Scoring;

/// <summary>
/// An image's dark spots, sorted by its labels. Sets outline no look-alikes, so a spot that misses the oil counts as one.
/// The spots are always those of Brekke and Solberg's detector, so every method is asked about the same ones.
/// </summary>
internal sealed record LabelledSpots(IReadOnlyList<RunMask> Oil, IReadOnlyList<RunMask> LookAlikes)
{
    public const string OilKept = "oil_spots_kept";
    public const string LookAlikesRejected = "look_alikes_rejected";

    /// <summary>A spot is oil, or is claimed by a method, if this share of it is. One with less oil is in doubt, and left out.</summary>
    private const double LeastShare = 0.25;

    public IEnumerable<(RunMask Mask, bool IsOil)> All =>
        Oil.Select(spot => (spot, true)).Concat(LookAlikes.Select(spot => (spot, false)));

    public static LabelledSpots Of(LabelledImage image)
    {
        using var view = new ImageView(image);
        return image.Flat is null ? Of(image, view) : new([], []);
    }

    /// <summary>Leaves the view prepared for measuring the spots.</summary>
    public static LabelledSpots Of(LabelledImage image, ImageView view) => Among(image, view.Candidates(new DarkSpotDetector()));

    /// <summary>Sorts any other objects in the same way.</summary>
    public static LabelledSpots Among(LabelledImage image, IEnumerable<RunMask> objects)
    {
        var spots = objects.Select(spot => (Mask: spot, Overlap: image.Overlap(spot)))
            .Where(spot => 2 * spot.Overlap.Labelled > spot.Mask.Area).ToList();
        return new(
            [.. spots.Where(spot => spot.Overlap.Oil >= LeastShare * spot.Overlap.Labelled).Select(spot => spot.Mask)],
            [.. spots.Where(spot => spot.Overlap.Oil == 0).Select(spot => spot.Mask)]);
    }

    /// <param name="predicted">At the working size, with 1 for oil.</param>
    public Measure[] Score(Raster<byte> predicted)
    {
        return
        [
            new(OilKept, Oil.Count(IsClaimed), Oil.Count),
            new(LookAlikesRejected, LookAlikes.Count(spot => !IsClaimed(spot)), LookAlikes.Count),
        ];

        bool IsClaimed(RunMask spot) => MaskScore.Count(spot, predicted, MaskScore.Oil) >= LeastShare * spot.Area;
    }
}
