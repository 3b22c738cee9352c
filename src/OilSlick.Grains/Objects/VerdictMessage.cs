using System.Runtime.InteropServices;
using OilSlick.Detection;
using OilSlick.Imaging;

namespace OilSlick.Grains;

/// <summary>A <see cref="Verdict"/> as it travels between silos, so that the methods need know nothing of Orleans.</summary>
[GenerateSerializer, Immutable, Alias("OilSlick.VerdictMessage")]
internal sealed record VerdictMessage(
    [property: Id(0)] double Probability,
    [property: Id(1)] string[] FeatureNames,
    [property: Id(2)] double[] FeatureValues,
    [property: Id(3)] string[] Reasons,
    [property: Id(4)] double AreaKm2,
    [property: Id(5)] double LengthKm,
    [property: Id(6)] double ContrastDb,
    [property: Id(7)] double[] Centreline,
    [property: Id(8)] double[] BranchTips,
    [property: Id(9)] double HeadWidthM,
    [property: Id(10)] double HeadContrastDb,
    [property: Id(11)] double TailWidthM,
    [property: Id(12)] double TailContrastDb)
{
    public static VerdictMessage Of(Verdict verdict)
    {
        var (probability, features, reasons, (areaKm2, lengthKm, contrastDb, centreline, tips, head, tail)) = verdict;
        return new(
            probability, [.. features.Keys], [.. features.Values], [.. reasons], areaKm2, lengthKm, contrastDb,
            Pack([.. centreline]), Pack([.. tips]), head.WidthM, head.ContrastDb, tail.WidthM, tail.ContrastDb);
    }

    public Verdict ToVerdict() => new(
        Probability,
        FeatureNames.Zip(FeatureValues).ToDictionary(),
        Reasons,
        new(
            AreaKm2, LengthKm, ContrastDb, Unpack(Centreline), Unpack(BranchTips),
            new(HeadWidthM, HeadContrastDb), new(TailWidthM, TailContrastDb)));

    private static double[] Pack(ReadOnlySpan<PixelPoint> points) => MemoryMarshal.Cast<PixelPoint, double>(points).ToArray();

    private static PixelPoint[] Unpack(ReadOnlySpan<double> pairs) => MemoryMarshal.Cast<double, PixelPoint>(pairs).ToArray();
}
