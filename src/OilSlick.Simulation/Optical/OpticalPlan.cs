using System.Numerics;
using OilSlick.Domain;

namespace OilSlick.Simulation;

/// <summary>Everything that decides a simulated optical image. The same plan always gives the same pixels.</summary>
/// <param name="Sea">Its wind, slicks and look-alikes. What concerns the radar is passed over.</param>
/// <param name="Light">The same all over the image.</param>
internal sealed record OpticalPlan(SeaPlan Sea, SunView Light)
{
    /// <summary>About what share of the sky is cloud, 0 to 1.</summary>
    public double CloudCover { get; init; }

    public double CloudSizeM { get; init; } = 2500;

    public double CloudHeightM { get; init; } = 1500;

    /// <summary>The aerosol's mean reflectance.</summary>
    public double Haze { get; init; } = 0.008;

    /// <summary>The deviation of a pixel, as a share of its reflectance.</summary>
    public double Noise { get; init; } = 0.015;

    /// <summary>Lines in a scan; null for a sensor that has no stripes.</summary>
    public int? Detectors { get; init; }

    /// <summary>The gain's change over a scan's detectors, and between the mirror's sides.</summary>
    public double Stripes { get; init; } = 0.04;

    /// <summary>A view at a glint angle, from the side of the sun's reflection that is nearer the vertical.</summary>
    public static SunView LightAt(Vector3 sun, double glintDeg) =>
        new(sun, SunView.Direction(SunView.ZenithDeg(sun) - glintDeg, SunView.AzimuthDeg(sun) + 180));

    /// <summary>A day's weather over a sea, seen in or beside the glint, and not at the angles between, where oil does not show.</summary>
    public static OpticalPlan Draw(Random random, SeaPlan sea, Vector3 sun, bool isInGlint) =>
        new(sea, LightAt(sun, isInGlint ? random.Uniform(1, 11) : random.Uniform(23, 34)))
        {
            CloudCover = random.Chance(0.4) ? 0 : random.Uniform(0.02, 0.25),
            CloudSizeM = sea.Grid.PixelM * random.LogUniform(20, 80),
            CloudHeightM = random.LogUniform(600, 5000),
            Haze = random.LogUniform(0.003, 0.025),
            Noise = random.LogUniform(0.007, 0.03),
            Stripes = random.Uniform(0.01, 0.06),
        };
}

/// <summary>A simulated optical image, row after row from the north.</summary>
/// <param name="Plan">What it shows.</param>
/// <param name="Red">Reflectance at the top of the atmosphere.</param>
/// <param name="NearInfrared">Likewise.</param>
/// <param name="Oil">1 where there is oil that is not under cloud or in its shadow, however faint, and 0 elsewhere.</param>
internal sealed record OpticalPass(OpticalPlan Plan, float[] Red, float[] NearInfrared, byte[] Oil);
