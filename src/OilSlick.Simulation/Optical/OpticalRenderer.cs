using System.Numerics;
using OilSlick.Domain;

namespace OilSlick.Simulation;

/// <summary>
/// Renders a sunlit sea: the wind's slopes through Cox and Munk's model, smoothed by oil and by natural films, under air, haze and
/// cloud, and with a scanner's stripes.
/// </summary>
internal sealed class OpticalRenderer
{
    private const double RedNm = 645;
    private const double NearInfraredNm = 859;

    /// <summary>A film that takes this share of the radar's ripples is one of Cox and Munk's slicks.</summary>
    private const float FullDamping = 0.75f;

    /// <summary>Where a slick is broken, less than this is left.</summary>
    private const float LeastOilDb = 0.5f;
    private const float ThinnestHidingCloud = 0.1f;
    private const int NoiseDraws = 8192;

    private readonly OpticalPlan plan;
    private readonly Random random;
    private readonly SmoothNoise clouds;
    private readonly SmoothNoise haze;
    private readonly SmoothNoise sediment;
    private readonly float cloudEdge;

    private OpticalRenderer(OpticalPlan plan)
    {
        (this.plan, random) = (plan, Draws.For(plan.Sea.Seed, 1));
        clouds = new(random, plan.CloudSizeM, octaves: 4);
        haze = new(random, 25_000, octaves: 3);
        sediment = new(random, 12_000, octaves: 4);

        // The logistic curve is close to the noise's own distribution.
        cloudEdge = (float)(0.6 * Math.Log((1 - plan.CloudCover) / plan.CloudCover));
    }

    public static OpticalPass Render(OpticalPlan plan) => new OpticalRenderer(plan).Render();

    private OpticalPass Render()
    {
        var (grid, light) = (plan.Sea.Grid, plan.Light);
        var (wind, patterns, oil) = (new WindField(plan.Sea, random), new SurfacePatterns(plan.Sea, random), new SlickPainter(grid));
        foreach (var track in plan.Sea.Slicks)
        {
            oil.Paint(track, random);
        }

        var (gains, noiseSeed) = (Gains(), (uint)random.Next());
        var normals = Enumerable.Range(0, NoiseDraws).Select(_ => (float)random.Normal(plan.Noise)).ToArray();
        var (redAir, infraredAir) = ((float)Rayleigh.Reflectance(light, RedNm), (float)Rayleigh.Reflectance(light, NearInfraredNm));
        var shift = (light.View / light.View.Z - light.Sun / light.Sun.Z) * (float)plan.CloudHeightM;
        var count = grid.Width * grid.Height;
        var image = new OpticalPass(plan, new float[count], new float[count], new byte[count]);
        for (var index = 0; index < count; index++)
        {
            var (row, column) = Math.DivRem(index, grid.Width);
            var at = grid.PositionM(column, row);
            var windMs = Math.Max(0.3f, wind.SpeedMs(at));
            var glint = Glint(windMs, patterns.ModulationDb(at, windMs) - oil.DampingDb[index]);
            float cloud = Opacity(at), shade = Opacity(at - new Vector2(shift.X, shift.Y));
            var aerosol = (float)plan.Haze * MathF.Exp(0.2f * haze.At(at));
            float Seen(float air, float water, uint band) => gains[row % gains.Length]
                * (air + float.Lerp((glint + water) * (1 - 0.9f * shade) + aerosol * (1 - 0.3f * shade), 0.65f, cloud))
                * (1 + normals[Draws.Mix((uint)index * 2 + band + noiseSeed) % NoiseDraws]);
            image.Red[index] = Seen(redAir, 0.002f * MathF.Exp(0.5f * sediment.At(at)), 0);
            image.NearInfrared[index] = Seen(infraredAir, 0, 1);
            var isOil = oil.Inside[index] && oil.DampingDb[index] >= LeastOilDb && Math.Max(cloud, shade) < ThinnestHidingCloud;
            image.Oil[index] = isOil ? (byte)1 : (byte)0;
        }

        return image;
    }

    private float Glint(float windMs, float ripplesDb)
    {
        var (clean, slick) = (CoxMunk.CleanSlopeVariance(windMs), CoxMunk.SlickSlopeVariance(windMs));
        var smoothing = Math.Min(1, (1 - Math.Pow(10, ripplesDb / 10)) / FullDamping);
        return (float)CoxMunk.Reflectance(plan.Light, double.Lerp(clean, slick, smoothing));
    }

    private float Opacity(Vector2 positionM) => plan.CloudCover switch
    {
        <= 0 => 0,
        >= 1 => 1,
        _ => SmoothNoise.Step(clouds.At(positionM), cloudEdge - 0.1f, cloudEdge + 0.6f),
    };

    /// <summary>For each line of a turn of the mirror: a ramp over the detectors, their own small errors, and the two sides.</summary>
    private float[] Gains()
    {
        if (plan.Detectors is not { } detectors)
        {
            return [1];
        }

        var own = Enumerable.Range(0, detectors).Select(i => plan.Stripes * ((i + 0.5) / detectors - 0.5 + random.Normal(0.1))).ToList();
        return [.. from side in new[] { 0.25, -0.25 } from error in own select (float)((1 + error) * (1 + side * plan.Stripes))];
    }
}
