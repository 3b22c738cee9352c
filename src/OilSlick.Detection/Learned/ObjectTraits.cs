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

    /// <summary>Each feature, and what a high and a low value say.</summary>
    public static IReadOnlyList<(string Name, string High, string Low)> Meanings { get; } =
    [
        ("mean_logit", "the network is sure of it as a whole", "the network is unsure of much of it"),
        ("peak_logit", "part of it looks clearly like oil", "no part of it looks clearly like oil"),
        ("log_area_pixels", "it is large", "it is small"),
        ("log_elongation", "it is long and narrow", "it is compact"),
        ("log_raggedness", "it is ragged or branched", "its outline is simple"),
        ("log_contrast", "it is much darker than the speckle", "it is faint"),
        ("edge_sharpness", "its edges are sharp", "its edges are diffuse"),
        ("log_sea_unevenness", "the sea round it is uneven", "the sea round it is even"),
        ("calm_likeness", "it is large and lies in an uneven sea, as a calm does", "its size and its sea do not suggest a calm"),
        ("doubtful_surroundings", "doubtful marks lie round it", "few doubtful marks lie round it"),
        ("wind_shortfall_ms", "the wind is light", "the wind is not known to be light"),
    ];

    /// <summary>Null if too little sea lies round the object to judge it.</summary>
    public static ObjectTraits? Measure(ISceneView scene, RunMask mask)
    {
        var window = mask.Bounds.Grow(Surroundings.MarginPixels, Surroundings.MarginPixels);
        using var levels = scene.ReadLevels(window);
        using var evidence = scene.ReadPrepared(window);
        var around = new Surroundings(mask, levels, evidence);
        if (around.IsEmpty)
        {
            return null;
        }

        var centre = mask.Bounds.Centre;
        var pixel = scene.PixelSizeAt(centre);
        var profile = SlickProfile.Measure(mask, pixel, levels, around.MeanDb);
        var lengthPixels = 1000 * profile.LengthKm / pixel.MeanM;
        var (meanLogit, peakLogit) = Logits(mask, evidence);
        var (inside, withRim) = (SumAmplitudes(mask, levels), SumAmplitudes(Surroundings.Dilate(mask, RimPixels), levels));
        var amplitude = inside.Sum / inside.Count;
        var rimAmplitude = withRim.Count > inside.Count ? (withRim.Sum - inside.Sum) / (withRim.Count - inside.Count) : amplitude;
        var depth = Math.Max(around.MedianAmplitude - amplitude, 0.05 * around.Speckle);
        var (logArea, logUnevenness) = (Math.Log(mask.Area), Math.Log(1 + around.Spread / around.Speckle));
        var features = new Dictionary<string, double>
        {
            ["mean_logit"] = meanLogit,
            ["peak_logit"] = peakLogit,
            ["log_area_pixels"] = logArea,
            ["log_elongation"] = Math.Log(1 + profile.LengthKm * profile.LengthKm / profile.AreaKm2),
            ["log_raggedness"] = Math.Log(1 + (withRim.Count - inside.Count) / (2 * RimPixels * lengthPixels)),
            ["log_contrast"] = Math.Log(1 + depth / around.Speckle),
            ["edge_sharpness"] = Math.Clamp((rimAmplitude - amplitude) / depth, 0, 1.2),
            ["log_sea_unevenness"] = logUnevenness,
            ["calm_likeness"] = Math.Max(0, logArea - LogSmallArea) * Math.Max(0, logUnevenness - LogEvenSea),
            ["doubtful_surroundings"] = Math.Sqrt(around.DoubtfulShare),
            ["wind_shortfall_ms"] = Math.Max(0, LightWindMs - (scene.WindAt(centre)?.SpeedMs ?? LightWindMs)),
        };
        return new(features, profile);
    }

    /// <summary>The mean, and the value that the strongest 30 pixels reach.</summary>
    private static (double Mean, double Peak) Logits(RunMask mask, Raster<byte> evidence)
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

        return (Evidence.ToLogit(counts.Select((count, value) => (double)count * value).Sum() / mask.Area), Evidence.ToLogit(peak));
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
