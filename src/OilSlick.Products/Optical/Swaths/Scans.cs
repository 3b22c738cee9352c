namespace OilSlick.Products;

/// <summary>How a scanner such as MODIS sweeps the ground: several lines at once, by each side of its mirror in turn.</summary>
/// <param name="Detectors">Lines in a scan.</param>
/// <param name="FirstLine">Where the first whole scan starts.</param>
internal sealed record Scans(int Detectors, int FirstLine = 0)
{
    public const int FewestDetectors = 4;
    public const int MostDetectors = 64;

    /// <summary>
    /// For each column, how much more ground a scan covers along the track than the satellite advances. Null if scans do not overlap.
    /// </summary>
    public float[]? Overlap { get; init; }

    /// <summary>From something that each line records and the lines of a scan share, such as its time. Null if they share none.</summary>
    public static Scans? Find(double[] byLine)
    {
        var starts = Enumerable.Range(1, Math.Max(0, byLine.Length - 1)).Where(line => byLine[line] != byLine[line - 1]).ToList();
        var lengths = starts.Zip(starts.Skip(1), (start, next) => next - start).Order().ToList();
        return lengths.Count > 0 && lengths[lengths.Count / 2] is var detectors and >= FewestDetectors and <= MostDetectors
            ? new(detectors, starts[starts.Count / 2] % detectors)
            : null;
    }

    /// <summary>The first line of the scan that holds a line. It may lie above the image.</summary>
    public int StartOf(int line) => line - (line - FirstLine + Detectors) % Detectors;

    /// <summary>The line that shows, in one column, the ground that a row would show if scans did not overlap.</summary>
    public int LineFor(int row, int column)
    {
        var middle = StartOf(row) + Detectors / 2f;
        return (int)(middle + (row + 0.5f - middle) / (Overlap?[column] ?? 1));
    }
}
