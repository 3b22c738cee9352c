using System.Diagnostics;

namespace OilSlick.Deploy.Tests;

/// <summary>A program on the PATH, or among those that deploy/install-packages gets from conda-forge. It runs in the checkout.</summary>
internal static class Tool
{
    public static string OilSlick { get; } = Path.Combine(AppContext.BaseDirectory, "oilslick");

    public static (int Status, string Output, string Error) Run(string name, params string[] arguments)
    {
        var path = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            .Append(Path.Combine(Checkout.Root, "artifacts", "tools", name, "bin"))
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        Prerequisite.Require(path is not null, $"{name} is not installed. Install it, or install micromamba and run tests/run.");
        using var process = Process.Start(new ProcessStartInfo(path!, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Checkout.Root,
        })!;
        var (error, output) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
        process.WaitForExit();
        return (process.ExitCode, output, error.Result);
    }

    public static string Succeed(string name, params string[] arguments)
    {
        var (status, output, error) = Run(name, arguments);
        Assert.True(status == 0, $"{name} exited with {status}: {error}{output}");
        return output;
    }
}
