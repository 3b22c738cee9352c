using System.Numerics;
using System.Runtime.CompilerServices;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>
/// Finds the shadows of clouds whose heights are unknown. The clouds of a neighbourhood are slid away from the sun,
/// and their shadows lie where most of them comes to lie on dark water.
/// </summary>
internal sealed class CloudShadows : IDisposable
{
    private const double HighestCloudM = 12_000;
    private const int NeighbourhoodCells = 48;
    private const int MostSteps = 160;

    /// <summary>More cells than this tell no more of the height.</summary>
    private const int MostSamples = 200;
    private const double LeastMatch = 0.35;

    /// <summary>Clouds are of several heights, so shifts that match nearly as well as the best count too.</summary>
    private const double NearlyBest = 0.8;

    /// <summary>So that a speck, such as a ship, cannot claim a dark cell by chance.</summary>
    private const int DoubtCells = 3;
    private const float DarkDeviations = 2;

    private readonly Raster<Sky> sky;
    private readonly Raster<float> darkness;
    private readonly List<(PixelRect Part, (int X, int Y)[] Shifts)> neighbourhoods = [];

    public CloudShadows(Raster<Sky> sky, FlatSea sea, WorkingScene scene, OpticalStrips strips)
    {
        (this.sky, darkness) = (sky, Darkness(sky, sea));
        foreach (var part in sky.Bounds.Tiles(NeighbourhoodCells, NeighbourhoodCells))
        {
            var (clouds, centre) = (CloudsIn(part), strips.Cells.ToPixels(part.Centre.X, part.Centre.Y));
            neighbourhoods.Add((part, clouds.Count > 0 && strips.LightAt(centre) is { Sun.Z: > 0 } light
                ? BestShifts(clouds, PixelsPerMetreOfHeight(scene, centre, light) * (float)(HighestCloudM / sea.CellSide))
                : []));
        }
    }

    /// <summary>Whether a patch has a shadow where the clouds round it have theirs.</summary>
    public bool IsCastBy(RunMask patch)
    {
        var (centre, columns) = (patch.Bounds.Centre, (sky.Width + NeighbourhoodCells - 1) / NeighbourhoodCells);
        var shifts = neighbourhoods[(int)centre.Y / NeighbourhoodCells * columns + (int)centre.X / NeighbourhoodCells].Shifts;
        var cells = patch.Runs.ToArray().SelectMany(run => Enumerable.Range(run.Start, run.Length).Select(x => (x, run.Y))).ToList();
        return shifts.Any(shift => Match(cells, shift) >= 1.5 * LeastMatch);
    }

    /// <summary>Those of what is still cloud.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mark()
    {
        foreach (var (part, shifts) in neighbourhoods)
        {
            foreach (var (x, y) in shifts.Length > 0 ? CloudsIn(part) : [])
            {
                foreach (var (right, down) in shifts)
                {
                    if (sky.Bounds.Contains(x + right, y + down) && darkness[x + right, y + down] > DarkDeviations / 2)
                    {
                        sky[x + right, y + down] = Sky.Shadow;
                    }
                }
            }
        }
    }

    public void Dispose() => darkness.Dispose();

    /// <summary>How far each clear cell lies below its background, in deviations; NaN for the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Raster<float> Darkness(Raster<Sky> sky, FlatSea sea)
    {
        var darkness = new Raster<float>(sky.Bounds);
        for (var y = 0; y < sky.Height; y++)
        {
            Span<float> row = darkness.Row(y), values = sea.Band.Row(y), backgrounds = sea.Background.Row(y);
            var blocks = sea.Blocks.Row(y / FlatSea.BlockCells);
            var skies = sky.Row(y);
            for (var x = 0; x < row.Length; x++)
            {
                row[x] = skies[x] == Sky.Clear ? (backgrounds[x] - values[x]) / blocks[x / FlatSea.BlockCells].Deviation : float.NaN;
            }
        }

        return darkness;
    }

    /// <summary>From where a cloud appears to where its shadow falls. Seen aslant, it appears further from the sensor than it is.</summary>
    private static Vector2 PixelsPerMetreOfHeight(WorkingScene scene, PixelPoint at, SunView light)
    {
        var ground = light.View / light.View.Z - light.Sun / light.Sun.Z;
        var here = scene.Locate(at);
        var (right, down) = (Wgs84.Offset(here, scene.Locate(new(at.X + 1, at.Y))), Wgs84.Offset(here, scene.Locate(new(at.X, at.Y + 1))));
        var determinant = right.EastM * down.NorthM - right.NorthM * down.EastM;
        return new(
            (float)((ground.X * down.NorthM - ground.Y * down.EastM) / determinant),
            (float)((ground.Y * right.EastM - ground.X * right.NorthM) / determinant));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(int X, int Y)> CloudsIn(PixelRect part)
    {
        var clouds = new List<(int, int)>();
        for (var y = part.Top; y < part.Bottom; y++)
        {
            var row = sky.Row(y);
            for (var x = part.Left; x < part.Right; x++)
            {
                if (row[x] == Sky.Cloud)
                {
                    clouds.Add((x, y));
                }
            }
        }

        return clouds;
    }

    private (int X, int Y)[] BestShifts(List<(int X, int Y)> clouds, Vector2 furthest)
    {
        var matches = (
            from step in Enumerable.Range(1, (int)Math.Min(MostSteps, Math.Ceiling(furthest.Length())))
            let rounded = Vector2.Round(Vector2.Normalize(furthest) * step)
            let shift = ((int)rounded.X, (int)rounded.Y)
            select (Shift: shift, Share: Match(clouds, shift))).ToList();
        var least = matches.Select(match => NearlyBest * match.Share).Append(LeastMatch).Max();
        return [.. matches.Where(match => match.Share >= least).Select(match => match.Shift)];
    }

    /// <summary>The share of dark ones among the clear cells on which some cells come to lie.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Match(List<(int X, int Y)> cells, (int X, int Y) shift)
    {
        var (bounds, seen, dark) = (darkness.Bounds, DoubtCells, 0);
        var values = darkness.Pixels;
        for (int i = 0, stride = cells.Count / MostSamples + 1; i < cells.Count; i += stride)
        {
            var (x, y) = (cells[i].X + shift.X, cells[i].Y + shift.Y);
            var value = bounds.Contains(x, y) ? values[y * bounds.Width + x] : float.NaN;
            (seen, dark) = (seen + (float.IsNaN(value) ? 0 : 1), dark + (value > DarkDeviations ? 1 : 0));
        }

        return (double)dark / seen;
    }
}
