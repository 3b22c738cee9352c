namespace OilSlick.Simulation;

/// <summary>Small seas for training: more varied than any one sensor's, and crowded with faint slicks and look-alikes.</summary>
internal static class TrainingSeas
{
    public const int Side = 320;

    /// <summary>The share of seas that show tens of kilometres, as the detector's coarse views do. No real set shows as much.</summary>
    private const double WideShare = 0.45;

    public static SeaPlan Plan(int seed, int index)
    {
        var random = Draws.For(seed, index);
        return random.Chance(WideShare) ? Wide(random) : Close(random);
    }

    private static SeaPlan Wide(Random random)
    {
        var grid = new SeaGrid(Side, Side, random.LogUniform(80, 500));
        var looks = Math.Min(2000, random.LogUniform(0.3, 4) * Math.Pow(grid.PixelM / 20, 2));
        var lookAlikes = new LookAlikes
        {
            Calms = random.Chance(0.7) ? random.Next(1, 6) : 0,
            RainCells = random.Chance(0.45) ? random.Next(1, 9) : 0,
            Fronts = random.Chance(0.3) ? 1 : 0,
            InternalWavePackets = random.Chance(0.1) ? 1 : 0,
            FilmCover = random.Chance(0.2) ? random.Uniform(0.2, 0.8) : 0,
        };
        var slicks = Enumerable.Range(0, random.Count(0.8)).Select(_ => Slick(random, grid, Math.Min(looks, 6))).ToList();
        if (random.Chance(0.45))
        {
            var widthM = grid.PixelM * random.LogUniform(10, 70);
            var lengthM = widthM * random.LogUniform(1.5, 7);
            slicks.Add(SlickTrack.FromSpill(random, 0.6f * grid.Anywhere(random), lengthM, widthM, random.Uniform(3, 12)));
        }

        return Weather(random, grid, looks, lookAlikes, slicks) with { Swell = 0.005 };
    }

    private static SeaPlan Close(Random random)
    {
        var grid = new SeaGrid(Side, Side, random.Chance(0.6) ? random.LogUniform(20, 60) : random.LogUniform(15, 120));
        var lookAlikes = new LookAlikes
        {
            Calms = random.Chance(0.35) ? random.Next(1, 3) : 0,
            RainCells = random.Chance(0.2) ? random.Next(1, 4) : 0,
            Fronts = random.Chance(0.2) ? 1 : 0,
            InternalWavePackets = random.Chance(0.1) ? 1 : 0,
            FilmCover = random.Chance(0.3) ? random.Uniform(0.3, 1) : 0,
        };
        var looks = random.LogUniform(4, 120);
        var slicks = Enumerable.Range(0, random.Chance(0.3) ? 0 : 1 + random.Count(0.9)).Select(_ => Slick(random, grid, looks)).ToList();
        return Weather(random, grid, looks, lookAlikes, slicks);
    }

    private static SeaPlan Weather(Random random, SeaGrid grid, double looks, LookAlikes lookAlikes, List<SlickTrack> slicks)
    {
        var incidenceDeg = random.Uniform(22, 40);
        return new(grid, random.Next())
        {
            Wind = new(lookAlikes.FilmCover > 0 ? random.Uniform(2.5, 5.5) : random.LogUniform(2.5, 12), random.Uniform(0, 360)),
            Gustiness = random.LogUniform(0.03, 0.25),
            Swell = random.LogUniform(0.005, 0.15),
            WestIncidenceDeg = incidenceDeg,
            EastIncidenceDeg = incidenceDeg + Side * grid.PixelM / 15_000,
            Looks = looks,
            NoiseFloorDb = random.Uniform(-33, -22),
            LookAlikes = lookAlikes,
            Slicks = slicks,
            ShipsM =
            [
                .. slicks.Where(slick => slick.Source == SlickSource.Ship && random.Chance(0.6)).Select(slick => slick.Points[0].PositionM),
                .. Enumerable.Range(0, random.Count(0.5)).Select(_ => grid.Anywhere(random)),
            ],
        };
    }

    private static SlickTrack Slick(Random random, SeaGrid grid, double looks)
    {
        var atM = 0.8f * grid.Anywhere(random);
        var course = random.Angle();
        var widthM = grid.PixelM * random.LogUniform(1.3, 12);
        var lengthM = Math.Max(grid.PixelM * random.LogUniform(35, 350), 7 * widthM);

        // The faintest are about as dark as the speckle's deviation.
        var dampingDb = random.LogUniform(Math.Max(1, 4.5 / Math.Sqrt(looks)), 11);
        return random.NextDouble() switch
        {
            < 0.65 => SlickTrack.FromSeep(random, atM, SlickTrack.Heading(course), lengthM, widthM, dampingDb),
            < 0.85 => SlickTrack.FromShip(random, atM, course, 1.5 * lengthM, widthM, dampingDb),
            _ => SlickTrack.FromSpill(random, atM, lengthM, lengthM / random.Uniform(3, 9), random.Uniform(3, 12)),
        };
    }
}
