namespace OilSlick.Seeps;

/// <summary>Decides what a site is, from the slicks that start there and from what users know of the place.</summary>
internal static class SiteAssessment
{
    // Every piece of a broken slick has two ends, so only a part of those downstream of a seep lead straight back to it.
    private const double TrailShare = 1.0 / 3;

    /// <summary>Null where the site is only the tails of another's slicks.</summary>
    public static Seep? Assess(Site site, Tally tally, Landmarks landmarks)
    {
        var fan = Fan.Of(site.Catchment, tally.Sample);
        if (fan == FanShape.Tails)
        {
            return null;
        }

        var pValue = fan == FanShape.Spread ? site.PValue : Math.Max(site.PValue, site.ChanceOnLane);
        var seep = TalliedSeep.From(site.Catchment, tally, site.Looks, site.OpticalLooks) with
        {
            PValue = pValue,
            Confidence = Site.ConfidenceAt(pValue),
        };
        if (fan != FanShape.Spread && IsOnTrailOfNeighbour(site, tally.Sample))
        {
            seep = seep.Doubted(Confidence.Low, "Many of its slicks lead back to a stronger source, so these may be their tails.");
        }
        else if (fan == FanShape.Fixed)
        {
            seep = seep.Doubted(Confidence.Medium, "Both ends of its slicks recur, as they do over a shoal or in a wind shadow.");
        }

        return landmarks.Annotate(seep, tally.Sample);
    }

    private static bool IsOnTrailOfNeighbour(Site site, IReadOnlyList<Origin> detections) => site.StrongerNeighbours.Any(neighbour =>
        detections.Count(origin => origin.FarEnd is { } farEnd && neighbour.Contains(farEnd)) >= TrailShare * detections.Count);

    private static Seep Doubted(this Seep seep, Confidence highest, string reason) =>
        seep.Confidence > highest ? seep.Noting(reason) with { Confidence = highest } : seep;
}
