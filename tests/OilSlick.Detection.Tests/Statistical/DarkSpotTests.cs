using OilSlick.Detection.Statistical;
using OilSlick.Detection.Training;
using OilSlick.Imaging;

namespace OilSlick.Detection.Tests;

public sealed class DarkSpotTests
{
    [Fact]
    public void Features_of_a_bar_are_those_worked_out_by_hand()
    {
        // 60 × 6 pixels, in rows of 0.4 and 0.6, on a sea of 1. A large and a small spot lie 30 pixels away.
        PixelRect bar = new(100, 100, 60, 6), large = new(100, 50, 40, 20), small = new(100, 136, 10, 10);
        var image = Pictures.OfAmplitudes(300, 220, (x, y) =>
            bar.Contains(x, y) ? (y < 103 ? 0.4 : 0.6) : large.Contains(x, y) || small.Contains(x, y) ? 0.5 : 1);
        using var view = new ImageView(image with { Wind = new(7) }) { BrightTargets = [new(209.5, 102.5)] };
        Assert.Equal(3, view.Candidates(new DarkSpotDetector()).Count);

        var features = SpotFeatures.Measure(view, Pictures.Mask(view.Candidates(new DarkSpotDetector())[1].Bounds))!.Values;
        Assert.Equal((1, 1), (features["small_neighbours"], features["large_neighbours"]));
        Assert.Equal(3e6 / (300 * 220), features["regions"], 1e-9);

        features = SpotFeatures.Measure(view, Pictures.Mask(bar))!.Values;
        Assert.Equal(16, features.Count);
        Assert.Equal((7, 360), (features["wind_ms"], features["area_pixels"]));
        Assert.Equal((60 * 60 + 6 * 6) / 12.0 / 360, features["moment"], 1e-9);
        Assert.Equal(Math.Pow(2 * (59 + 5) + 2 * Math.Sqrt(2), 2) / 360, features["complexity"], 1e-9);
        Assert.Equal(0, features["power_to_mean_ratio"], 1e-4);
        Assert.Equal(0.5, features["local_contrast"], 1e-3);
        Assert.Equal(240, features["thickness_m"], 8.0);
        Assert.Equal(2, features["ship_distance_km"], 1e-9);
        Assert.Equal(0.01 / 360, features["variance_per_area"], 1e-7);
        Assert.Equal(4 * 0.5, features["border_gradient"], 0.03);
        Assert.InRange(features["curvature"], 4 * Math.Sqrt(2), 2 * Math.PI);
    }

    [Fact]
    public void New_border_gradient_sees_a_line_that_Sobel_misses()
    {
        var image = Pictures.OfAmplitudes(100, 60, (_, y) => y == 30 ? 0.75 : 1);
        using var view = new ImageView(image);
        view.Candidates(new DarkSpotDetector());
        var features = SpotFeatures.Measure(view, Pictures.Mask(new(0, 30, 100, 1)))!.Values;
        Assert.Equal(0, features["border_gradient"], 0.02);
        Assert.Equal(4 * 0.25, features["border_gradient_new"], 0.01);
    }

    [Fact]
    public void Smoothness_and_power_to_mean_ratio_follow_the_backgrounds_ripple()
    {
        // Columns go low, low, high, high, so Sobel gives four times the step everywhere: 0.1 in the region's rows, and 0.4 beyond.
        using var marks = new Raster<byte>(new(0, 0, 120, 120), AdaptiveThreshold.Dark);
        using var amplitudes = new Raster<float>(marks.Bounds);
        foreach (var (x, y, _, _) in marks.Bounds.Tiles(1, 1))
        {
            amplitudes[x, y] = 1 + (x % 4 < 2 ? -1 : 1) * (y is >= 45 and < 65 ? 0.05f : 0.2f);
            marks[x, y] = y is >= 43 and < 67 ? AdaptiveThreshold.Dark : (byte)0;
        }

        var sums = new SpotBackscatter(Pictures.Mask(new(40, 50, 40, 10)), amplitudes, marks);
        Assert.Equal(4, sums.Background.MeanGradient / sums.Region.MeanGradient, 1e-4);
        Assert.Equal(0.2, Math.Sqrt(sums.Background.Variance) / sums.Background.Mean, 1e-4);
    }

    [Theory]
    [InlineData(null, 0.0, 0.8)]
    [InlineData(null, 0.1, 3.098)]
    [InlineData(null, 0.5, 5)]
    [InlineData(6.0, 0.0, 1.5)]
    [InlineData(12.0, 0.1, 3.098)]
    public void Threshold_follows_the_wind_or_else_the_texture(double? windMs, double ratio, double expectedDb) =>
        Assert.Equal(expectedDb, AdaptiveThreshold.DepthDb(windMs, ratio), 1e-3);

    [Fact]
    public void Thin_slick_is_extended_along_its_line_and_not_sideways()
    {
        // At this wind k is 2 dB. The tail and the side branch are 1.6 dB dark.
        var image = Pictures.OfAmplitudes(400, 240, (x, y) =>
            y is >= 100 and < 103 && x is >= 100 and < 230 ? (x < 200 ? 0.5 : 0.83)
            : x is >= 150 and < 153 && y is >= 100 and < 140 ? 0.83 : 1);
        using var view = new ImageView(image with { Wind = new(3) });
        var spot = Assert.Single(view.Candidates(new DarkSpotDetector()));
        Assert.InRange(spot.Bounds.Right, 228, 231);
        Assert.InRange(spot.Bounds.Bottom, 103, 106);
    }

    [Fact]
    public void Backscatter_is_brought_to_one_incidence()
    {
        using var scene = new PaintedScene(50, 50, (_, _) => -26, speckleDb: 0) { GainDb = 6 };
        using var amplitudes = NormalisedImage.Read(scene, scene.Bounds);
        Assert.Equal(0.1, amplitudes[20, 30], 1e-4);
    }
}
