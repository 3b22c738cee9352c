using OilSlick.Domain;

namespace OilSlick.Testing;

/// <summary>
/// Draws the slicks of a seep field with no pixels: 50 seeps in 25 x 60 km, a quarter of them under 1 km from the next. All slicks
/// of a pass drift alike and start a little to the same side, and many break, so that a pass has about 170 ends.
/// </summary>
internal sealed record CrowdedField(GeoPoint Centre, int Seed)
{
    private const int Singles = 44;
    private const int Twins = 6;

    /// <summary>Multiplies every length. Deeper water has wider scatter, and its seeps are told apart only at wider spacing.</summary>
    public double Stretch { get; init; } = 1;

    /// <summary>Moves each pass by some kilometres: the same slicks, and no seep.</summary>
    public bool IsScrambled { get; init; }

    public Sketch Sketch => new(Centre);

    public List<Vent> Vents()
    {
        var (random, vents) = (new Random(Seed), new List<Vent>());
        Vent At(double eastKm, double northKm) => new(eastKm, northKm, random.Between(0.35, 0.95), Stretch * random.Between(0.08, 0.17));
        while (vents.Count < Singles)
        {
            var vent = At(Stretch * random.Between(-12.5, 12.5), Stretch * random.Between(-30, 30));
            if (vents.TrueForAll(other => double.Hypot(other.EastKm - vent.EastKm, other.NorthKm - vent.NorthKm) > 1.7 * Stretch))
            {
                vents.Add(vent);
            }
        }

        foreach (var vent in vents[..Twins])
        {
            var ((east, north), apartKm) = (Math.SinCos(random.Between(0, Math.Tau)), Stretch * random.Between(0.7, 1));
            vents.Add(At(vent.EastKm + apartKm * east, vent.NorthKm + apartKm * north));
        }

        return vents;
    }

    public IEnumerable<SceneRun> Runs(int count)
    {
        var (vents, random) = (Vents(), new Random(-Seed - 1_000_000));
        for (var day = 0; day < count; day++)
        {
            // Six passes in ten drift with the prevailing current.
            var heading = random.NextDouble() < 0.6 ? 0.4 * random.Normal() - Math.PI / 2 : random.Between(0, Math.Tau);
            var (shiftKm, usualKm) = (Stretch * (IsScrambled ? 4 : 0.1), Stretch * random.Between(1.5, 8));
            var (eastKm, northKm) = (shiftKm * random.Normal(), shiftKm * random.Normal());
            var starts = vents
                .Where(vent => random.NextDouble() < vent.Rate)
                .Select(vent => (vent.EastKm + vent.ScatterKm * random.Normal(), vent.NorthKm + vent.ScatterKm * random.Normal()))
                .Concat(random.Times(15).Select(_ => (Stretch * random.Between(-15, 15), Stretch * random.Between(-32, 32))));
            var slicks = starts.SelectMany(start =>
                Pieces(random, (start.Item1 + eastKm, start.Item2 + northKm), heading, usualKm * Math.Exp(0.5 * random.Normal())));
            yield return Sketch.Run($"{Seed}-{day}", Sketch.Day(day), Sketch.Look(Stretch * 130), slicks);
        }
    }

    private IEnumerable<Slick> Pieces(Random random, (double EastKm, double NorthKm) start, double heading, double lengthKm)
    {
        var (east, north) = Math.SinCos(heading + 0.25 * random.Normal());
        GeoPoint Along(double km) => Sketch.At(start.EastKm + km * east, start.NorthKm + km * north);
        var breaksKm = random.Times(1).Select(_ => random.Between(0.2, 1) * lengthKm).Order().Append(lengthKm).ToList();
        var fromKm = 0.0;
        foreach (var toKm in breaksKm)
        {
            if (toKm > fromKm + 0.1 * Stretch)
            {
                var (origin, tail) = (Along(fromKm), Along(toKm));
                yield return random.NextDouble() < 0.6 ? Sketch.Slick(origin, tail) : Sketch.Slick(tail, origin);
            }

            fromKm = toKm + Stretch * random.Between(0.1, 0.6);
        }
    }
}
