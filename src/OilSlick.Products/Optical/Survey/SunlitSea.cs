using System.Runtime.CompilerServices;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>What is known of an optical scene once all its strips are read: its clouds, its clean water and its look.</summary>
internal sealed class SunlitSea : ISeaSurvey
{
    /// <summary>Where the angles or the scale of the values are unknown, no wide water is brighter.</summary>
    private const float WhiteReflectance = 0.35f;

    /// <summary>Slicks are still looked for under this much more haze than a look allows. More is cloud.</summary>
    private const double ThickHaze = 0.06;
    private const double TypicalWindMs = 5;
    private const double LeastContrastDeviations = 2;

    /// <summary>A picture's values cannot be set against a model, so its look ends where glint usually does.</summary>
    private const double FurthestGlintDeg = 35;

    /// <summary>Every region under a look reads its outline, so that of a wide swath is drawn in larger cells.</summary>
    private const int MostLookCells = 400;

    private readonly WorkingScene scene;
    private readonly CellGrid grid;
    private readonly Raster<Sky> sky;
    private readonly SunView?[] lights;
    private readonly bool isViewRefuted;
    private readonly Lazy<bool[]> showsOil;
    private readonly Lazy<Look?> look;

    public SunlitSea(WorkingScene scene, OpticalStrips strips, Raster<OpticalCell> cells)
    {
        (this.scene, grid) = (scene, strips.Cells);
        const int Side = FlatSea.BlockCells;
        var blocks = new PixelRect(0, 0, (grid.Columns + Side - 1) / Side, (grid.Rows + Side - 1) / Side);
        lights = [.. cells.Bounds.Tiles(Side, Side).Select(block => strips.LightAt(grid.ToPixels(block.Centre.X, block.Centre.Y)))];
        var viewDoubtDeg = strips.Source.ViewDoubtDeg;
        isViewRefuted = viewDoubtDeg > 0 && scene.Traits.IsCalibrated && IsRefuted(strips.LightAt(grid.Bounds.Centre), cells);
        using Raster<SeaBlock> zones = new(blocks);
        using Raster<Ceiling> ceilings = new(blocks);
        foreach (var (i, light) in lights.Index())
        {
            var known = strips.Source.IsViewKnown && !isViewRefuted ? light : null;
            var glintDeg = known?.GlintDeg ?? double.NaN;
            zones.Pixels[i] = new((float)glintDeg, GlintZones.ContrastsAt(glintDeg, viewDoubtDeg), 0, 0);
            ceilings.Pixels[i] = known is { } angles && scene.Traits.IsCalibrated
                ? new((float)(GlintZones.BrightestSea(angles) + ThickHaze), (float)(GlintZones.BrightestOil(angles) + ThickHaze))
                : new(WhiteReflectance, float.PositiveInfinity);
        }

        sky = FirstSky(cells, ceilings);
        var rough = Flattening.Of(cells, sky, grid, zones);
        using var certain = CloudMask.Mark(sky, cells, rough, ceilings);
        using var shadows = new CloudShadows(sky, rough, scene, strips);
        new BrightPatches(sky, certain, cells, rough, shadows, Flattening.WidestSlickM / grid.SideM).ClearPossibleOil();
        shadows.Mark();
        CloudMask.AddMargins(sky);
        Flat = Flattening.Of(cells, sky, grid, zones);
        showsOil = new(() => [.. Enumerable.Range(0, lights.Length).Select(ShowsOil)]);
        look = new(() => scene.IsLocated ? TraceLook() : null);
        cells.Dispose();
    }

    public FlatSea Flat { get; }

    public IReadOnlyList<(PixelPoint Position, double ContrastDb)> BrightTargets => [];

    public Look? Look => look.Value;

    public IReadOnlyList<string> Notes => [.. Describe()];

    /// <summary>Of the clear sea alone, which is what a picture should show best.</summary>
    public LevelHistogram ClearHistogram()
    {
        var levels = new ushort[Flat.Band.Pixels.Length];
        Reflectance.ToLevels(Flat.Band.Pixels.ToArray(), levels);
        return new(LevelHistogram.Count(levels));
    }

    public Wind? WindAt(PixelPoint point) => scene.GivenWindAt(point);

    /// <summary>Leaves only the clear sea.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mask(Raster<ushort> window)
    {
        var (inside, shift) = (window.Bounds.Intersect(grid.Bounds), int.Log2(grid.Side));
        for (var y = inside.Top; y < inside.Bottom && inside.Width > 0; y++)
        {
            var skies = sky.Row(y >> shift);
            var row = window.Row(y, inside.Left, inside.Width);
            for (var x = 0; x < row.Length; x++)
            {
                row[x] = skies[(inside.Left + x) >> shift] == Sky.Clear || row[x] == Level.Land ? row[x] : Level.NoData;
            }
        }
    }

    private static bool IsNight(SunView? light) => light is { } known && SunView.ZenithDeg(known.Sun) > OpticalStrips.LowestSunZenithDeg;

