using System.Numerics;

namespace OilSlick.Domain;

/// <summary>Light that the air's molecules scatter once, on its way straight to the sensor or by a reflection in the sea.</summary>
internal static class Rayleigh
{
    public static double Reflectance(SunView light, double wavelengthNm)
    {
        var direct = Phase(Vector3.Dot(light.Sun, light.View));
        var mirrored = Phase(Math.Cos(double.DegreesToRadians(light.GlintDeg)));
        var (sun, view) = (light.Sun.Z, light.View.Z);
        return Thickness(wavelengthNm) * (direct + (CoxMunk.Fresnel(sun) + CoxMunk.Fresnel(view)) * mirrored) / (4 * sun * view);
    }

    /// <summary>The optical thickness at sea level (Hansen and Travis 1974).</summary>
    public static double Thickness(double wavelengthNm)
    {
        var perSquareMicron = 1e6 / (wavelengthNm * wavelengthNm);
        var squared = perSquareMicron * perSquareMicron;
        return 0.008_569 * squared * (1 + 0.0113 * perSquareMicron + 0.000_13 * squared);
    }

    private static double Phase(double cosine) => 0.75 * (1 + cosine * cosine);
}
