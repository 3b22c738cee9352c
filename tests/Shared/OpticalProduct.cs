using System.Diagnostics;
using System.Text.Json.Nodes;

namespace OilSlick.Testing;

/// <summary>A whole optical product with simulated pixels, from tests/optical/make-product, which shares no code with OilSlick.</summary>
/// <param name="Truth">Its time, its slicks' tracks, and one pixel's values.</param>
/// <param name="MaskPath">A PNG that is 1 on its oil.</param>
internal sealed record OpticalProduct(JsonNode Truth, string MaskPath)
{
    public string Path => (string)Truth["product"]!;

    /// <param name="folder">A new one.</param>
    /// <param name="arguments">The format, and then options.</param>
    public static OpticalProduct Make(string folder, string arguments)
    {
        var (program, words) = (System.IO.Path.Combine(Checkout.Root, "tests/optical/make-product"), arguments.Split(' '));
        string[] samples = words[0] is "ocean-colour" or "geotiff" ? [] : ["--samples", SharedData.Find("formats/optical")];
        using var maker = Process.Start(new ProcessStartInfo(program, [words[0], folder, .. samples, .. words[1..]])
        {
            RedirectStandardError = true,
        })!;
        var errors = maker.StandardError.ReadToEnd();
        maker.WaitForExit();
        Prerequisite.Require(!errors.Contains("ModuleNotFoundError"), $"`tests/run` installs what make-product needs. {errors}");
        Assert.True(maker.ExitCode == 0, errors);
        return new(JsonNode.Parse(File.ReadAllText($"{folder}/truth.json"))!, $"{folder}/mask.png");
    }

    public double Probe(string name) => (double)Truth["probe"]![name]!;
}
