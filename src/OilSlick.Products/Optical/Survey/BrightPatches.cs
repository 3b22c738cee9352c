using System.Runtime.CompilerServices;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>
/// In glint a slick passes the tests for cloud, and raises products' cloud flags. This gives back to the sea the patches that
/// cast no shadow and are slender or faint, and the like parts of a patch in which a slick runs into a cloud.
/// </summary>
/// <param name="sky">Marked by <see cref="CloudMask"/>.</param>
/// <param name="certain">The cells that cannot be oil.</param>
/// <param name="cells">The survey.</param>
/// <param name="sea">Flattened without the clouds.</param>
/// <param name="shadows">Of all the patches.</param>
/// <param name="widestCells">Of a slick.</param>
internal sealed class BrightPatches(
    Raster<Sky> sky, Raster<byte> certain, Raster<OpticalCell> cells, FlatSea sea, CloudShadows shadows, double widestCells)
{
    /// <summary>Length squared over area. A disc has 1.3.</summary>
    private const double LeastSlenderness = 3.5;

    /// <summary>A patch that adds less than this share to the sea's reflectance is left for the detector to judge by its pixels.</summary>
    private const float MostFaintExcess = 1;

    /// <summary>The body of a cloud is what reaches this share of its patch's greatest excess.</summary>
    private const float BodyShare = 0.6f;

    /// <summary>Less than this beyond a cloud's body is a wisp of it.</summary>
    private const int LeastArmCells = 6;

    public void ClearPossibleOil()
    {
        foreach (var patch in Components.Of(Clouds()))
        {
            var (peak, doubtful) = Survey(patch);
            if (doubtful == patch.Area && MayBeOil(patch, LeastSlenderness))
            {
                patch.Paint(sky, Sky.Clear);
            }
            else if (doubtful >= LeastArmCells)
            {
                Arms(patch, peak).FindAll(arm => MayBeOil(arm, LeastSlenderness / 2)).ForEach(arm => arm.Paint(sky, Sky.Clear));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RunMask Clouds()
    {
        using var clouds = new Raster<byte>(sky.Bounds);
        var skies = sky.Pixels;
        var isCloud = clouds.Pixels;
        for (var i = 0; i < skies.Length; i++)
        {
            isCloud[i] = skies[i] == Sky.Cloud ? (byte)1 : (byte)0;
        }

        return RunMask.FromNonZero(clouds, clouds.Bounds);
    }

    private float Excess(int x, int y) => Reflectance.Of(cells[x, y].Band) - sea.Background[x, y];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (float Peak, long Doubtful) Survey(RunMask patch)
    {
        var (peak, doubtful) = (0f, 0L);
        foreach (var run in patch.Runs)
        {
            doubtful += certain.Row(run.Y, run.Start, run.Length).Count((byte)0);
            for (var x = run.Start; x < run.End; x++)
            {
                peak = float.MaxNumber(peak, Excess(x, run.Y));
            }
        }

        return (peak, doubtful);
    }

    /// <summary>What is left of a patch without its body and the rim of that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<RunMask> Arms(RunMask patch, float peak)
    {
        using Raster<byte> body = new(patch.Bounds.Grow(1, 1), 0), rest = new(patch.Bounds, 0);
        foreach (var run in patch.Runs)
        {
            for (var x = run.Start; x < run.End; x++)
            {
                (body[x, run.Y], rest[x, run.Y]) = (Excess(x, run.Y) > BodyShare * peak ? (byte)1 : certain[x, run.Y], 1);
            }
        }

        using var covered = GreyMorphology.Dilate(body, 1, 1);
        RunMask.FromNonZero(covered, patch.Bounds).Paint(rest, (byte)0);
        return [.. Components.Of(RunMask.FromNonZero(rest, rest.Bounds), LeastArmCells)];
    }

    private bool MayBeOil(RunMask patch, double leastSlenderness)
    {
        var length = Math.Max(1, PrincipalAxes.Of(patch, new(1, 1)).MajorAxisM);
        return patch.Area / length <= 1 + widestCells
            && (length * length >= leastSlenderness * patch.Area || IsFaint(patch))
            && !shadows.IsCastBy(patch);
    }

    private bool IsFaint(RunMask patch)
    {
        foreach (var run in patch.Runs)
        {
            for (var x = run.Start; x < run.End; x++)
            {
                if (cells[x, run.Y].IsFlagged || Excess(x, run.Y) > MostFaintExcess * sea.Background[x, run.Y])
                {
                    return false;
                }
            }
        }

        return true;
    }
}
