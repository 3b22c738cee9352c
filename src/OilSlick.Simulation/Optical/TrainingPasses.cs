using OilSlick.Domain;
using OilSlick.Gdal;

namespace OilSlick.Simulation;

/// <summary>
/// Small optical passes for fitting and checking scores. They take turns: in the glint and beside it, and then at 40 m and at a
/// scanner's 250 m.
/// </summary>
internal static class TrainingPasses
{
    private const int Side = 480;

    /// <summary>The middle of UTM zone 26, in the open Atlantic.</summary>
    private const int Epsg = 32_626;
    private static readonly (double X, double Y) CentreM = (500_000, 2_765_000);
    private static readonly GeoPoint Centre = new(-27, 25);

    /// <summary>A set for `train` and `evaluate`, in images/ and masks/.</summary>
    public static void WriteSet(string folder, int count, int seed, IProgress<int> progress)
    {
        var root = Directory.CreateDirectory(folder);
        var (images, masks) = (root.CreateSubdirectory("images"), root.CreateSubdirectory("masks"));
        for (var index = 0; index < count; index++)
        {
            var name = $"{(IsInGlint(index) ? "bright" : "dark")}-{(IsScanner(index) ? 250 : 40)}m-{index:0000}.tif";
            var pass = Write(Path.Combine(images.FullName, name), seed, index);
            new GeoTiffWriter(Side, Side) { CreationOptions = ["COMPRESS=DEFLATE"] }
                .Write(Path.Combine(masks.FullName, name), ("", pass.Oil));
            progress.Report(index + 1);
        }
    }

    public static OpticalPass Write(string path, int seed, int index)
    {
        var random = Draws.For(seed, index);
        var time = new DateTimeOffset(2022, 3, 15, 12, 0, 0, TimeSpan.Zero).AddDays(random.Next(200)).AddMinutes(random.Next(30, 200));
        var isScanner = IsScanner(index);
        var grid = new SeaGrid(Side, Side, isScanner ? 250 : 40);

        // Look-alikes come in the sizes of a fine image, so a coarse one gets no more of them than a few fine ones would.
        var sea = new SeaPlan(grid, random.Next())
        {
            Wind = new(random.Uniform(3, 9), random.Uniform(0, 360)),
            Gustiness = random.LogUniform(0.03, 0.14),
            Swell = random.LogUniform(0.01, 0.1) * (isScanner ? 0.2 : 1),
            LookAlikes = LookAlikes.Typical(random, Math.Clamp(grid.AreaKm2, 1000, 4000)),
            Slicks = [.. Enumerable.Range(0, random.Chance(0.25) ? 0 : 1 + random.Count(1.2)).Select(_ => Slick(random, grid))],
        };
        var plan = OpticalPlan.Draw(random, sea, Sun.DirectionAt(Centre, time), IsInGlint(index));
        var pass = OpticalRenderer.Render(plan with { Detectors = isScanner ? 40 : null });
        OpticalFile.Write(path, pass, time, Epsg, CentreM);
        return pass;
    }

    private static bool IsInGlint(int index) => index % 2 == 0;

    private static bool IsScanner(int index) => index % 4 >= 2;

    private static SlickTrack Slick(Random random, SeaGrid grid)
    {
        var (atM, course, dampingDb) = (0.8f * grid.Anywhere(random), random.Angle(), random.LogUniform(2.5, 10));
        var isFine = grid.PixelM < 100;
        var widthM = isFine ? random.LogUniform(80, 500) : random.LogUniform(350, 1800);
        var lengthM = Math.Max(7 * widthM, isFine ? random.LogUniform(2500, 12_000) : random.LogUniform(6000, 40_000));
        return random.NextDouble() switch
        {
            < 0.55 => SlickTrack.FromSeep(random, atM, SlickTrack.Heading(course), lengthM, widthM, dampingDb),
            < 0.8 => SlickTrack.FromShip(random, atM, course, lengthM, widthM, dampingDb),
            _ => SlickTrack.FromSpill(random, atM, widthM * random.Uniform(4, 12), 1.3 * widthM, dampingDb),
        };
    }
}
