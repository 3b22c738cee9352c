using OilSlick.Domain;

namespace OilSlick.Testing;

/// <summary>A source, in kilometres from a sea's centre, whose oil surfaces with a normal scatter on a share of the days.</summary>
internal sealed record Vent(double EastKm, double NorthKm, double Rate, double ScatterKm = 0.4);

/// <summary>
/// Draws the slicks of a run of scenes with no pixels: seeps, and the things that recur without being seeps.
/// Counts are means for a scene.
/// </summary>
internal sealed record SyntheticSea(GeoPoint Centre)
{
    public double SideKm { get; init; } = 60;

    public IReadOnlyList<Vent> Vents { get; init; } = [];

    /// <summary>How far slicks stray from heading north-east: a full turn for a fan, little for a steady current.</summary>
    public double HeadingSpreadRad { get; init; } = Math.Tau;

    /// <summary>The share of seep slicks that break in two, and so have two more ends.</summary>
    public double BrokenShare { get; init; }

    public double Scattered { get; init; }

    /// <summary>Families of a dozen look-alikes within a few kilometres, in a new place each time.</summary>
    public double Families { get; init; }

    /// <summary>Look-alikes that keep to one place, with a scatter of 5 km.</summary>
    public double InPatch { get; init; }

    public double InLane { get; init; }

    public double LaneScatterKm { get; init; } = 0.9;

    /// <summary>Slicks are cut where the view ends, as at a coast or the edge of a swath that is the same on every pass.</summary>
    public double? EastEdgeKm { get; init; }

    /// <summary>The share of scenes that see only the western half.</summary>
    public double HalfSeenShare { get; init; }

    public Sketch Sketch => new(Centre);

    public IEnumerable<SceneRun> Runs(int count, int seed)
    {
        var random = new Random(seed);
        var laneHeading = random.NextDouble() * Math.PI;
        for (var day = 0; day < count; day++)
        {
            var eastKm = random.NextDouble() < HalfSeenShare ? 0 : EastEdgeKm ?? SideKm / 2;
            var sea = Sketch.Rectangle(-SideKm / 2, -SideKm / 2, eastKm, SideKm / 2);
            var slicks = SeepSlicks(random).Concat(OtherSlicks(random, laneHeading)).Select(track => Seen(track, eastKm, random));
            yield return Sketch.Run($"{seed}-{day}", Sketch.Day(day), new(sea, sea), slicks.OfType<Slick>());
        }
    }

    private IEnumerable<Track> SeepSlicks(Random random)
    {
        foreach (var vent in Vents.Where(vent => random.NextDouble() < vent.Rate))
        {
            var (eastKm, northKm) = (vent.EastKm + vent.ScatterKm * random.Normal(), vent.NorthKm + vent.ScatterKm * random.Normal());
            var track = new Track(eastKm, northKm, Math.PI / 4 + HeadingSpreadRad * (random.NextDouble() - 0.5), random.Between(2, 14));
            var breakKm = random.NextDouble() < BrokenShare ? random.Between(0.2, 0.7) * track.LengthKm : track.LengthKm;
            yield return track.Part(0, breakKm);
            yield return track.Part(breakKm + 0.6, track.LengthKm);
        }
    }

    private IEnumerable<Track> OtherSlicks(Random random, double laneHeading)
    {
        double Anywhere() => random.Between(-0.6, 0.6) * SideKm;
        Track Near(double eastKm, double northKm, double scatterKm) => new(
            eastKm + scatterKm * random.Normal(),
            northKm + scatterKm * random.Normal(),
            random.Between(0, Math.Tau),
            random.Between(1, 10));
        IEnumerable<Track> Family(double eastKm, double northKm) => random.Times(12).Select(_ => Near(eastKm, northKm, 2));
        Track Discharge()
        {
            var (alongKm, acrossKm, (east, north)) = (Anywhere(), LaneScatterKm * random.Normal(), Math.SinCos(laneHeading));
            var heading = laneHeading + Math.PI * random.Next(2) + 0.02 * random.Normal();
            return new(alongKm * east + acrossKm * north, alongKm * north - acrossKm * east, heading, random.Between(5, 25));
        }

        return random.Times(Scattered).Select(_ => Near(Anywhere(), Anywhere(), 0))
            .Concat(random.Times(Families).SelectMany(_ => Family(Anywhere(), Anywhere())))
            .Concat(random.Times(InPatch).Select(_ => Near(-8, 6, 5)))
            .Concat(random.Times(InLane).Select(_ => Discharge()));
    }

    /// <summary>The part in view. One image tells the origin from the tail only a little better than a coin does.</summary>
    private Slick? Seen(Track track, double eastKm, Random random)
    {
        var (east, north) = Math.SinCos(track.Heading);
        double[] eastward = [(-SideKm / 2 - track.EastKm) / east, (eastKm - track.EastKm) / east];
        double[] northward = [(-SideKm / 2 - track.NorthKm) / north, (SideKm / 2 - track.NorthKm) / north];
        var fromKm = Math.Max(0, Math.Max(eastward.Min(), northward.Min()));
        var toKm = Math.Min(track.LengthKm, Math.Min(eastward.Max(), northward.Max()));
        if (toKm - fromKm < 0.3)
        {
            return null;
        }

        GeoPoint Along(double km) => Sketch.At(track.EastKm + km * east, track.NorthKm + km * north);
        return random.NextDouble() < 0.6 ? Sketch.Slick(Along(fromKm), Along(toKm)) : Sketch.Slick(Along(toKm), Along(fromKm));
    }

    private readonly record struct Track(double EastKm, double NorthKm, double Heading, double LengthKm)
    {
        public Track Part(double fromKm, double toKm) =>
            new(EastKm + fromKm * Math.Sin(Heading), NorthKm + fromKm * Math.Cos(Heading), Heading, toKm - fromKm);
    }
}
