using OilSlick.Imaging;

namespace OilSlick.Detection.Learned;

/// <summary>What the classifier knows of an object. Like the network's input, none of it depends on gain or offset.</summary>
internal sealed record ObjectTraits(IReadOnlyDictionary<string, double> Features, SlickProfile Profile)
{
    /// <summary>Below this the sea is smooth enough for calms and biogenic films to look like oil.</summary>
    private const double LightWindMs = 4.5;
    private const int RimPixels = 3;

    // A calm is both large and set in an uneven sea. Either alone is common for oil.
    private const double LogSmallArea = 6;
    private const double LogEvenSea = 1.2;

    /// <summary>A broader object is measured in larger pixels, so that a spill of any size looks like those of training.</summary>
    private const int MaxWidthPixels = 48;
    private const int MaxFactor = 16;

    /// <summary>Narrow slicks vanish in larger pixels, so an image that is coarse already is its own wider view.</summary>
    private const double MaxWiderPixelM = 200;

    /// <summary>Null if too little sea lies round the object to judge it.</summary>
    /// <param name="scene">It holds the object.</param>
    /// <param name="mask">The object.</param>
    /// <param name="multiscale">The network, if it may be shown larger pixels.</param>
    public static ObjectTraits? Measure(ISceneView scene, RunMask mask, SegmentationNetwork? multiscale)
    {
        var (factor, widthPixels) = (1, mask.Area / double.Hypot(mask.Bounds.Width, mask.Bounds.Height));
        while (multiscale is not null && factor < MaxFactor && widthPixels > MaxWidthPixels * factor)
        {
            factor *= 2;
        }

        var margin = Surroundings.MarginPixels * factor;
        var window = mask.Bounds.Grow(margin, margin).Align(Surroundings.CellPixels * factor);
        using var levels = scene.ReadLevels(window);
        using var evidence = scene.ReadPrepared(window);
        using var coarseLevels = factor > 1 ? levels.Reduce(factor) : null;
        using var coarseEvidence = factor > 1 ? Sample(evidence, factor) : null;
        var seen = factor > 1 ? mask.Reduce(factor) : mask;
        var around = new Surroundings(seen, coarseLevels ?? levels, coarseEvidence ?? evidence);
        if (around.IsEmpty)
        {
            return null;
        }

        var centre = mask.Bounds.Centre;
        var pixel = scene.PixelSizeAt(centre);

        // Averaged power lies above the mean of decibels, so a reduced sea would overstate the contrast.
        var seaDb = factor > 1 ? around.MeanDb - SpeckleBiasDb(mask, levels, seen, coarseLevels!) : around.MeanDb;
        var profile = SlickProfile.Measure(mask, pixel, levels, seaDb);
        var features = FeaturesOf(seen, coarseLevels ?? levels, coarseEvidence ?? evidence, around, profile, factor * pixel.MeanM);
        features["wind_shortfall_ms"] = Math.Max(0, LightWindMs - (WindRound(scene, mask, factor) ?? LightWindMs));
        if (multiscale is not null)
        {
            var wouldVanish = factor == 1 && 2 * pixel.MeanM > MaxWiderPixelM;
            features[Trait.WiderLogit] = wouldVanish
                ? features["mean_logit"]
                : SecondOpinion.MeanLogit(multiscale, scene, mask, 2 * factor);
        }

        return new(features, profile);
    }

    private static double SpeckleBiasDb(RunMask mask, Raster<ushort> levels, RunMask coarseMask, Raster<ushort> coarseLevels) =>
        LevelStatistics.Inside(coarseMask, coarseLevels) is { Count: > 0 } coarse
            ? coarse.MeanDb - LevelStatistics.Inside(mask, levels).MeanDb
            : 0;

    /// <summary>A broad slick is itself taken for a lull, so its wind is the mean at the corners of its bounds.</summary>
    private static double? WindRound(ISceneView scene, RunMask mask, int factor)
    {
        var box = mask.Bounds;
        PixelPoint[] places = factor == 1
            ? [box.Centre]
            : [new(box.Left, box.Top), new(box.Right, box.Top), new(box.Left, box.Bottom), new(box.Right, box.Bottom)];
        return places.Average(place => scene.WindAt(place)?.SpeedMs);
    }

    private static Raster<byte> Sample(Raster<byte> evidence, int factor)
    {
        var sampled = new Raster<byte>(evidence.Bounds.Reduce(factor));
        for (var y = sampled.Bounds.Top; y < sampled.Bounds.Bottom; y++)
        {
            Span<byte> source = evidence.Row(y * factor + factor / 2), target = sampled.Row(y);
            for (var x = 0; x < target.Length; x++)
            {
                target[x] = source[x * factor + factor / 2];
            }
        }

        return sampled;
    }

    private static Dictionary<string, double> FeaturesOf(
        RunMask mask, Raster<ushort> levels, Raster<byte> evidence, Surroundings around, SlickProfile profile, double pixelM)
    {
        var lengthPixels = 1000 * profile.LengthKm / pixelM;
        var (inside, withRim) = (SumAmplitudes(mask, levels), SumAmplitudes(mask.Dilate(RimPixels), levels));
        var amplitude = inside.Sum / inside.Count;
        var rimAmplitude = withRim.Count > inside.Count ? (withRim.Sum - inside.Sum) / (withRim.Count - inside.Count) : amplitude;
        var depth = Math.Max(around.MedianAmplitude - amplitude, 0.05 * around.Speckle);
        var (logArea, logUnevenness) = (Math.Log(mask.Area), Math.Log(1 + around.Spread / around.Speckle));
        return new()
        {
            ["mean_logit"] = Evidence.MeanLogit(mask, evidence),
            ["peak_logit"] = PeakLogit(mask, evidence),
            ["log_area_pixels"] = logArea,
            ["log_elongation"] = Math.Log(1 + profile.LengthKm * profile.LengthKm / profile.AreaKm2),
            ["log_raggedness"] = Math.Log(1 + (withRim.Count - inside.Count) / (2 * RimPixels * lengthPixels)),
            ["log_contrast"] = Math.Log(1 + depth / around.Speckle),
            ["edge_sharpness"] = Math.Clamp((rimAmplitude - amplitude) / depth, 0, 1.2),
            ["log_sea_unevenness"] = logUnevenness,
            ["calm_likeness"] = Math.Max(0, logArea - LogSmallArea) * Math.Max(0, logUnevenness - LogEvenSea),
            ["doubtful_surroundings"] = Math.Sqrt(around.DoubtfulShare),
        };
    }

    /// <summary>The value that the strongest 30 pixels reach.</summary>
    private static double PeakLogit(RunMask mask, Raster<byte> evidence)
    {
        var counts = new long[byte.MaxValue + 1];
        foreach (var run in mask.Runs)
        {
            foreach (var value in evidence.Row(run.Y, run.Start, run.Length))
            {
                counts[value]++;
            }
        }

        var peak = (int)byte.MaxValue;
        for (var stronger = counts[peak]; stronger < Math.Min(30, mask.Area);)
        {
            stronger += counts[--peak];
        }

        return Evidence.ToLogit(peak);
    }

    private static (double Sum, long Count) SumAmplitudes(RunMask mask, Raster<ushort> levels)
    {
        var (sum, count) = (0.0, 0L);
        foreach (var run in mask.Runs)
        {
            foreach (var level in levels.Row(run.Y, run.Start, run.Length))
            {
                (sum, count) = Level.IsSea(level) ? (sum + Amplitudes.OfLevel[level], count + 1) : (sum, count);
            }
        }

        return (sum, count);
    }
}
