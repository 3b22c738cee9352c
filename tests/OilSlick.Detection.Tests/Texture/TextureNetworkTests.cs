using OilSlick.Detection.Texture;
using OilSlick.Detection.Training;
using OilSlick.Domain;
using OilSlick.Imaging;

namespace OilSlick.Detection.Tests;

public sealed class TextureNetworkTests
{
    [Theory]
    [InlineData(12.5, 25)]
    [InlineData(25, 13)]
    [InlineData(40, 9)]
    [InlineData(50, 7)]
    public void Windows_are_the_papers(double pixelM, int side) => Assert.Equal(side, InputLayer.SideFor(new(pixelM, pixelM)));

    [Fact]
    public void Inputs_come_in_the_papers_order_and_filters_are_convolved()
    {
        var image = Pictures.OfAmplitudes(200, 200, (x, y) => (x, y) == (101, 102) ? 0.5 : 1) with { Wind = new(4, 90), IncidenceDeg = 28 };
        using var view = new ImageView(image);
        using var layer = new InputLayer(view, image.Bounds, retrievesWind: false);
        var inputs = layer.At(100, 100);

        Assert.Equal(46, inputs.Length);
        Assert.Equal([128, 28, 4, 0.25f], inputs[..4]);
        Assert.Equal(128 - 64 / 81.0, inputs[4], 1e-4);
        Assert.All(LeungMalikBank.Rescaled(9), (filter, i) => Assert.Equal(-64 * filter[(4 - 2) * 9 + 4 - 1], inputs[10 + i], 1e-3));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Retrieved_wind_is_the_one_that_made_the_sea(bool isCalibrated)
    {
        var (gain, speedMs) = isCalibrated ? (1.0, 8.3) : (1000, WindInputs.AssumedWindMs);
        var image = Pictures.OfAmplitudes(64, 64, (_, _) => gain * Math.Sqrt(Cmod5N.Sigma0(8.3, 45, 41)));
        using var view = new ImageView(image with { IncidenceDeg = 41, Traits = new(null, null, "VV", isCalibrated, null) });
        using var layer = new InputLayer(view, image.Bounds, retrievesWind: true);
        Assert.All(layer.At(30, 30)[2..4], wind => Assert.Equal(speedMs, wind, 0.02));
    }

    [Fact]
    public void Five_folded_kernels_give_what_the_36_filters_give()
    {
        var random = new Random(1);
        var hidden = Enumerable.Range(0, 5).Select(_ =>
            new Neuron([.. Enumerable.Range(0, 46).Select(i => (random.NextSingle() - 0.5f) / (i < 10 ? 100 : 10))], 0.1f));
        var network = new TextureNetwork(true, [.. hidden], new([2, -2, 1, -1, 1], 0), new(0, 0), SlickCheck.Untrained);
        var image = Pictures.BarAndLull(1).Cut(new(0, 0, 45, 40));
        using var view = new ImageView(image);
        using var outputs = new Raster<byte>(image.Bounds);
        new PixelClassification(network).Prepare(view, outputs);

        using var layer = new InputLayer(view, image.Bounds, retrievesWind: true);
        Assert.True(outputs.Pixels.ToArray().Distinct().Count() > 20);
        Assert.All(image.Bounds.Tiles(1, 1), p =>
            Assert.Equal(255 * network.Respond(layer.At(p.Left, p.Top)), outputs[p.Left, p.Top], 0.51));
    }

    [Fact]
    public void Levenberg_Marquardt_reaches_the_goal_where_no_line_parts_the_classes()
    {
        var random = new Random(1);
        var points = Enumerable.Range(0, 400)
            .Select(i => Enumerable.Range(0, 46).Select(input => input < 2 ? 10 * (i >> input & 1) + random.NextSingle() : 7).ToArray())
            .ToList();
        var (hidden, output, epochs, error) = new LevenbergMarquardt(points, points.Select(IsOil)).Fit(random, _ => { });
        var network = new TextureNetwork(true, hidden, output, new(0.5, 0), SlickCheck.Untrained);

        Assert.InRange(epochs, 1, LevenbergMarquardt.MostEpochs - 1);
        Assert.InRange(error, 0, 0.01);
        Assert.Equal(error, points.Average(point => Math.Pow(network.Respond(point) - (IsOil(point) ? 1 : 0), 2)), 1e-4);

        static bool IsOil(float[] point) => point[0] > 5 != point[1] > 5;
    }

    [Fact]
    public void Low_wind_pixels_come_from_a_wide_lull_and_not_from_a_dark_speck()
    {
        PixelRect lull = new(8, 8, 64, 64), speck = new(150, 150, 4, 4);
        var image = Pictures.OfAmplitudes(200, 200, (x, y) => lull.Contains(x, y) ? 0.6 : speck.Contains(x, y) ? 0.3 : 1);
        var pixels = PixelSampling.Draw(image with { Labels = new byte[200 * 200] }, retrievesWind: true, 200, new(1))
            .Where(pixel => pixel.Class == PixelClass.LowWind).ToList();

        // The lull, and at most a cell round it.
        Assert.InRange(200 * pixels[0].Pixels, 64 * 64, 80 * 80);
        Assert.DoesNotContain(pixels, pixel => pixel.Inputs[0] < 64);
    }

    [Fact]
    public void Threshold_is_fitted_to_follow_the_cosine_of_incidence()
    {
        var threshold = TextureTrainer.FitThreshold([(0.72, 20, true), (0.68, 20, false), (0.5, 45, true), (0.45, 45, false)]);
        Assert.InRange(threshold.At(20), 0.68, 0.72);
        Assert.InRange(threshold.At(45), 0.45, 0.5);
        Assert.Equal(0.6 + 0.5 * (0.5 - 0.819_152), new CosineThreshold(0.6, 0.5).At(60), 1e-6);
    }
}
