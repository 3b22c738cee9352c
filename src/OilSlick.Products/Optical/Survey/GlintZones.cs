using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>What the angles of sun and sensor say of a place: how oil would show there, and how bright the sea can be.</summary>
internal static class GlintZones
{
    /// <summary>Oil is brighter than the sea at smaller glint angles, and darker at larger ones (Pisano 2011, 3.2.1).</summary>
    private const double ReversalDeg = 17.5;

    /// <summary>By Cox and Munk's slopes the reversal moves this far either way between 3 and 10 m/s.</summary>
    private const double ReversalReachDeg = 3.5;

    /// <summary>Of haze in the near infrared. More hides faint slicks.</summary>
    private const double MostHaze = 0.06;
    private const double MostOvercorrection = 0.02;

    /// <summary>A thick film reflects more than water does.</summary>
    private const double MostFilmGain = 1.5;

    /// <summary>Either, near the reversal and where the angle is NaN.</summary>
    public static Contrasts ContrastsAt(double glintDeg, double doubtDeg = 0) =>
        glintDeg + doubtDeg < ReversalDeg - ReversalReachDeg ? Contrasts.Bright
        : glintDeg - doubtDeg > ReversalDeg + ReversalReachDeg ? Contrasts.Dark
        : Contrasts.Either;

    /// <summary>How much a slick would differ from clean water, in reflectance.</summary>
    public static double ExpectedContrast(SunView light, double windMs) => Math.Abs(
        CoxMunk.Reflectance(light, CoxMunk.SlickSlopeVariance(windMs)) - CoxMunk.Reflectance(light, CoxMunk.CleanSlopeVariance(windMs)));

    /// <summary>The most that water can reflect, in any wind in which oil shows.</summary>
    public static double BrightestSea(SunView light) => MostHaze + MostGlint(light, CoxMunk.CleanSlopeVariance(SeaState.WeakestUsableMs));

    /// <summary>Far from the glint it allows for an image that has been corrected too far.</summary>
    public static double DarkestSea(SunView light) => LeastGlint(light) / 2 - MostOvercorrection;

    /// <summary>In any wind in which oil shows.</summary>
    public static double LeastGlint(SunView light) => Math.Min(
        CoxMunk.Reflectance(light, CoxMunk.CleanSlopeVariance(SeaState.WeakestUsableMs)),
        CoxMunk.Reflectance(light, CoxMunk.CleanSlopeVariance(SeaState.StrongestUsableMs)));

    public static double BrightestOil(SunView light) => MostHaze + MostFilmGain * MostGlint(light, CoxMunk.SlickSlopeVariance(1));

    private static double MostGlint(SunView light, double leastVariance) => CoxMunk.Reflectance(
        light, Math.Clamp(CoxMunk.MirrorSlopeSquared(light), leastVariance, CoxMunk.CleanSlopeVariance(1.5 * SeaState.StrongestUsableMs)));
}
