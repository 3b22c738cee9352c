namespace OilSlick.Seeps;

/// <summary>Links the slicks of one scene to their seeps, settles which end of each is its origin, and names its likely source.</summary>
/// <param name="seepsNear">Those whose catchments are centred within <see cref="SearchM"/> of a point.</param>
/// <param name="edge">Of the scene.</param>
/// <param name="brightTargets">Of the scene.</param>
/// <param name="originsIn">Finds the origins in a box that the scene gave as evidence. Null where no seeps are kept.</param>
internal sealed class SlickAttribution(
    Func<GeoPoint, IEnumerable<Seep>> seepsNear,
    SeaEdge edge,
    IEnumerable<BrightTarget> brightTargets,
    Func<GeoBox, List<Origin>>? originsIn)
{
    private const double LikelyVesselScore = 0.5;

    private readonly PointIndex<BrightTarget> targets = new(brightTargets, target => target.Position, SlickOrigins.BrightTargetReachM);

    public static double SearchM => Scale.Standard[^1].CatchmentM;

    /// <param name="slick">As detected, with its review and vessels.</param>
    public Slick Attribute(Slick slick)
    {
        var freeTips = slick.Tips.Where(tip => !edge.Cuts(tip)).ToList();
        if (slick.Review == Review.Rejected)
        {
            return FromOrigin(slick, freeTips, source: null) with { NoSeepReason = "It was rejected, so it is no evidence of a seep." };
        }

        var seeps = freeTips
            .SelectMany(SeepsAt)
            .DistinctBy(seep => seep.Id)
            .OrderByDescending(seep => (seep.Confidence, seep.Detections))
            .ThenBy(seep => seep.Id, StringComparer.Ordinal)
            .ToList();
        var source = seeps.Find(IsSource);
        var isShipped = HasShipAt(slick.Head.Position) || HasShipAt(slick.Tail.Position)
            || slick.Vessels is [{ Score: >= LikelyVesselScore }, ..];
        return FromOrigin(slick, freeTips, source) with
        {
            SeepIds = seeps.ConvertAll(seep => seep.Id),
            Source = source?.Source ?? (isShipped ? OilSource.Vessel : null),
            NoSeepReason = seeps.Count == 0 && originsIn is not null ? WhyNoSeep(slick, freeTips, isShipped) : null,
        };
    }

    private static bool IsSource(Seep seep) => seep.Confidence > Confidence.Low || seep.Source == OilSource.Infrastructure;

    private IEnumerable<Seep> SeepsAt(GeoPoint tip) => seepsNear(tip).Where(seep => seep.Catchment.Contains(tip));

    private bool HasSourceAt(GeoPoint tip) => SeepsAt(tip).Any(IsSource);

    private bool HasShipAt(GeoPoint tip) => targets.Within(tip, SlickOrigins.BrightTargetReachM).Count > 0;

    private Slick FromOrigin(Slick slick, List<GeoPoint> freeTips, Seep? source) => StartsAtHead(slick, freeTips, source)
        ? slick
        : slick with { Head = slick.Tail, Tail = slick.Head, Centreline = [.. slick.Centreline.Reverse()] };

    /// <summary>The first kind of evidence that tells the two ends apart decides.</summary>
    private bool StartsAtHead(Slick slick, List<GeoPoint> freeTips, Seep? source)
    {
        var (head, tail) = (slick.Head.Position, slick.Tail.Position);
        if (freeTips.Contains(head) != freeTips.Contains(tail))
        {
            return freeTips.Contains(head);
        }

        if (source is not null && source.Catchment.Contains(head) && source.Catchment.Contains(tail))
        {
            return Wgs84.DistanceM(source.Position, head) <= Wgs84.DistanceM(source.Position, tail);
        }

        if (source is not null && HasSourceAt(head) != HasSourceAt(tail))
        {
            return HasSourceAt(head);
        }

        if (HasShipAt(head) != HasShipAt(tail))
        {
            return HasShipAt(head);
        }

        var driftLogOdds = originsIn is null ? 0 : new SceneDrift(originsIn, HasSourceAt).HeadLogOdds(slick);
        return SlickOrigins.HeadLogOdds(slick) + driftLogOdds >= 0;
    }

    private string WhyNoSeep(Slick slick, List<GeoPoint> freeTips, bool isShipped)
    {
        if (freeTips.Count == 0)
        {
            return "It ends only at a coast, a cloud or the edge of the scene, so it may start out of sight.";
        }

        if (isShipped)
        {
            return "It lies at a ship or along a ship's track, and slicks do not recur at its tips.";
        }

        var (claim, distanceM) = freeTips
            .SelectMany(seepsNear, (tip, seep) => (Seep: seep, DistanceM: Wgs84.DistanceM(tip, seep.Catchment.Centre)))
            .Where(near => near.Seep.Confidence == Confidence.High)
            .OrderBy(near => near.DistanceM)
            .FirstOrDefault();
        if (claim is not null)
        {
            return $"Its nearest tip is {distanceM:0} m from a seep whose slicks start within {claim.Catchment.RadiusM:0} m. "
                + "It may be a piece of a slick from there.";
        }

        return freeTips.Count < slick.Tips.Count
            ? "It runs out of sight at one tip, and slicks do not recur at the rest more than chance allows."
            : "Slicks do not recur at its tips more than chance allows.";
    }
}