    /// <summary>Whether the sea is too bright or too dark for the glint that an assumed view would give it.</summary>
    private static bool IsRefuted(SunView? light, Raster<OpticalCell> cells)
    {
        var sea = Medians.Of(Array.ConvertAll(cells.Pixels.ToArray(), cell => Reflectance.Of(cell.Band) is < WhiteReflectance and var value
            ? value
            : float.NaN));
        return !IsNight(light) && light is { } known && (sea > GlintZones.BrightestSea(known) || sea < GlintZones.DarkestSea(known));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Raster<Sky> FirstSky(Raster<OpticalCell> cells, Raster<Ceiling> ceilings)
    {
        var (first, isNight) = (new Raster<Sky>(cells.Bounds), Array.ConvertAll(lights, IsNight));
        var limits = ceilings.Pixels;
        for (var y = 0; y < cells.Height; y++)
        {
            var row = cells.Row(y);
            var skies = first.Row(y);
            for (var x = 0; x < row.Length; x++)
            {
                var block = y / FlatSea.BlockCells * ceilings.Width + x / FlatSea.BlockCells;
                skies[x] = isNight[block] ? Sky.Night
                    : !Level.IsSea(row[x].Band) ? Sky.NoSea
                    : row[x].IsFlagged || Reflectance.Of(row[x].Band) > limits[block].Sea ? Sky.Cloud
                    : Sky.Clear;
            }
        }

        return first;
    }

    private bool ShowsOil(int index)
    {
        var (block, (row, column)) = (Flat.Blocks.Pixels[index], Math.DivRem(index, Flat.Blocks.Width));
        if (GlintZones.ContrastsAt(block.GlintDeg) == Contrasts.Either || float.IsNaN(block.Deviation))
        {
            return false;
        }

        var windMs = WindAt(grid.ToPixels((column + 0.5) * FlatSea.BlockCells, (row + 0.5) * FlatSea.BlockCells))?.SpeedMs ?? TypicalWindMs;
        return windMs is >= SeaState.WeakestUsableMs and <= SeaState.StrongestUsableMs && (scene.Traits.IsCalibrated
            ? GlintZones.ExpectedContrast(lights[index]!.Value, windMs) >= LeastContrastDeviations * block.Deviation
                && !(Flat.Background[column * FlatSea.BlockCells, row * FlatSea.BlockCells] > GlintZones.BrightestSea(lights[index]!.Value))
            : block.GlintDeg <= FurthestGlintDeg);
    }

    private Look TraceLook()
    {
        var factor = (Math.Max(grid.Columns, grid.Rows) + MostLookCells - 1) / MostLookCells;
        var coarse = new CellGrid(grid.Bounds, grid.Side * factor, grid.SideM * factor);
        using Raster<byte> sea = new(new(0, 0, coarse.Columns, coarse.Rows)), usable = new(sea.Bounds);
        foreach (var (i, part) in sky.Bounds.Tiles(factor, factor).Index())
        {
            var clear = 0;
            for (var y = part.Top; y < part.Bottom; y++)
            {
                clear += sky.Row(y, part.Left, part.Width).Count(Sky.Clear);
            }

            var block = (int)part.Centre.Y / FlatSea.BlockCells * Flat.Blocks.Width + (int)part.Centre.X / FlatSea.BlockCells;
            sea.Pixels[i] = 2 * clear > part.Width * part.Height ? (byte)1 : (byte)0;
            usable.Pixels[i] = showsOil.Value[block] ? sea.Pixels[i] : (byte)0;
        }

        return new(
            CellMasks.Outline(RunMask.FromNonZero(sea, sea.Bounds), coarse, scene),
            CellMasks.Outline(RunMask.FromNonZero(usable, sea.Bounds), coarse, scene),
            Sensor.Optical);
    }

    private IEnumerable<string> Describe()
    {
        const double LeastSunDeg = 90 - OpticalStrips.LowestSunZenithDeg;
        long Count(params Sky[] kinds) => kinds.Sum(kind => (long)sky.Pixels.Count(kind));
        var (night, hidden, clear) = (Count(Sky.Night), Count(Sky.Cloud, Sky.Shadow, Sky.Margin), Count(Sky.Clear));
        if (clear == 0)
        {
            yield return hidden > 0 ? "No slick can be seen: all the sea is under cloud or ice."
                : night > 0 ? $"No slick can be seen: it is a night pass, with the sun under {LeastSunDeg}° high."
                : SeaState.NoSeaNote;
            yield break;
        }

        if (hidden > 0)
        {
            yield return $"Cloud, its shadows and their margins hide {100.0 * hidden / (hidden + clear):0.#}% of the sea.";
        }

        if (isViewRefuted)
        {
            yield return "The sea's brightness does not fit a view from overhead.";
        }

        var seen = Flat.Blocks.Pixels.ToArray().Index().Where(block => !float.IsNaN(block.Item.Deviation + block.Item.GlintDeg)).ToList();
        if (seen.Count == 0)
        {
            yield return "The glint angle is unknown, so both bright and dark slicks are taken, and the scene is no look at a seep.";
            yield break;
        }

        var signs = seen.Aggregate(Contrasts.None, (all, block) => all | block.Item.Contrasts);
        string[] range = [$"{seen.Min(block => block.Item.GlintDeg):0}°", $"{seen.Max(block => block.Item.GlintDeg):0}°"];
        yield return $"The glint angle is {string.Join(" to ", range.Distinct())}, " +
            $"so oil is {signs switch { Contrasts.Bright => "brighter", Contrasts.Dark => "darker", _ => "brighter or darker" }} " +
            $"than the sea. It would show on {100.0 * seen.Count(block => showsOil.Value[block.Index]) / seen.Count:0}% of the clear sea.";
    }
}
