using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>
/// Finds what is broad and dark in a radar scene and was not taken for oil. It uses no model, so a spill that a method
/// misses is still reported.
/// </summary>
/// <param name="scene">It must stay open.</param>
/// <param name="grid">The survey's cells.</param>
/// <param name="cellLevels">Their levels.</param>
/// <param name="roughSeaDb">In a calm, which may be too wide to have any near it, the level of the rough sea. Elsewhere null.</param>
internal sealed class DarkAreaSearch(WorkingScene scene, CellGrid grid, ushort[] cellLevels, Func<PixelPoint, double?> roughSeaDb)
{
    private const double MinContrastDb = 3.5;
    private const double MinAreaKm2 = 10;
    private const double MinHalfWidthM = 600;

    /// <summary>The sea's level is a quantile of the cells within this reach, so most of that square may be dark.</summary>
    private const double ReachM = 35_000;
    private const double SeaQuantile = 0.7;
    private const int NodesPerReach = 4;
    private const int SamplesPerReach = 16;

    /// <summary>In less wind than this, calms are common.</summary>
    private const double LightWindMs = 3.5;

    /// <summary>Just outside a spill the sea has all but regained its level. Outside a calm it is still this dark, or darker.</summary>
    private const double GradualRimShare = 0.25;

    private readonly Dictionary<(int X, int Y), double> seaAtNodes = [];
    private readonly int nodeCells = grid.ToCells(ReachM / NodesPerReach);

    /// <summary>Largest first, each with its cells.</summary>
    /// <param name="oil">The pixels of the scene's slicks.</param>
    /// <param name="windAt">That of the sea round a place.</param>
    public List<(DarkArea Area, RunMask Cells)> Find(RunMask oil, Func<PixelPoint, Wind?> windAt)
    {
        var dark = CellMasks.Where(grid, cellLevels, (x, y, _) => ContrastDb(x, y) >= MinContrastDb);
        var broad = dark.Except(oil.Cells(grid.Side)).Open(grid.ToCells(MinHalfWidthM));
        var cellKm2 = grid.SideM * grid.SideM / 1e6;
        return
        [
            .. Components.Of(broad, (long)Math.Ceiling(MinAreaKm2 / cellKm2)).OrderByDescending(cells => cells.Area)
                .Select(cells => (Describe(cells, dark, windAt), cells)),
        ];
    }

    private DarkArea Describe(RunMask cells, RunMask dark, Func<PixelPoint, Wind?> windAt)
    {
        var centre = grid.ToPixels(cells.Bounds.Centre.X, cells.Bounds.Centre.Y);
        var areaKm2 = cells.Enlarge(grid.Side, grid.Bounds).Area * scene.PixelSizeAt(centre).AreaM2 / 1e6;
        var contrastDb = ContrastsDb(cells).Average();

        // The cells next to an area are part dark and part sea, so its edge is judged one cell farther out.
        var rimDb = ContrastsDb(cells.Dilate(2).Except(cells.Dilate(1)).Except(dark)).DefaultIfEmpty(0).Average();
        var reason = rimDb < GradualRimShare * contrastDb ? "its edge is sharp, so it may be oil that the method missed"
            : windAt(centre)?.SpeedMs < LightWindMs ? "the wind is light, and it fades into the sea as a calm does"
            : "it fades into the sea, as a calm or a rain cell does";
        return new(CellMasks.Outline(cells, grid, scene), areaKm2, contrastDb, reason);
    }

    private IEnumerable<double> ContrastsDb(RunMask cells) =>
        from run in cells.Runs.ToArray()
        from x in Enumerable.Range(run.Start, run.Length)
        where IsSea(x, run.Y)
        select ContrastDb(x, run.Y);

    private bool IsSea(int x, int y) =>
        x >= 0 && y >= 0 && x < grid.Columns && y < grid.Rows && Level.IsSea(cellLevels[y * grid.Columns + x]);

    private double ContrastDb(int x, int y)
    {
        var (left, top) = (x / nodeCells, y / nodeCells);
        double across = x % nodeCells / (double)nodeCells, down = y % nodeCells / (double)nodeCells;
        var sea = double.Lerp(
            double.Lerp(SeaAt(left, top), SeaAt(left + 1, top), across),
            double.Lerp(SeaAt(left, top + 1), SeaAt(left + 1, top + 1), across),
            down);
        var seaDb = double.MaxNumber(Level.ToDecibels(sea), roughSeaDb(grid.ToPixels(x + 0.5, y + 0.5)) ?? double.NaN);
        return seaDb - Level.ToDecibels(cellLevels[y * grid.Columns + x]);
    }

    private double SeaAt(int nodeX, int nodeY)
    {
        if (seaAtNodes.TryGetValue((nodeX, nodeY), out var known))
        {
            return known;
        }

        var reach = NodesPerReach * nodeCells;
        var window = new PixelRect(nodeX * nodeCells, nodeY * nodeCells, 1, 1).Grow(reach, reach)
            .Intersect(new(0, 0, grid.Columns, grid.Rows));
        var levels = SeaLevels(window, Math.Max(1, reach / SamplesPerReach));
        if (levels.Count < SamplesPerReach * SamplesPerReach)
        {
            levels = SeaLevels(window, 1);
        }

        levels.Sort();
        return seaAtNodes[(nodeX, nodeY)] = levels[(int)(SeaQuantile * (levels.Count - 1))];
    }

    private List<ushort> SeaLevels(PixelRect window, int step) =>
        [.. window.Tiles(step, step).Select(cell => cellLevels[cell.Top * grid.Columns + cell.Left]).Where(Level.IsSea)];
}
