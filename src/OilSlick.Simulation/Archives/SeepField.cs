using System.Numerics;
using OilSlick.Domain;

namespace OilSlick.Simulation;

/// <param name="Name">Unique in its field.</param>
/// <param name="PositionM">Of its vent.</param>
/// <param name="Activity">The share of days on which it releases oil.</param>
internal sealed record SimulatedSeep(string Name, Vector2 PositionM, double Activity);

/// <summary>What stays the same from scene to scene: the seeps, and a shipping lane past them.</summary>
internal sealed class SeepField
{
    /// <summary>The deviation of where oil surfaces, east or north of its vent.</summary>
    private const double SurfacingScatterM = 250;

    // In a crowded field it has two parts: each seep's own, and a shift that the day's current gives them all.
    private const double CrowdedScatterM = 125;
    private const double CrowdedShiftM = 100;

    /// <summary>One seep in so many is the twin of the one before, so that a quarter have a neighbour within a kilometre.</summary>
    private const int SeepsPerTwin = 8;

    private readonly bool isCrowded;
    private readonly SeaGrid grid;
    private readonly Vector2 laneThroughM;
    private readonly double laneRadians;

    public SeepField(ArchivePlan plan)
    {
        var side = (int)Math.Round(plan.SizeKm * 1000 / plan.PixelM);
        (grid, isCrowded) = (new(side, side, plan.PixelM), plan.IsCrowded);
        var random = Draws.For(plan.Seed, -1);
        laneThroughM = 0.7f * grid.Anywhere(random);
        laneRadians = random.Angle();
        var seeps = new List<SimulatedSeep>();
        for (var i = 1; i <= plan.Seeps; i++)
        {
            if (isCrowded && i % SeepsPerTwin == 0)
            {
                var twinM = seeps[^1].PositionM + SlickTrack.Heading(random.Angle()) * (float)random.Uniform(700, 1000);
                seeps.Add(new($"Seep {i}", twinM, random.Uniform(0.5, 1)));
                continue;
            }

            // The loneliest of a few places, which keeps seeps apart for as long as there is room.
            var positionM = Enumerable.Range(0, isCrowded ? 2 : 6).Select(_ => 0.7f * grid.Anywhere(random))
                .MaxBy(at => seeps.Select(seep => Vector2.Distance(seep.PositionM, at)).DefaultIfEmpty().Min());
            seeps.Add(new($"Seep {i}", positionM, isCrowded ? random.Uniform(0.5, 1) : random.Uniform(0.3, 0.85)));
        }

        Seeps = seeps;
    }

    public IReadOnlyList<SimulatedSeep> Seeps { get; }

    /// <summary>One day's sea, and for each of its slicks the name of the seep, if any.</summary>
    public (SeaPlan Sea, IReadOnlyList<string?> SeepNames) Day(Random random)
    {
        // Wind speeds at sea follow a Weibull distribution of shape near 2. A survey of few passes picks those that show slicks.
        var speedMs = isCrowded ? random.Uniform(3.5, 7.5) : Math.Max(0.5, 6.5 * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / 2.3));
        var wind = new Wind(speedMs, random.Uniform(0, 360));
        var driftMs = SlickTrack.DriftMs(wind, new((float)random.Normal(0.1), (float)random.Normal(0.1)));
        var slicks = new List<(SlickTrack Track, string? Seep)>();

        // Strong wind mixes oil down, so slicks grow shorter and fainter, and above 12 m/s there are none.
        var survival = Math.Min(1, (12 - wind.SpeedMs) / 6);
        var shiftM = isCrowded ? Scatter(random, CrowdedShiftM) : Vector2.Zero;
        foreach (var seep in Seeps.Where(seep => survival > 0 && random.Chance(seep.Activity)))
        {
            slicks.Add((SlickOf(random, seep.PositionM + shiftM, driftMs, survival), seep.Name));
        }

        var ships = Enumerable.Range(0, random.Count(grid.AreaKm2 / 1500)).Select(_ => grid.Anywhere(random)).ToList();
        var halfSideM = grid.Width * grid.PixelM / 2;
        for (var left = random.Count(halfSideM / 7000); left > 0; left--)
        {
            var shipM = laneThroughM + SlickTrack.Heading(laneRadians) * (float)random.Uniform(-halfSideM, halfSideM)
                + SlickTrack.Heading(laneRadians + Math.PI / 2) * (float)random.Normal(700);
            ships.Add(shipM);
            if (survival > 0 && random.Chance(0.12))
            {
                double course = laneRadians + Math.PI * random.Next(2), dampingDb = random.Uniform(3, 8) * survival;
                slicks.Add(
                    (SlickTrack.FromShip(random, shipM, course, random.Uniform(5000, 16_000), random.Uniform(100, 250), dampingDb), null));
            }
        }

        double middleDeg = random.Uniform(33, 42), halfRangeDeg = Math.Min(8, halfSideM / 16_000) * (random.Chance(0.5) ? 1 : -1);
        var sea = new SeaPlan(grid, random.Next())
        {
            Wind = wind,
            Gustiness = random.LogUniform(0.04, 0.16),
            Swell = random.LogUniform(0.02, 0.12),
            WestIncidenceDeg = middleDeg - halfRangeDeg,
            EastIncidenceDeg = middleDeg + halfRangeDeg,
            Looks = Math.Max(1, random.Uniform(25, 50) * grid.PixelM * grid.PixelM / (40 * 40)),
            NoiseFloorDb = random.Uniform(-30, -25),
            LookAlikes = LookAlikes.Typical(random, grid.AreaKm2),
            Slicks = [.. slicks.Select(slick => slick.Track)],
            ShipsM = ships,
        };
        return (sea, [.. slicks.Select(slick => slick.Seep)]);
    }

    private static Vector2 Scatter(Random random, double deviationM) =>
        new((float)random.Normal(deviationM), (float)random.Normal(deviationM));

    private SlickTrack SlickOf(Random random, Vector2 ventM, Vector2 driftMs, double survival)
    {
        var originM = ventM + Scatter(random, isCrowded ? CrowdedScatterM : SurfacingScatterM);
        var lengthM = random.LogUniform(isCrowded ? 1200 : 2500, 11_000) * (0.4 + 0.6 * survival);
        var dampingDb = random.LogUniform(2, isCrowded ? 5 : 8) * survival;
        var widthM = isCrowded ? random.LogUniform(60, 220) : random.LogUniform(100, 320);
        return SlickTrack.FromSeep(random, originM, driftMs, lengthM, widthM, dampingDb);
    }
}
