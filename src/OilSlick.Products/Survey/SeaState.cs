using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Products;

/// <summary>What is known of a radar scene once all its strips are read: its wind, ships, missed land and look.</summary>
internal sealed class SeaState : ISeaSurvey
{
    public const string NoSeaNote = "The scene shows no sea: it is all land or no data.";

    /// <summary>In less wind the sea is as dark as oil, and in more the oil is mixed down.</summary>
    public const double WeakestUsableMs = 2;
    public const double StrongestUsableMs = 10;

    /// <summary>Poleward of this, sea ice is common enough to warn of.</summary>
    private const double IceLatitudeDeg = 55;

    private readonly WorkingScene scene;
    private readonly CellGrid grid;
    private readonly ushort[] cellLevels;
    private readonly RunMask missedLand = RunMask.Empty;
    private readonly BrightTargetSet targets;
    private readonly BlockField decibels;
    private readonly BlockField? localWindMs;
    private readonly BlockField? cleanSeaWindMs;
    private readonly BlockField? calmDropDb;
    private readonly double sceneWindMs = double.NaN;
    private readonly Lazy<Look?> look;
    private readonly List<string> notes = [];

    private SeaState(WorkingScene scene, StripSurvey[] surveys)
    {
        (this.scene, grid) = (scene, CellGrid.Of(scene));
        cellLevels = Join(surveys, grid);
        decibels = BlockField.MedianDecibels(grid, cellLevels);
        if (scene.IsLocated && scene.Options.Land != ReadOptions.NoLand
            && BrightLand.Find(scene, grid, cellLevels, decibels) is { IsEmpty: false } land)
        {
            missedLand = RemoveLand(land);
            decibels = BlockField.MedianDecibels(grid, cellLevels);
        }

        targets = new(surveys.SelectMany(survey => survey.Spots).Where(IsAtSea), scene.PixelSize);
        BrightTargets = targets.Positions();
        if (RetrievedWind.IsPossible(scene.Traits))
        {
            // A large slick darkens a whole block, but seldom most of the nine around it.
            localWindMs = RetrievedWind.SpeedsMs(scene, decibels);
            cleanSeaWindMs = localWindMs.Around(1, 0.5);
            sceneWindMs = localWindMs.Quantile(0.5);
        }
        else
        {
            calmDropDb = Calms.DecibelsBelowRoughSea(decibels, scene.Bounds);
        }

        look = new(() => scene.IsLocated ? TraceLook(RunMask.Empty) : null);
        AddNotes();
    }

    public IReadOnlyList<(PixelPoint Position, double ContrastDb)> BrightTargets { get; }

    public Look? Look => look.Value;

    public IReadOnlyList<string> Notes => notes;

    /// <param name="scene">It must stay open.</param>
    /// <param name="surveys">What <see cref="WorkingScene.ReadStrip"/> returned for each strip, from the top down.</param>
    public static SeaState From(WorkingScene scene, IReadOnlyList<byte[]> surveys) =>
        new(scene, [.. surveys.Select(bytes => StripSurvey.FromBytes(bytes))]);

    /// <summary>
    /// The wind that was given, or else that of the clean sea within about 8 km. Null for an uncalibrated image with none given.
    /// </summary>
    public Wind? WindAt(PixelPoint point) =>
        scene.GivenWindAt(point)
        ?? (cleanSeaWindMs?.At(point) is { } speedMs && !double.IsNaN(speedMs) ? new Wind(speedMs)
            : double.IsNaN(sceneWindMs) ? null
            : new Wind(sceneWindMs));

    public SeaFindings Findings(RunMask oil)
    {
        var dropDb = new Lazy<BlockField>(() => calmDropDb ?? Calms.DecibelsBelowRoughSea(decibels, scene.Bounds));
        var dark = new DarkAreaSearch(scene, grid, cellLevels, at => IsCalmAt(at) ? decibels.At(at) + dropDb.Value.At(at) : null)
            .Find(oil, WindAt);
        var cells = RunMask.Union(dark.Select(found => found.Cells));
        return new(
            scene.IsLocated ? TraceLook(cells) : null, dark.ConvertAll(found => found.Area), cells.Enlarge(grid.Side, grid.Bounds));
    }

