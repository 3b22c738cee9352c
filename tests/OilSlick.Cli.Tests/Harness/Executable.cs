using System.Diagnostics;
using System.Text.Json.Nodes;

namespace OilSlick.Cli.Tests;

/// <summary>The real program, run as a user runs it.</summary>
internal static class Executable
{
    public static string Program { get; } = Path.Combine(AppContext.BaseDirectory, "oilslick");

    public static Process Start(params string[] arguments) => Start(new Dictionary<string, string>(), arguments);

    /// <summary>The variables of whoever runs the tests do not choose the server or the token.</summary>
    public static Process Start(IReadOnlyDictionary<string, string> variables, params string[] arguments)
    {
        var start = new ProcessStartInfo(Program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.Environment.Remove("OILSLICK_SERVER");
        start.Environment.Remove("OILSLICK_TOKEN");
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    public static Printout Run(params string[] arguments) => Run(new Dictionary<string, string>(), arguments);

    public static Printout Run(IReadOnlyDictionary<string, string> variables, params string[] arguments)
    {
        using var process = Start(variables, arguments);
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill();
            Assert.Fail($"oilslick {string.Join(' ', arguments)} hangs.");
        }

        return new(process.ExitCode, output.Result, error.Result);
    }

    public static Printout Succeed(params string[] arguments)
    {
        var printout = Run(arguments);
        Assert.True(
            printout.ExitStatus == 0, $"oilslick {string.Join(' ', arguments)} exited with {printout.ExitStatus}: {printout.Error}");
        return printout;
    }
}

internal sealed record Printout(int ExitStatus, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public List<JsonNode> Features => GeoJson.Features(Output);
}

internal static class GeoJson
{
    public static List<JsonNode> Features(string text) => [.. JsonNode.Parse(text)!["features"]!.AsArray().Select(feature => feature!)];

    public static T Property<T>(this JsonNode feature, string name) => feature["properties"]![name]!.GetValue<T>();
}
