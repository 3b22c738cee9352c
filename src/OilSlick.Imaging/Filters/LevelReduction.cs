using System.Runtime.CompilerServices;

namespace OilSlick.Imaging;

/// <summary>Gives levels larger pixels by averaging their power, as reading a product at that size would.</summary>
internal static class LevelReduction
{
    private static readonly float[] PowerOfLevel = Tabulate();

    /// <summary>The window's corner must be a multiple of the factor. A block that is mostly not sea is no data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Raster<ushort> Reduce(this Raster<ushort> levels, int factor)
    {
        var reduced = new Raster<ushort>(levels.Bounds.Reduce(factor));
        var (powers, table) = (new float[reduced.Width], PowerOfLevel);
        var (sums, counts) = (new float[levels.Width], new int[levels.Width]);
        for (var y = reduced.Bounds.Top; y < reduced.Bounds.Bottom; y++)
        {
            Array.Clear(sums);
            Array.Clear(counts);
            var rows = Math.Min(factor, levels.Bounds.Bottom - y * factor);
            for (var line = 0; line < rows; line++)
            {
                var row = levels.Row(y * factor + line);
                for (var x = 0; x < row.Length; x++)
                {
                    sums[x] += table[row[x]];
                    counts[x] += Level.IsSea(row[x]) ? 1 : 0;
                }
            }

            for (var x = 0; x < powers.Length; x++)
            {
                var (sum, count, columns) = (0f, 0, Math.Min(factor, sums.Length - x * factor));
                for (var column = x * factor; column < x * factor + columns; column++)
                {
                    sum += sums[column];
                    count += counts[column];
                }

                powers[x] = 2 * count > rows * columns ? sum / count : float.NaN;
            }

            Level.FromPower(powers, reduced.Row(y));
        }

        return reduced;
    }

    private static float[] Tabulate()
    {
        var table = new float[ushort.MaxValue + 1];
        double power = Level.ToPower(Level.Lowest), ratio = Level.ToPower(1) / Level.ToPower(0);
        for (int level = Level.Lowest; level < table.Length; level++, power *= ratio)
        {
            table[level] = (float)power;
        }

        return table;
    }
}
