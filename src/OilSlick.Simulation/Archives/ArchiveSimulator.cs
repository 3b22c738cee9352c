using System.Numerics;
using System.Runtime.ExceptionServices;
using OilSlick.Domain;
using OilSlick.Gdal;

namespace OilSlick.Simulation;

/// <summary>Writes years of simulated scenes over known seeps, as UTM GeoTIFFs, and the truth beside them.</summary>
internal sealed class ArchiveSimulator
{
    public const string TruthFileName = "truth.json";

    private readonly ArchivePlan plan;
    private readonly SeepField field;
    private readonly int epsg;
    private readonly (double X, double Y) centreM;

    private ArchiveSimulator(ArchivePlan plan)
    {
        this.plan = plan;
        field = new(plan);
        var zone = (int)((GeoPoint.Unwrap(plan.Centre.Longitude) + 180) / 6) % 60 + 1;
        epsg = (plan.Centre.Latitude >= 0 ? 32_600 : 32_700) + zone;
        using var toUtm = new CoordinateTransform(CoordinateTransform.Wgs84, $"EPSG:{epsg}");
        centreM = toUtm.Apply(plan.Centre.Longitude, plan.Centre.Latitude);
    }

    /// <param name="folder">Made if need be.</param>
    /// <param name="plan">The same plan always gives the same files.</param>
    /// <param name="progress">Hears how many scenes are written so far.</param>
    public static ArchiveTruth Write(string folder, ArchivePlan plan, IProgress<int>? progress = null)
    {
        plan.Check();
        Directory.CreateDirectory(folder);
        var simulator = new ArchiveSimulator(plan);
        var scenes = new TrueScene[plan.Scenes + plan.OpticalPasses];
        var written = 0;
        try
        {
            Parallel.For(0, scenes.Length, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, index =>
            {
                scenes[index] = index < plan.Scenes ? simulator.WriteScene(folder, index) : simulator.WritePass(folder, index);
                lock (scenes)
                {
                    progress?.Report(++written);
                }
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        var seeps = simulator.field.Seeps;
        var positions = simulator.Locate([.. seeps.Select(seep => seep.PositionM)]);
        var truth = new ArchiveTruth(seeps.Select(seep => seep.Name).Zip(positions).ToDictionary(), scenes);
        TruthFile.Write(Path.Combine(folder, TruthFileName), truth);
        return truth;
    }

    private TrueScene WriteScene(string folder, int index)
    {
        var random = Draws.For(plan.Seed, index);
        var time = plan.Start.AddSeconds(Math.Floor((index + 0.8 * random.NextDouble()) / plan.Scenes * plan.Years * 365.25 * 86_400));
        var (sea, seepNames) = field.Day(random);
        var path = Path.Combine(folder, $"simulated_{time.UtcDateTime:yyyyMMdd'T'HHmmss}_VV.tif");
        WriteImage(path, SeaRenderer.Render(sea), swathShare: random.Chance(0.2) ? random.Uniform(0.6, 1) : double.PositiveInfinity);
        return Truth(path, time, sea, seepNames);
    }

    private TrueScene WritePass(string folder, int index)
    {
        const double LocalHour = 10.75;
        var (random, number) = (Draws.For(plan.Seed, index), index - plan.Scenes);
        var day = plan.Start.AddDays((number + random.NextDouble()) / plan.OpticalPasses * plan.Years * 365.25).UtcDateTime.Date;
        var hour = LocalHour - GeoPoint.Unwrap(plan.Centre.Longitude) / 15;
        var time = new DateTimeOffset(day).AddSeconds(Math.Round(hour * 3600) + number % 600);
        var (sea, seepNames) = field.Day(random);
        var sun = Sun.DirectionAt(plan.Centre, time);
        var daySun = SunView.Direction(Math.Min(SunView.ZenithDeg(sun), 80), SunView.AzimuthDeg(sun));
        var weather = OpticalPlan.Draw(random, sea, daySun, isInGlint: number % 2 == 0);
        var pass = weather with { CloudCover = number % 5 == 2 ? 1 : weather.CloudCover, Detectors = number % 3 == 0 ? 40 : null };
        var path = Path.Combine(folder, $"simulated_{time.UtcDateTime:yyyyMMdd'T'HHmmss}_optical.tif");
        OpticalFile.Write(path, OpticalRenderer.Render(pass), time, epsg, centreM);
        return Truth(path, time, sea, seepNames);
    }

    private TrueScene Truth(string path, DateTimeOffset time, SeaPlan sea, IReadOnlyList<string?> seepNames)
    {
        var slicks = sea.Slicks.Zip(
            seepNames, (slick, seep) => new TrueSlick(slick.Source, seep, Locate([.. slick.Points.Select(point => point.PositionM)])));
        return new(path, time, sea.Wind, [.. slicks]);
    }

    private void WriteImage(string path, SeaImage image, double swathShare)
    {
        // An orbit crosses the meridians at about 12 degrees, and so does the edge of its swath.
        const double EdgeSlope = 0.21;
        var (width, height, pixelM) = image.Plan.Grid;
        float[] decibels = new float[width * height], incidenceDeg = new float[width * height];
        for (var i = 0; i < decibels.Length; i++)
        {
            var (row, column) = Math.DivRem(i, width);
            var seen = column + EdgeSlope * (row - height / 2) < swathShare * width;
            decibels[i] = seen ? 10 * MathF.Log10(image.Sigma0[i]) : float.NaN;
            incidenceDeg[i] = seen ? (float)image.Plan.IncidenceDeg(column) : float.NaN;
        }

        new GeoTiffWriter(width, height)
        {
            Epsg = epsg,
            Transform = GeoTransform.NorthUp(centreM.X - width * pixelM / 2, centreM.Y + height * pixelM / 2, pixelM, pixelM),
            NoData = double.NaN,
        }.Write(path, ("VV", decibels), ("angle", incidenceDeg));
    }

    private GeoPoint[] Locate(Vector2[] positionsM)
    {
        double[] x = [.. positionsM.Select(at => centreM.X + at.X)], y = [.. positionsM.Select(at => centreM.Y + at.Y)];
        using var toDegrees = new CoordinateTransform($"EPSG:{epsg}", CoordinateTransform.Wgs84);
        toDegrees.Apply(x, y);
        return [.. x.Zip(y, (longitude, latitude) => new GeoPoint(longitude, latitude))];
    }
}
