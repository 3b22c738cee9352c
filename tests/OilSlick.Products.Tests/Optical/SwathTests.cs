using OilSlick.Imaging;

namespace OilSlick.Products.Tests;

public sealed class SwathTests
{
    private const int Width = 1000, Height = 512;

    /// <summary>The sea has noise of 1%, a slope, a cloud, and a slick that lies along the lines or across them.</summary>
    [Theory]
    [InlineData(40, 0.04, 1.3, true)]
    [InlineData(40, 0.02, 0.8, false)]
    [InlineData(10, 0.04, 0.8, true)]
    [InlineData(16, 0.1, 1.3, false)]
    public void Destriping_removes_nine_tenths_of_the_stripes_and_keeps_a_slicks_contrast(
        int detectors, double stripes, double contrast, bool isAlongLines)
    {
        var random = new Random(detectors);
        var own = Enumerable.Range(0, detectors).Select(i => (double)i / detectors - 0.5 + 0.3 * (random.NextDouble() - 0.5)).ToList();
        double[] gains = [.. from side in new[] { 0.3, -0.3 } from error in own select 1 + stripes * (side + error)];
        var slick = isAlongLines ? new PixelRect(200, 300, 250, 8) : new(300, 280, 8, 200);
        var cloud = new PixelRect(600, 60, 200, 130);
        var clean = Sea.Pixels(Width, Height, (x, y) => (cloud.Contains(x, y) ? 0.6 : 0.05 + 2e-5 * y + 1e-5 * x)
            * (slick.Contains(x, y) ? contrast : 1) * (1 + 0.0245 * (random.NextDouble() - random.NextDouble())));
        var striped = Sea.Pixels(Width, Height, (x, y) => clean[y * Width + x] * gains[y % gains.Length]);

        var result = ReadAll(new DestripedLayer(new Given(striped), detectors, 0));

        Assert.InRange(StripeAmplitude(result) / StripeAmplitude(striped), 0, 0.1);
        Assert.InRange(Contrast(result) / Contrast(clean), 0.95, 1.05);
        Assert.InRange(result.Average() / clean.Average(), 0.99, 1.01);

        // The deviation of the lines' gains.
        double StripeAmplitude(float[] image)
        {
            var lines = image.Zip(clean, (a, b) => (double)a / b).Chunk(Width).Select(line => line.Average()).ToList();
            return Math.Sqrt(lines.Average(gain => gain * gain) - Math.Pow(lines.Average(), 2));
        }

        double Mean(float[] image, PixelRect part) => part.Tiles(1, 1).Average(at => image[at.Top * Width + at.Left]);
        double Contrast(float[] image) => Mean(image, slick) / Mean(image, slick with { Left = slick.Left + 12, Top = slick.Top + 12 }) - 1;
    }

    [Fact]
    public void An_image_without_stripes_is_left_as_it_is_and_so_are_its_gaps()
    {
        var image = Sea.Pixels(Width, Height, (x, y) => y % 16 == 0 && x > 700 ? double.NaN : 0.02 * Math.Exp(y / 300.0));
        var result = ReadAll(new DestripedLayer(new Given(image), 16, 0));
        Assert.Equal(image, result, (a, b) => a.Equals(b) || Math.Abs(a / b - 1) < 1e-4);
    }

    [Fact]
    public void Scans_are_found_from_what_their_lines_share_even_in_an_extract()
    {
        Assert.Equal(new Scans(10, 7), Scans.Find([.. Enumerable.Range(3, 60).Select(line => (double)(line / 10 % 2))]));
        Assert.Null(Scans.Find([.. Enumerable.Range(0, 60).Select(line => (double)line)]));
    }

    [Fact]
    public void Overlapping_scans_are_unfolded_so_that_rows_follow_the_ground()
    {
        var scans = new Scans(16) { Overlap = Sea.Pixels(Width, 1, (x, _) => 1 + (double)x / Width) };
        var ground = Sea.Pixels(Width, Height, (x, y) => y / 16 * 16 + 8 + (y % 16 - 7.5) * scans.Overlap[x]);
        var unfolded = ReadAll(new UnfoldedLayer(new Given(ground), scans));
        Assert.InRange(unfolded.Select((value, i) => Math.Abs(value - (i / Width + 0.5))).Max(), 0, 1);
    }

    private static float[] ReadAll(Layer layer) => [.. Enumerable.Range(0, Height / WorkingScene.StripRows).SelectMany(strip =>
    {
        using var values = layer.Read(strip * WorkingScene.StripRows, WorkingScene.StripRows);
        return values.Pixels.ToArray();
    })];

    private sealed class Given(float[] values) : Layer(SwathTests.Width, SwathTests.Height)
    {
        public override Raster<float> Read(int top, int rows)
        {
            var part = new Raster<float>(new(0, top, Width, rows));
            values.AsSpan(top * Width, rows * Width).CopyTo(part.Pixels);
            return part;
        }
    }
}
