using OilSlick.Imaging;

namespace OilSlick.Detection.Statistical;

/// <summary>
/// The 16 features of Brekke and Solberg 2005, Tables 1 and 2. Amplitudes are shares of the background's mean, so that calibration
/// does not matter. The wind is left out where it is unknown.
/// </summary>
internal sealed record SpotFeatures(IReadOnlyDictionary<string, double> Values, SlickProfile Profile)
{
    public const string Wind = "wind_ms";
    public const string Moment = "moment";
    public const string PowerToMeanRatio = "power_to_mean_ratio";

    private const double NeighbourhoodM = 2000;
    private const int LongestNeighbourhoodPixels = 256;
    private const double LargeNeighbourKm2 = 0.5;
    private const double FarthestShipKm = 50;
    private const double VertexSpacingPixels = 3;

    /// <summary>Features 3 to 16. Each is modelled as the logarithm of itself plus its floor.</summary>
    public static IReadOnlyList<(string Name, double Floor, string Words)> Modelled { get; } =
    [
        ("complexity", 1, "complexity"),
        (PowerToMeanRatio, 0.005, "surroundings' evenness"),
        ("local_contrast", 0.01, "contrast"),
        ("thickness_m", 1, "thickness"),
        ("small_neighbours", 1, "number of small neighbours"),
        ("border_gradient", 0.01, "border gradient"),
        ("smoothness_contrast", 0.01, "smoothness"),
        ("area_pixels", 1, "area"),
        ("ship_distance_km", 0.1, "distance from a ship"),
        ("large_neighbours", 1, "number of large neighbours"),
        ("regions", 1, "scene's number of dark spots"),
        ("border_gradient_new", 0.01, "border gradient"),
        ("variance_per_area", 1e-10, "texture"),
        ("curvature", 1, "outline's curvature"),
    ];

    /// <summary>The first line of Table 3: features 3 to 9.</summary>
    public static string[] Basic => Numbered(3, 4, 5, 6, 7, 8, 9);

    /// <summary>Its second line.</summary>
    public static string[] New => Numbered(16, 4, 5, 6, 7, 14, 9, 15);

    public static double[] ToLogarithms(IReadOnlyDictionary<string, double> values) =>
        [.. Modelled.Select(feature => Math.Log(Math.Max(0, values[feature.Name]) + feature.Floor))];

    /// <summary>Null if no sea lies beside the region, which must be in one piece.</summary>
    public static SpotFeatures? Measure(ISceneView scene, RunMask region)
    {
        const int Margin = SpotBackscatter.MarginPixels;
        var pixel = scene.PixelSizeAt(region.Bounds.Centre);
        var (x, y) = pixel.ToPixels(NeighbourhoodM);
        (x, y) = (Math.Clamp(x, Margin, LongestNeighbourhoodPixels), Math.Clamp(y, Margin, LongestNeighbourhoodPixels));
        using var levels = scene.ReadLevels(region.Bounds.Grow(Margin, Margin));
        using var amplitudes = NormalisedImage.Of(scene, levels);
        using var marks = scene.ReadPrepared(region.Bounds.Grow(x, y));
        var backscatter = new SpotBackscatter(region, amplitudes, marks);
        var (inside, background) = (backscatter.Region, backscatter.Background);
        if (inside.Count == 0 || background.Count == 0)
        {
            return null;
        }

        region.Paint(marks, (byte)0);
        var neighbours = Components.Of(Thresholds.AtLeast(marks, AdaptiveThreshold.Dark), AdaptiveThreshold.SmallestRegionPixels);
        var large = neighbours.Count(neighbour => neighbour.Area * pixel.AreaM2 >= LargeNeighbourKm2 * 1e6);
        var profile = SlickProfile.Measure(region, pixel, levels, LevelStatistics.Outside(region, levels).MeanDb);
        var axes = PrincipalAxes.Of(region, pixel);
        var boundary = Contours.Of(region)[0].Shell;
        var tinyGradient = 1e-4 * background.Mean;
        var values = new Dictionary<string, double>
        {
            [Moment] = (axes.MajorVarianceM2 + axes.MinorVarianceM2) / (region.Area * pixel.AreaM2),
            ["complexity"] = Math.Pow(Boundary.Length(boundary), 2) / region.Area,
            [PowerToMeanRatio] = Math.Sqrt(background.Variance) / background.Mean,
            ["local_contrast"] = 1 - inside.Mean / background.Mean,
            ["thickness_m"] = 1000 * profile.AreaKm2 / profile.LengthKm,
            ["small_neighbours"] = neighbours.Count - large,
            ["border_gradient"] = backscatter.BorderSobel / background.Mean,
            ["smoothness_contrast"] = (background.MeanGradient + tinyGradient) / (inside.MeanGradient + tinyGradient),
            ["area_pixels"] = region.Area,
            ["ship_distance_km"] = ShipDistanceKm(scene, region, pixel),
            ["large_neighbours"] = large,

            // In a million pixels of sea, so that a model from small tiles serves a whole scene.
            ["regions"] = 1e6 * scene.PreparedSums[0] / scene.Histogram.Total,
            ["border_gradient_new"] = backscatter.BorderSobelOrThinLine / background.Mean,
            ["variance_per_area"] = inside.Variance / (background.Mean * background.Mean) / region.Area,
            ["curvature"] = Boundary.Curvature(boundary, VertexSpacingPixels),
        };
        if (scene.WindAt(axes.Centre) is { } wind)
        {
            values[Wind] = wind.SpeedMs;
        }

        return new(values, profile);
    }

    private static string[] Numbered(params int[] numbers) => Array.ConvertAll(numbers, number => Modelled[number - 3].Name);

    private static double ShipDistanceKm(ISceneView scene, RunMask region, PixelSize pixel)
    {
        var leastM = FarthestShipKm * 1000;
        foreach (var ship in scene.BrightTargets)
        {
            var (x, y) = ((int)ship.X, (int)ship.Y);
            if (Proximity.AtLeastM(region.Bounds, new(x, y, 1, 1), pixel) < leastM)
            {
                leastM = Math.Min(leastM, Proximity.Nearest(new([new(y, x, x + 1)]), region, pixel).DistanceM);
            }
        }

        return leastM / 1000;
    }
}
