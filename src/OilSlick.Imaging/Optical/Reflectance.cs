using System.Runtime.CompilerServices;

namespace OilSlick.Imaging;

/// <summary>Reflectance as a <see cref="Level"/>. It stands on a pedestal, since corrected values may be a little below zero.</summary>
internal static class Reflectance
{
    public const float Pedestal = 0.05f;

    private static readonly float[] ByLevel = [.. Enumerable.Range(0, ushort.MaxValue + 1)
        .Select(level => Level.IsSea((ushort)level) ? (float)(Level.ToPower(level) - Pedestal) : float.NaN)];

    /// <summary>NaN for a masked pixel.</summary>
    public static float Of(ushort level) => ByLevel[level];

    public static ushort ToLevel(float reflectance) => Level.FromPower(reflectance + Pedestal);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Raster<float> Of(Raster<ushort> levels)
    {
        var (result, byLevel) = (new Raster<float>(levels.Bounds), ByLevel);
        var source = levels.Pixels;
        var target = result.Pixels;
        for (var i = 0; i < source.Length; i++)
        {
            target[i] = byLevel[source[i]];
        }

        return result;
    }

    /// <summary>NaN, and what lies below the pedestal, is no data. The values are overwritten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToLevels(Span<float> reflectances, Span<ushort> levels)
    {
        foreach (ref var value in reflectances)
        {
            value = value > -Pedestal ? value + Pedestal : float.NaN;
        }

        Level.FromPower(reflectances, levels);
    }
}
