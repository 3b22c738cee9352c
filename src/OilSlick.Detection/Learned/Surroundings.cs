using System.Runtime.CompilerServices;
using OilSlick.Imaging;

namespace OilSlick.Detection.Learned;

/// <summary>
/// The sea in a band round an object, as amplitudes of cells of 4 x 4 pixels. Cells that may hold oil are left out if enough
/// others remain, or the pieces of one spill would make each other's sea look dark and uneven.
/// </summary>
internal sealed class Surroundings
{
    /// <summary>The rasters must reach this far beyond the object.</summary>
    public const int MarginPixels = (BandCells + 1) * CellPixels;
    public const int CellPixels = 4;

    private const int BandCells = 14;
    private const int FewestCells = 8;

    private readonly List<Cell> band = [];
    private readonly LevelStatistics sea = new();
    private readonly List<float> cellMeans;
    private readonly List<float> cellDeviations;

    public Surroundings(RunMask mask, Raster<ushort> levels, Raster<byte> evidence)
    {
        var cells = mask.Cells(CellPixels);
        var reach = cells.Dilate(BandCells);
        using var near = new Raster<byte>(reach.Bounds, 0);
        cells.Dilate(1).Paint(near, (byte)1);
        foreach (var run in reach.Runs)
        {
            for (var x = run.Start; x < run.End; x++)
            {
                if (near[x, run.Y] == 0)
                {
                    AddCell(x * CellPixels, run.Y * CellPixels, levels, evidence);
                }
            }
        }

        var clear = band.FindAll(cell => cell.Evidence < Evidence.Suspect);
        var measured = clear.Count >= FewestCells ? clear : band;
        (cellMeans, cellDeviations) = (measured.ConvertAll(cell => cell.Mean), measured.ConvertAll(cell => cell.Deviation));
        cellMeans.Sort();
        cellDeviations.Sort();
    }

    /// <summary>Whether there is too little sea to compare the object with. The other members then mean nothing.</summary>
    public bool IsEmpty => band.Count < FewestCells;

    /// <summary>Of the whole band.</summary>
    public double MeanDb => sea.MeanDb;

    public double MedianAmplitude => Quantile(cellMeans, 0.5);

    /// <summary>The typical deviation of a pixel from its cell.</summary>
    public double Speckle => Math.Max(Quantile(cellDeviations, 0.5), 1e-3 * MedianAmplitude);

    /// <summary>The range of the middle four fifths of the cells.</summary>
    public double Spread => Quantile(cellMeans, 0.9) - Quantile(cellMeans, 0.1);

    /// <summary>The share of cells in which the network sees some sign of oil but is not sure, as it is among look-alikes.</summary>
    public double DoubtfulShare => (double)band.Count(cell => cell.Evidence is >= Evidence.Suspect and < Evidence.Likely) / band.Count;

    private static double Quantile(List<float> sorted, double share) => sorted[(int)(share * (sorted.Count - 1))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCell(int left, int top, Raster<ushort> levels, Raster<byte> evidence)
    {
        Span<ushort> cell = stackalloc ushort[CellPixels * CellPixels];
        for (var row = 0; row < CellPixels; row++)
        {
            levels.Row(top + row, left, CellPixels).CopyTo(cell[(row * CellPixels)..]);
        }

        if (cell.ContainsAny(Level.NoData, Level.Land))
        {
            return;
        }

        var amplitudes = Amplitudes.OfLevel;
        float mean = 0, deviation = 0;
        foreach (var level in cell)
        {
            mean += amplitudes[level] / cell.Length;
        }

        foreach (var level in cell)
        {
            deviation += Math.Abs(amplitudes[level] - mean) / cell.Length;
        }

        band.Add(new(mean, deviation, evidence[left + CellPixels / 2, top + CellPixels / 2]));
        sea.Add(cell);
    }

    private readonly record struct Cell(float Mean, float Deviation, byte Evidence);
}