    /// <summary>Whether the image itself shows a calm there, several kilometres wide, whatever wind was given.</summary>
    public bool IsCalmAt(PixelPoint point) => localWindMs?.At(point) < WeakestUsableMs || calmDropDb?.At(point) > Calms.DropDb;

    /// <summary>
    /// Marks the land that the coastline missed, and gives ships and platforms the level of the sea around them, which keeps them out of
    /// every statistic. A picture is left as it is.
    /// </summary>
    public void Mask(Raster<ushort> window)
    {
        if (scene.IsLocated)
        {
            targets.Erase(window);
            missedLand.Paint(window, Level.Land);
        }
    }

    private static ushort[] Join(StripSurvey[] surveys, CellGrid grid)
    {
        var levels = new List<ushort>(grid.Columns * grid.Rows);
        Array.ForEach(surveys, survey => levels.AddRange(survey.CellLevels));
        return levels.Count == grid.Columns * grid.Rows
            ? [.. levels]
            : throw new ArgumentException("There must be one survey for each strip.", nameof(surveys));
    }

    /// <summary>Takes cells out of the survey, and returns their pixels.</summary>
    private RunMask RemoveLand(RunMask cells)
    {
        var seaCells = 0;
        foreach (var run in cells.Runs)
        {
            var levels = cellLevels.AsSpan(run.Y * grid.Columns + run.Start, run.Length);
            seaCells += levels.Length - levels.Count(Level.NoData);
            levels.Fill(Level.Land);
        }

        notes.Add(
            $"{seaCells * grid.SideM * grid.SideM / 1e6:N0} km² that the coastline calls sea is as bright as land, " +
            "and is masked with it.");
        return cells.Enlarge(grid.Side, grid.Bounds);
    }

    private bool IsAtSea(BrightSpot spot) => cellLevels[spot.Y / grid.Side * grid.Columns + spot.X / grid.Side] != Level.Land;

    private Look TraceLook(RunMask darkCells)
    {
        var sea = CellMasks.Where(grid, cellLevels);
        var speedsMs = decibels.Map((block, _) =>
            scene.GivenWindAt(decibels.CentreOf(block))?.SpeedMs ?? localWindMs?.Values[block] ?? double.NaN);
        var usable = CellMasks.Where(grid, cellLevels, (x, y, _) =>
        {
            var centre = grid.ToPixels(x + 0.5, y + 0.5);
            return speedsMs.At(centre) is not (< WeakestUsableMs or > StrongestUsableMs) && !IsCalmAt(centre);
        }).Except(darkCells);
        var outline = CellMasks.Outline(sea, grid, scene);
        return new(outline, usable.Area == sea.Area ? outline : CellMasks.Outline(usable, grid, scene));
    }

    private void AddNotes()
    {
        var centre = new PixelPoint(grid.Bounds.Width / 2.0, grid.Bounds.Height / 2.0);
        if (!cellLevels.AsSpan().ContainsAnyInRange(Level.Lowest, ushort.MaxValue))
        {
            notes.Add(NoSeaNote);
        }
        else if (scene.IsLocated && Math.Abs(scene.Locate(centre).Latitude) > IceLatitudeDeg)
        {
            notes.Add("At this latitude there may be sea ice, which is not masked. New ice looks like oil.");
        }

        if (localWindMs is not null && scene.GivenWindAt(centre) is null && scene.IncidenceDegAt(centre) is null)
        {
            notes.Add(
                $"The image gives no incidence angle, so its wind is retrieved as at {IncidenceBand.AssumedDeg}°. " +
                "Give --incidence or --wind.");
        }
    }
}
