namespace OilSlick.Domain;

/// <summary>Sun glint from a sea of randomly tilted facets (Cox and Munk 1954), taken to be the same in every direction.</summary>
internal static class CoxMunk
{
    private const double WaterIndex = 1.34;

    public static double CleanSlopeVariance(double windMs) => 0.003 + 0.005_12 * windMs;

    /// <summary>In the lightest winds the fit for slicks would be rougher than that for clean water.</summary>
    public static double SlickSlopeVariance(double windMs) => Math.Min(0.008 + 0.001_56 * windMs, CleanSlopeVariance(windMs));

    /// <summary>The square of the slope of a facet that mirrors the sun into the sensor. A sea of this variance glints most.</summary>
    public static double MirrorSlopeSquared(SunView light)
    {
        var normal = light.Sun + light.View;
        return (normal.X * normal.X + normal.Y * normal.Y) / (normal.Z * normal.Z);
    }

    public static double Reflectance(SunView light, double slopeVariance)
    {
        var slope2 = MirrorSlopeSquared(light);
        var fresnel = Fresnel((light.Sun + light.View).Length() / 2);
        return fresnel * (1 + slope2) * (1 + slope2) * Math.Exp(-slope2 / slopeVariance) / (4 * slopeVariance * light.Sun.Z * light.View.Z);
    }

    /// <summary>The share of unpolarised light that water reflects, by the cosine of its incidence.</summary>
    public static double Fresnel(double cosine)
    {
        var refracted = Math.Sqrt(1 - (1 - cosine * cosine) / (WaterIndex * WaterIndex));
        var across = (cosine - WaterIndex * refracted) / (cosine + WaterIndex * refracted);
        var along = (WaterIndex * cosine - refracted) / (WaterIndex * cosine + refracted);
        return (across * across + along * along) / 2;
    }
}
