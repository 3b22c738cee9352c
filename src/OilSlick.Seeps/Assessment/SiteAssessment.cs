namespace OilSlick.Seeps;

/// <summary>Decides what a site is, from the slicks that start there and from what users know of the place.</summary>
internal static class SiteAssessment
{
    // Every piece of a broken slick has two ends, so only a part of those downstream of a seep lead straight back to it.
    private const double TrailShare = 1.0 / 3;

    private const int MinClaimDetections = 3;

    /// <summary>Its confidence is yet to be graded. Null where the site is only the tails of another's slicks.</summary>
    public static Seep? Assess(Site site, Tally tally, Landmarks landmarks)
    {
        var fan = Fan.Of(site.Catchment, tally.Sample);
        if (fan == FanShape.Tails)
        {
            return null;
        }

        var mayBeLane = fan != FanShape.Spread;
        var seep = TalliedSeep.From(site.Catchment, tally, site.Looks, site.OpticalLooks) with
        {
            PValue = site.Chances.PValue(mayBeLane),
            ExpectedByChance = site.Chances.Expected(mayBeLane),
        };
        if (fan != FanShape.Spread && IsOnTrailOfNeighbour(site, tally.Sample))
        {
            seep = seep.Doubted(Confidence.Low, "Many of its slicks lead back to a stronger source, so these may be their tails.");
        }
        else if (fan == FanShape.Fixed)
        {
            seep = seep.Doubted(Confidence.Medium, "Both ends of its slicks recur, as they do over a shoal or in a wind shadow.");
        }
        else if (tally.Detections < MinClaimDetections)
        {
            seep = seep.Doubted(Confidence.Medium, "Two slicks that start at one spot may be one slick, seen twice.");
        }

        return landmarks.Annotate(seep, tally.Sample);
    }

    private static bool IsOnTrailOfNeighbour(Site site, IReadOnlyList<Origin> detections) => site.StrongerNeighbours.Any(neighbour =>
        detections.Count(origin => origin.FarEnd is { } farEnd && neighbour.Contains(farEnd)) >= TrailShare * detections.Count);

    private static Seep Doubted(this Seep seep, Confidence highest, string reason) => seep.Noting(reason) with { MaxConfidence = highest };
}
