namespace OilSlick.Imaging;

/// <summary>Set operations and binary morphology on runs. A radius stands for a square of side 2 radius + 1.</summary>
internal static class MaskMorphology
{
    public static RunMask Dilate(this RunMask mask, int radius)
    {
        var widened = RunMask.Union(mask.Runs.ToArray().Select(run => new Run(run.Y, run.Start - radius, run.End + radius))).Runs.ToArray();
        return RunMask.Union(widened.SelectMany(run => Enumerable.Range(run.Y - radius, 2 * radius + 1).Select(y => run with { Y = y })));
    }

    public static RunMask Erode(this RunMask mask, int radius) => mask.Except(mask.Dilate(1).Except(mask).Dilate(radius));

    /// <summary>The parts that the square fits into.</summary>
    public static RunMask Open(this RunMask mask, int radius) => mask.Erode(radius).Dilate(radius);

    public static RunMask Intersect(this RunMask mask, RunMask other) => mask.Except(mask.Except(other));

    public static RunMask Except(this RunMask mask, RunMask other)
    {
        var runs = new List<Run>();
        foreach (var run in mask.Runs)
        {
            var start = run.Start;
            foreach (var cut in other.Row(run.Y))
            {
                if (cut.End > start && cut.Start < run.End)
                {
                    if (cut.Start > start)
                    {
                        runs.Add(new(run.Y, start, cut.Start));
                    }

                    start = cut.End;
                }
            }

            if (start < run.End)
            {
                runs.Add(run with { Start = start });
            }
        }

        return new([.. runs]);
    }

    /// <summary>The squares of this side whose middle pixel it holds, each as one pixel.</summary>
    public static RunMask Reduce(this RunMask mask, int side) => RunMask.Union(
        from run in mask.Runs.ToArray()
        let cells = new Run(run.Y / side, (run.Start + (side - 1) / 2) / side, (run.End + (side - 1) / 2) / side)
        where run.Y % side == side / 2 && cells.Length > 0
        select cells);

    /// <summary>The pixels of the squares of this side that a mask of cells stands for, as far as they lie in the bounds.</summary>
    public static RunMask Enlarge(this RunMask cells, int side, PixelRect bounds) => RunMask.Union(
        from run in cells.Runs.ToArray()
        let part = new PixelRect(run.Start * side, run.Y * side, run.Length * side, side).Intersect(bounds)
        where !part.IsEmpty
        from y in Enumerable.Range(part.Top, part.Height)
        select new Run(y, part.Left, part.Right));
}
