namespace OilSlick.Seeps;

/// <summary>
/// How often origins fall in the discs round a peak, and so how likely chance is to give the peak's sum. Each test pools the
/// peak's disc with the others and shares their origins out evenly, so a background known from few origins is not over-trusted.
/// Discs on other sources are left out, so that one seep does not hide the next.
/// </summary>
internal sealed class Background
{
    private const int DiscsInFirstRing = 6;

    // A peak is picked for being high, and lanes vary along their length.
    private const double MinLineContrast = 1.25;

    // At the end of a lane the spoke is the only guard, and one that runs a few degrees off the lane loses a fifth of its worth.
    private const double MinSpokeContrast = 1.5;

    // The densest line through an even sea is about this many times as dense as the rest.
    private const double UsualLineContrast = 2.5;
    private const double MaxLaneCaution = 5;

    // So many hits of even worth steady the mean worth of a background that has few.
    private const double PriorHits = 10;

    // Discs that are nearly always hit no longer tell how dense the origins are.
    private const double MaxHitShare = 0.95;

    private readonly Scale scale;
    private readonly NodeSum sum;
    private readonly Disc[] discs;
    private readonly bool arePassesKnown;

    public Background(RecurrenceField field, int scaleIndex, Peak peak, Peaks peaks)
    {
        (scale, sum) = (field.Scales[scaleIndex], peak.Sum);
        var sources = peaks.Within(peak.Position, scale.MaskReachM)
            .Where(other => other.IsCompact && other != peak)
            .Select(other => Wgs84.Offset(peak.Position, other.Position))
            .ToArray();
        var (origins, rosette) = (field.OriginsAt(scaleIndex), new Rosette(peak.Position, scale.StepM));
        var assumed = field.AssumedLooks.At(peak.Position).Passes;
        Passes = Math.Max(sum.Passes, field.Looks.At(peak.Position).Passes + assumed);

        // Where the rings reach beyond the assumed view, the peak's own passes are most of those that are assumed to have looked.
        arePassesKnown = assumed == 0 || scale.Rings * scale.StepM <= AssumedCoverage.ViewM;
        discs = new Disc[Rosette.Bearings * scale.Rings];
        for (var bearing = 0; bearing < Rosette.Bearings; bearing++)
        {
            var (east, north) = Rosette.Headings[bearing];
            for (var ring = 1; ring <= scale.Rings; ring++)
            {
                var centre = rosette.At(bearing, ring);
                var exposure = Math.Min(1, (double)(field.Looks.At(centre).Passes + assumed) / Passes);
                if (exposure > 0 && !IsNearAny(sources, ring * scale.StepM * east, ring * scale.StepM * north))
                {
                    var there = origins.At(centre);
                    discs[bearing * scale.Rings + ring - 1] = new(there.Passes, Kernel.Worth(there), exposure);
                }
            }
        }

        Wide = Enumerable.Range(1, scale.Rings).Select(Ring).Aggregate((a, b) => a + b);
    }

    /// <summary>The passes that may have shown an origin at the peak.</summary>
    public int Passes { get; }

    /// <summary>The origins in a square kilometre in one pass, in the peak's disc and its rings together.</summary>
    public double OriginsPerKm2
    {
        get
        {
            var hitShare = (Wide.Hits + sum.Passes) / (Wide.Exposure + 1) / Passes;
            return -Math.Log(1 - Math.Min(hitShare, MaxHitShare)) / scale.DiscKm2;
        }
    }

    /// <summary>That this one place would have such a sum, were origins as dense here as in all the rings.</summary>
    public double ChanceOfCount => Chance(Wide, 1);

    /// <summary>That a patch or the end of a lane would give such a peak: the worst of the first ring and of every spoke.</summary>
    public double ChanceOfShape => Math.Max(
        Chance(Filled(Ring(1), DiscsInFirstRing, Wide), scale.MinContrast),
        Chance(Densest(Enumerable.Range(0, Rosette.Bearings).Select(way => Filled(Spoke(way), scale.Rings, Wide))), MinSpokeContrast));

    /// <summary>
    /// That this one place on a lane or a front would give such a peak: the worst of every line through it.
    /// It counts several times over where that line plainly is a lane, since a few discs understate how lanes bunch.
    /// </summary>
    public double ChanceOnLine
    {
        get
        {
            var densest = Densest(Enumerable.Range(0, Rosette.Bearings / 2)
                .Select(bearing => Spoke(bearing) + Spoke(bearing + Rosette.Bearings / 2))
                .Select(line => Filled(line, 2 * scale.Rings, line.Rate > Wide.Rate ? line : Wide)));
            var prominence = densest.Hits / (UsualLineContrast * Wide.Rate * densest.Exposure + 1);
            return Chance(densest, MinLineContrast) * Math.Clamp(prominence * prominence, 1, MaxLaneCaution);
        }
    }

    private Disc Wide { get; }

    private bool IsNearAny((double EastM, double NorthM)[] sources, double eastM, double northM)
    {
        var limit = scale.MaskM * scale.MaskM;
        foreach (var source in sources)
        {
            if ((source.EastM - eastM) * (source.EastM - eastM) + (source.NorthM - northM) * (source.NorthM - northM) < limit)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A ring's discs overlap, so together they count as only as many as would fit.</summary>
    private Disc Ring(int ring)
    {
        var all = default(Disc);
        for (var bearing = 0; bearing < Rosette.Bearings; bearing++)
        {
            all += discs[bearing * scale.Rings + ring - 1];
        }

        return all * ((double)DiscsInFirstRing * ring / Rosette.Bearings);
    }

    private Disc Spoke(int bearing)
    {
        var all = default(Disc);
        for (var ring = 0; ring < scale.Rings; ring++)
        {
            all += discs[bearing * scale.Rings + ring];
        }

        return all;
    }

    /// <summary>So many whole discs, like a pattern where they are masked or were not looked at.</summary>
    private static Disc Filled(Disc seen, int count, Disc pattern) =>
        pattern.Exposure > 0 ? seen + pattern * ((count - seen.Exposure) / pattern.Exposure) : seen;

    private static Disc Densest(IEnumerable<Disc> strips) => strips.MaxBy(strip => strip.Worth);

    /// <summary>The peak's disc can hold no more hits than there are passes, nor more than the pool has.</summary>
    private double Chance(Disc others, double contrast)
    {
        var pooled = sum.Passes + others.Hits;
        var passes = arePassesKnown ? Math.Min(Passes, pooled) : pooled;
        var meanWorth = (others.Worth + PriorHits / 2) / (others.Hits + PriorHits);
        var model = new NullModel(passes, Math.Min(passes, pooled * contrast / (contrast + others.Exposure)), meanWorth);
        return model.ChanceOf(Kernel.Worth(sum));
    }

    /// <summary>One or more discs: the passes that hit each, the worth of those hits, and their looks in units of the peak's.</summary>
    private readonly record struct Disc(double Hits, double Worth, double Exposure)
    {
        public double Rate => Exposure > 0 ? Hits / Exposure : 0;

        public static Disc operator +(Disc a, Disc b) => new(a.Hits + b.Hits, a.Worth + b.Worth, a.Exposure + b.Exposure);

        public static Disc operator *(Disc disc, double factor) => new(disc.Hits * factor, disc.Worth * factor, disc.Exposure * factor);
    }
}
